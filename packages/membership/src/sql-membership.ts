import { randomBytes } from 'node:crypto';
import { DateTime } from '@samewire/core';
import {
  checked,
  type MachineKeyOptions,
  machineKeySchema,
  passwordEncryptor,
} from '@samewire/security';
import { type Database, type Sql, sql } from '@samewire/sql';
import { z } from 'zod';
import {
  type Account,
  attemptsSchema,
  type Membership,
  membershipOf,
  minutesSchema,
  textsOf,
  utc,
} from './membership.js';
import { hashAlgorithms, hashWithSalt, sameText } from './password-hashes.js';

/** The attributes of the old site's `<membership>` and its provider, with ASP.NET's defaults. */
export interface SqlMembershipOptions {
  /** By default `/`. */
  readonly applicationName?: string;
  /**
   * By default `SHA1` for `sqlMembership`, and `HMACSHA256` for `universalMembership`. With
   * `passwordCompatMode="Framework40"`, the Universal Providers' default, a `<membership>` that
   * names none used the `<machineKey>`'s validation, or `SHA1` in place of `AES` and `3DES`. With
   * `Framework20`, the Universal Providers used `SHA1` for all but `MD5`.
   */
  readonly hashAlgorithmType?: keyof typeof hashAlgorithms;
  /** So many wrong passwords lock a user out, until the old site unlocks it. By default 5. */
  readonly maxInvalidPasswordAttempts?: number;
  /** After so many minutes with no wrong password, the count starts again. By default 10. */
  readonly passwordAttemptWindow?: number;
  /** For passwords in the format `Encrypted`. Its `decryptionKey` is by default the environment's. */
  readonly machineKey?: MachineKeyOptions;
}

const schema = z.strictObject({
  applicationName: z.string().min(1).default('/'),
  hashAlgorithmType: z
    .enum(Object.keys(hashAlgorithms) as (keyof typeof hashAlgorithms)[])
    .optional(),
  maxInvalidPasswordAttempts: attemptsSchema,
  passwordAttemptWindow: minutesSchema.default(10),
  machineKey: machineKeySchema,
});

interface Member extends Account {
  readonly id: string;
  readonly password: string;
  readonly format: number;
  readonly salt: string;
}

const formats = { clear: 0, hashed: 1 };

/** What sets the two providers apart. Their hashes and their lockout follow the same rules. */
interface Provider {
  readonly caller: string;
  readonly hashAlgorithmType: keyof typeof hashAlgorithms;
  readonly tablePrefix: string;
  readonly membersTable: string;
  readonly answerWindowColumn: string;
  /** Compares a name, ignoring letter case. */
  hasName(column: 'ApplicationName' | 'UserName', name: string): Sql;
}

const sqlProvider: Provider = {
  caller: 'sqlMembership()',
  hashAlgorithmType: 'SHA1',
  tablePrefix: 'aspnet_',
  membersTable: 'Membership',
  answerWindowColumn: 'FailedPasswordAnswerAttemptWindowStart',
  hasName: (column, name) => sql`${sql.id(`Lowered${column}`)} = ${name.toLowerCase()}`,
};

const universalProvider: Provider = {
  caller: 'universalMembership()',
  hashAlgorithmType: 'HMACSHA256',
  tablePrefix: '',
  membersTable: 'Memberships',
  // The provider spells it so.
  answerWindowColumn: 'FailedPasswordAnswerAttemptWindowsStart',
  hasName: (column, name) => sql`LOWER(${sql.id(column)}) = LOWER(${name})`,
};

/**
 * The `aspnet_` tables of `SqlMembershipProvider` and `SqlRoleProvider`.
 *
 * @example
 * ```ts
 * import { sqlMembership } from 'samewire/membership';
 * import { openDatabase } from 'samewire/sql';
 *
 * export const users = sqlMembership(await openDatabase(process.env.DATABASE!));
 * ```
 */
export function sqlMembership(database: Database, options: SqlMembershipOptions = {}): Membership {
  return providerMembership(sqlProvider, database, options);
}

/**
 * The tables of the ASP.NET Universal Providers, `DefaultMembershipProvider` and
 * `DefaultRoleProvider`: `Applications`, `Users`, `Memberships`, `Roles` and `UsersInRoles`.
 *
 * @example
 * ```ts
 * import { universalMembership } from 'samewire/membership';
 * import { openDatabase } from 'samewire/sql';
 *
 * const database = await openDatabase(process.env.DATABASE!);
 * export const users = universalMembership(database, { applicationName: 'Shop' });
 * ```
 */
export function universalMembership(
  database: Database,
  options: SqlMembershipOptions = {},
): Membership {
  return providerMembership(universalProvider, database, options);
}

