import { randomBytes } from 'node:crypto';
import { hashPassword, type PasswordValidator, userStore } from '@samewire/security';
import { column, type Database, SqlError } from '@samewire/sql';
import { EntitySchema } from 'typeorm';

export const userEntity = new EntitySchema<{ Name: string; PasswordHash: string }>({
  name: 'SamewireUser',
  schema: 'dbo',
  tableName: 'SamewireUser',
  columns: {
    Name: column('nvarchar(256)', { primary: true }),
    PasswordHash: column('nvarchar(256)'),
  },
});

export interface DemoUserSettings {
  /** Replaces the demo user's password. */
  readonly demoPassword?: string | undefined;
  /** Gets the text that tells of a password made at this start. Without it, none is made. */
  readonly announce?: ((text: string) => void) | undefined;
}

const Name = 'demo';

/** Every call reads its user's row, so a change holds at once on every host. */
export function storedUsers({ orm }: Database): PasswordValidator {
  const users = orm.getRepository(userEntity);
  return userStore(async (name) => {
    // No row has such a name, and the database would refuse to look for it.
    if (name.length > 256 || /[\0\p{Surrogate}]/u.test(name)) return undefined;
    const row = await users.findOneBy({ Name: name });
    return row && { name: row.Name, passwordHash: row.PasswordHash };
  });
}

/** Gives the demo user a password. Of hosts that start at once, the one that stores it tells it. */
export async function ensureDemoUser(database: Database, settings: DemoUserSettings) {
  const { demoPassword, announce } = settings;
  const users = database.orm.getRepository(userEntity);
  const exists = await users.existsBy({ Name });

  async function add(PasswordHash: string): Promise<boolean> {
    try {
      await users.insert({ Name, PasswordHash });
      return true;
    } catch (error) {
      if (SqlError.is(error, 'duplicate')) return false;
      throw error;
    }
  }

  if (demoPassword !== undefined) {
    // A restart that writes nothing need not wait for another host's open transaction.
    if (exists && (await hasPassword(database, demoPassword))) return;
    const PasswordHash = await hashPassword(demoPassword);
    if (exists || !(await add(PasswordHash))) await users.update({ Name }, { PasswordHash });
  } else if (!exists && announce) {
    // Hex needs no quoting in a shell, a URL or a config file.
    const password = randomBytes(16).toString('hex');
    if (!(await add(await hashPassword(password)))) return;
    announce(
      `The agent service's user is ${Name}, and its password is ${password}\n` +
        '  It is shown only this once. To replace it, start a host with DEMO_PASSWORD set.',
    );
  }
}

/** A hash that is damaged matches nothing, so that setting the password repairs it. */
async function hasPassword(database: Database, password: string): Promise<boolean> {
  try {
    return Boolean(await storedUsers(database)(Name, password));
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}
