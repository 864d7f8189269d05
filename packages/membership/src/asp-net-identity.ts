import { randomUUID } from 'node:crypto';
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

/** What the old site's `UserManager` and `IdentityDbContext` had, with the defaults of MVC 5's template. */
export interface AspNetIdentityOptions {
  /** `MaxFailedAccessAttemptsBeforeLockout`, for users with `LockoutEnabled`. By default 5. */
  readonly maxInvalidPasswordAttempts?: number;
  /** `DefaultAccountLockoutTimeSpan`. By default 5. */
  readonly lockoutMinutes?: number;
  /** Whether a user needs `EmailConfirmed`. By default false. */
  readonly requireConfirmedEmail?: boolean;
  /** By default `dbo.AspNetUsers`, `dbo.AspNetRoles` and `dbo.AspNetUserRoles`. */
  readonly tables?: {
    readonly users?: string;
    readonly roles?: string;
    readonly userRoles?: string;
  };
}

const schema = z.strictObject({
  maxInvalidPasswordAttempts: attemptsSchema,
  lockoutMinutes: minutesSchema.default(5),
  requireConfirmedEmail: z.boolean().default(false),
  tables: z
    .strictObject({
      users: z.string().min(1).default('dbo.AspNetUsers'),
      roles: z.string().min(1).default('dbo.AspNetRoles'),
      userRoles: z.string().min(1).default('dbo.AspNetUserRoles'),
    })
    .prefault({}),
});

interface Member extends Account {
  readonly id: Argument;
  readonly hash: string;
}

/** The tables of ASP.NET Identity 2. A user with `TwoFactorEnabled` cannot sign in by password alone. */
export function aspNetIdentity(
  database: Database,
  options: AspNetIdentityOptions = {},
): Membership {
  const settings = checked(schema, 'aspNetIdentity()', options);
  const { tables } = settings;
  const users = tableOf(tables.users);
  const isLocked = () =>
    sql`(LockoutEnabled = 1 AND LockoutEndDateUtc IS NOT NULL AND LockoutEndDateUtc >= ${utc()})`;
  const isConfirmed = settings.requireConfirmedEmail ? sql`AND EmailConfirmed = 1` : sql``;

  return membershipOf<Member>({
    async find(name) {
      const [row] = await database.query(sql`
        SELECT Id AS id, UserName AS name, PasswordHash AS hash,
          CASE WHEN NOT ${isLocked()} AND TwoFactorEnabled = 0 ${isConfirmed} THEN 0 ELSE 1 END AS barred
        FROM ${users} WHERE UPPER(UserName) = UPPER(${name})`);
      return (
        row && {
          id: row['id'] as Argument,
          name: String(row['name']),
          hash: String(row['hash'] ?? ''),
          isBarred: Number(row['barred']) !== 0,
        }
      );
    },

    matches: (member, password) => matchesPbkdf2(member?.hash, password),

    failed({ id }) {
      const locks = sql`AccessFailedCount + 1 >= ${settings.maxInvalidPasswordAttempts}`;
      return database.execute(sql`
        UPDATE ${users} SET
          LockoutEndDateUtc =
            CASE WHEN ${locks} THEN ${utc(settings.lockoutMinutes)} ELSE LockoutEndDateUtc END,
          AccessFailedCount = CASE WHEN ${locks} THEN 0 ELSE AccessFailedCount + 1 END
        WHERE Id = ${id} AND NOT ${isLocked()}`);
    },

    succeeded: ({ id }) =>
      database.execute(
        sql`UPDATE ${users} SET AccessFailedCount = 0 WHERE Id = ${id} AND AccessFailedCount <> 0`,
      ),

    // A new stamp ends the user's sessions on the old site.
    setPassword: async ({ id }, password) =>
      database.execute(sql`
        UPDATE ${users}
        SET PasswordHash = ${await hashWithPbkdf2(password)}, SecurityStamp = ${randomUUID()}
        WHERE Id = ${id}`),

    rolesOf: (name) =>
      textsOf(
        database,
        sql`SELECT r.Name FROM ${users} u
          JOIN ${tableOf(tables.userRoles)} ur ON ur.UserId = u.Id
          JOIN ${tableOf(tables.roles)} r ON r.Id = ur.RoleId
          WHERE UPPER(u.UserName) = UPPER(${name}) ORDER BY r.Name`,
      ),
  });
}