function providerMembership(
  provider: Provider,
  database: Database,
  options: SqlMembershipOptions,
): Membership {
  const settings = checked(schema, provider.caller, options);
  const algorithm = settings.hashAlgorithmType ?? provider.hashAlgorithmType;
  const table = (name: string) => sql.id('dbo', provider.tablePrefix + name);
  const members = table(provider.membersTable);
  // What both providers write for "never".
  const never = sql.typed(DateTime.parse('1754-01-01T00:00:00'), 'datetime');
  const userNamed = (name: string) => sql`
    ${table('Users')} u JOIN ${table('Applications')} a ON a.ApplicationId = u.ApplicationId
      AND ${provider.hasName('ApplicationName', settings.applicationName)}
      AND ${provider.hasName('UserName', name.trim())}`;

  /** The provider drops the space around a password. */
  function encode(password: string, format: number, salt: string): string {
    if (format === formats.clear) return password.trim();
    const parts = [Buffer.from(salt, 'base64'), Buffer.from(password.trim(), 'utf16le')] as const;
    const bytes =
      format === formats.hashed
        ? hashWithSalt(algorithm, ...parts)
        : passwordEncryptor(settings.machineKey)(Buffer.concat(parts));
    return bytes.toString('base64');
  }

  return membershipOf<Member>({
    async find(name) {
      const [row] = await database.query(sql`
        SELECT u.UserId AS id, u.UserName AS name, m.Password AS password,
          m.PasswordFormat AS format, m.PasswordSalt AS salt,
          CASE WHEN m.IsApproved = 1 AND m.IsLockedOut = 0 THEN 0 ELSE 1 END AS barred
        FROM ${userNamed(name)} JOIN ${members} m ON m.UserId = u.UserId`);
      return (
        row && {
          id: String(row['id']),
          name: String(row['name']),
          password: String(row['password']),
          format: Number(row['format']),
          salt: String(row['salt']),
          isBarred: Number(row['barred']) !== 0,
        }
      );
    },

    matches: async (member, password) =>
      sameText(
        encode(password, member?.format ?? formats.hashed, member?.salt ?? ''),
        member?.password ?? '',
      ) && password.trim() !== '',

    failed({ id }) {
      const count = sql`CASE
        WHEN FailedPasswordAttemptWindowStart < ${utc(-settings.passwordAttemptWindow)} THEN 1
        ELSE FailedPasswordAttemptCount + 1 END`;
      const locks = sql`${count} >= ${settings.maxInvalidPasswordAttempts}`;
      return database.execute(sql`
        UPDATE ${members} SET
          FailedPasswordAttemptCount = ${count},
          FailedPasswordAttemptWindowStart = ${utc()},
          IsLockedOut = CASE WHEN ${locks} THEN 1 ELSE 0 END,
          LastLockoutDate = CASE WHEN ${locks} THEN ${utc()} ELSE LastLockoutDate END
        WHERE UserId = ${id} AND IsLockedOut = 0`);
    },

    async succeeded({ id }) {
      const hadFailed = sql`FailedPasswordAttemptCount + FailedPasswordAnswerAttemptCount > 0`;
      await database.execute(sql`
        UPDATE ${members} SET
          LastLoginDate = ${utc()},
          LastLockoutDate = CASE WHEN ${hadFailed} THEN ${never} ELSE LastLockoutDate END,
          FailedPasswordAttemptCount = 0, FailedPasswordAttemptWindowStart = ${never},
          FailedPasswordAnswerAttemptCount = 0, ${sql.id(provider.answerWindowColumn)} = ${never}
        WHERE UserId = ${id} AND IsLockedOut = 0`);
      await database.execute(
        sql`UPDATE ${table('Users')} SET LastActivityDate = ${utc()} WHERE UserId = ${id}`,
      );
    },

    // The salt stays, since the answer to the user's question is hashed with it too.
    setPassword({ id, format, salt }, password) {
      const used = salt || randomBytes(16).toString('base64');
      return database.execute(sql`
        UPDATE ${members} SET Password = ${encode(password, format, used)},
          PasswordSalt = ${used}, LastPasswordChangedDate = ${utc()}
        WHERE UserId = ${id}`);
    },

    rolesOf: (name) =>
      textsOf(
        database,
        sql`SELECT r.RoleName FROM ${userNamed(name)}
          JOIN ${table('UsersInRoles')} ur ON ur.UserId = u.UserId
          JOIN ${table('Roles')} r ON r.RoleId = ur.RoleId AND r.ApplicationId = a.ApplicationId
          ORDER BY r.RoleName`,
      ),
  });
}
