import { IConfiguration, Setting } from '@samewire/contracts';
import { implement, type ServiceOptions } from '@samewire/runtime';
import { type Database, type Procedures, sql } from '@samewire/sql';
import { storable } from '../refusals.js';

/** SQLite has no stored procedures, so this stands in for the one that the migration makes. */
export const configurationProcedures: Procedures = {
  'dbo.GetConfiguration': ({ Prefix = null }) => sql`
    SELECT [Key], [Value] FROM ConfigurationSetting
    WHERE substr([Key], 1, length(${Prefix})) = ${Prefix} COLLATE NOCASE
    ORDER BY [Key] COLLATE NOCASE`,
};

export function configurationService(database: Database, options?: ServiceOptions) {
  return implement(
    IConfiguration,
    {
      async GetConfiguration({ prefix }) {
        const Prefix = storable('prefix', prefix, 100) ?? '';
        const reader = await database.reader(sql.call('dbo.GetConfiguration', { Prefix }));
        const settings = await reader.toArray(Setting);
        // A procedure may still fail after its rows.
        await reader.finish();
        return settings;
      },
    },
    options,
  );
}
