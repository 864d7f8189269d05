import type { DemoUserSettings } from './agents/users.js';

export interface StorageSettings extends DemoUserSettings {
  /** A SQLite file's path, or a SQL Server connection string. */
  readonly database: string;
  /** An `ArrayOfContact` file, which then holds the contacts in place of the database. */
  readonly contactsFile?: string | undefined;
  /** True adds the contacts' change feed, and false removes it. Otherwise it is used if there. */
  readonly changeFeed?: boolean | undefined;
}

/** Reads `DATABASE`, `CONTACTS_FILE`, `CHANGE_FEED` and `DEMO_PASSWORD`. Empty counts as unset. */
export function readStorageSettings(env: NodeJS.ProcessEnv): StorageSettings {
  const named = env.DATABASE?.trim();
  return {
    database: named || 'data/samewire.db',
    contactsFile: env.CONTACTS_FILE?.trim() || undefined,
    // A database that the user has named gets no trigger unasked.
    changeFeed: readSwitch('CHANGE_FEED', env) ?? (named ? undefined : true),
    demoPassword: env.DEMO_PASSWORD || undefined,
    // A password is for whoever started the host, and so does not go through the logger.
    announce: (text) => console.log(text),
  };
}

function readSwitch(name: string, env: NodeJS.ProcessEnv): boolean | undefined {
  const value = env[name]?.trim();
  if (!value) return undefined;
  if (/^(on|true|1)$/i.test(value)) return true;
  if (/^(off|false|0)$/i.test(value)) return false;
  throw new Error(`${name} is ${JSON.stringify(value)}; set it to on or off, or leave it out.`);
}
