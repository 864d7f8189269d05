export interface StorageSettings {
  /** A SQLite file's path, or a SQL Server connection string. */
  readonly database: string;
  /** An `ArrayOfContact` file, which then holds the contacts in place of the database. */
  readonly contactsFile?: string | undefined;
}

/** Reads `DATABASE` and `CONTACTS_FILE`. Empty counts as unset, as it does for the ports. */
export function readStorageSettings(env: NodeJS.ProcessEnv): StorageSettings {
  return {
    database: env.DATABASE?.trim() || 'data/samewire.db',
    contactsFile: env.CONTACTS_FILE?.trim() || undefined,
  };
}
