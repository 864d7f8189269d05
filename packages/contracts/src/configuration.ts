import { contract, type Infer, operation, t } from '@samewire/core';
import { InvalidValue } from './faults.js';
import { reads } from './transactions.js';

const namespace = 'urn:samewire:configuration';

/** One row of the configuration. */
export const Setting = t.record('Setting', { Key: t.string, Value: t.string }, { namespace });
export type Setting = Infer<typeof Setting>;

/** Reads settings through the stored procedure `dbo.GetConfiguration`. */
export const IConfiguration = contract(
  'IConfiguration',
  { namespace, soap: { service: 'ConfigurationService' } },
  {
    GetConfiguration: operation({
      doc: 'Gives the settings whose keys begin with the prefix, or all of them.',
      input: { prefix: t.string },
      output: t.array(Setting),
      faults: { InvalidValue },
      action: `${namespace}/GetConfiguration`,
      web: { method: 'GET', uriTemplate: 'configuration' },
      ...reads,
    }),
  },
);
