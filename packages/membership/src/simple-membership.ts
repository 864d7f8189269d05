import { checked } from '@samewire/security';
import { type Argument, type Database, sql } from '@samewire/sql';
import { z } from 'zod';
import {
  type Account,
  attemptsSchema,
  type Membership,
  membershipOf,
  minutesSchema,
  tableOf,
  textsOf,
  utc,
} from './membership.js';
import { hashWithPbkdf2, matchesPbkdf2 } from './password-hashes.js';

/** What the old site gave `WebSecurity.InitializeDatabaseConnection` and `IsAccountLockedOut`. */
export interface SimpleMembershipOptions {
  /** By default `UserProfile`. */
  readonly userTableName?: string;
  /** By default `UserId`. */
  readonly userIdColumn?: string;
  /** By default `UserName`. */
  readonly userNameColumn?: string;
  /** So many wrong passwords in a row lock a user out. By default 5; `Infinity` never does. */
  readonly maxInvalidPasswordAttempts?: number;
  /** How long after the last of them. By default 5. */
  readonly lockoutMinutes?: number;
}

const schema = z.strictObject({
  userTableName: z.string().min(1).default('UserProfile'),
  userIdColumn: z.string().min(1).default('UserId'),
  userNameColumn: z.string().min(1).default('UserName'),
  maxInvalidPasswordAttempts: attemptsSchema,
  lockoutMinutes: minutesSchema.default(5),
});

interface Member extends Account {
  readonly id: Argument;
  readonly hash: string;
}

/** The `webpages_` tables of SimpleMembership, as in ASP.NET MVC 4 and Web Pages. */
export function simpleMembership(
  database: Database,
  options: SimpleMembershipOptions = {},
): Membership {
  const settings = checked(schema, 'simpleMembership()', options);
  const users = tableOf(settings.userTableName);
  const userId = sql`u.${sql.id(settings.userIdColumn)}`;
  const userName = sql`u.${sql.id(settings.userNameColumn)}`;
  const isLocked =
    () => sql`(PasswordFailuresSinceLastSuccess >= ${settings.maxInvalidPasswordAttempts}
    AND LastPasswordFailureDate IS NOT NULL
    AND LastPasswordFailureDate > ${utc(-settings.lockoutMinutes)})`;

  return membershipOf<Member>({
    async find(name) {
      const [row] = await database.query(sql`
        SELECT m.UserId AS id, ${userName} AS name, m.Password AS hash,
          CASE WHEN m.IsConfirmed = 1 AND NOT ${isLocked()} THEN 0 ELSE 1 END AS barred
        FROM ${users} u JOIN webpages_Membership m ON m.UserId = ${userId}
        WHERE UPPER(${userName}) = UPPER(${name})`);
      return (
        row && {
          id: row['id'] as Argument,
          name: String(row['name']),
          hash: String(row['hash']),
          isBarred: Number(row['barred']) !== 0,
        }
      );
    },

    matches: (member, password) => matchesPbkdf2(member?.hash, password),

    failed: ({ id }) =>
      database.execute(sql`
        UPDATE webpages_Membership SET LastPasswordFailureDate = ${utc()},
          PasswordFailuresSinceLastSuccess = PasswordFailuresSinceLastSuccess + 1
        WHERE UserId = ${id}`),

    succeeded: ({ id }) =>
      database.execute(sql`
        UPDATE webpages_Membership SET PasswordFailuresSinceLastSuccess = 0
        WHERE UserId = ${id} AND PasswordFailuresSinceLastSuccess <> 0 AND NOT ${isLocked()}`),

    setPassword: async ({ id }, password) =>
      database.execute(sql`
        UPDATE webpages_Membership
        SET Password = ${await hashWithPbkdf2(password)}, PasswordChangedDate = ${utc()}
        WHERE UserId = ${id}`),

    rolesOf: (name) =>
      textsOf(
        database,
        sql`SELECT r.RoleName FROM ${users} u
          JOIN webpages_UsersInRoles ur ON ur.UserId = ${userId}
          JOIN webpages_Roles r ON r.RoleId = ur.RoleId
          WHERE UPPER(${userName}) = UPPER(${name}) ORDER BY r.RoleName`,
      ),
  });
}
