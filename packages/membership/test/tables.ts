import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from '@samewire/sql';

export const hashes = JSON.parse(readFileSync(join(__dirname, 'password-hashes.json'), 'utf8'));

const guid = (digit) => `'0000000${digit}-0000-0000-0000-000000000000'`;
const never = `'1754-01-01'`;

/** The columns that are read or written, with the types that each system gives them. */
const statements = [
  'CREATE TABLE aspnet_Applications (ApplicationId uniqueidentifier, LoweredApplicationName nvarchar(256))',
  `CREATE TABLE aspnet_Users (ApplicationId uniqueidentifier, UserId uniqueidentifier,
    UserName nvarchar(256), LoweredUserName nvarchar(256), LastActivityDate datetime)`,
  `CREATE TABLE aspnet_Membership (UserId uniqueidentifier, Password nvarchar(128), PasswordFormat int,
    PasswordSalt nvarchar(128), IsApproved bit, IsLockedOut bit, LastLoginDate datetime,
    LastPasswordChangedDate datetime, LastLockoutDate datetime, FailedPasswordAttemptCount int,
    FailedPasswordAttemptWindowStart datetime, FailedPasswordAnswerAttemptCount int,
    FailedPasswordAnswerAttemptWindowStart datetime)`,
  'CREATE TABLE aspnet_Roles (ApplicationId uniqueidentifier, RoleId uniqueidentifier, RoleName nvarchar(256))',
  'CREATE TABLE aspnet_UsersInRoles (UserId uniqueidentifier, RoleId uniqueidentifier)',
  `INSERT INTO aspnet_Applications VALUES (${guid(1)}, '/'), (${guid(2)}, 'other')`,
  `INSERT INTO aspnet_Users VALUES (${guid(1)}, ${guid(3)}, 'Ann', 'ann', ${never})`,
  `INSERT INTO aspnet_Membership VALUES (${guid(3)}, '${hashes.hashed.SHA1}', 1, '${hashes.salt}', 1, 0,
    ${never}, ${never}, ${never}, 0, ${never}, 0, ${never})`,
  `INSERT INTO aspnet_Roles VALUES (${guid(1)}, ${guid(4)}, 'Staff'), (${guid(1)}, ${guid(5)}, 'Admin')`,
  `INSERT INTO aspnet_UsersInRoles VALUES (${guid(3)}, ${guid(4)})`,

  'CREATE TABLE Applications (ApplicationId uniqueidentifier, ApplicationName nvarchar(235))',
  `CREATE TABLE Users (ApplicationId uniqueidentifier, UserId uniqueidentifier,
    UserName nvarchar(50), LastActivityDate datetime)`,
  `CREATE TABLE Memberships (ApplicationId uniqueidentifier, UserId uniqueidentifier,
    Password nvarchar(128), PasswordFormat int,
    PasswordSalt nvarchar(128), IsApproved bit, IsLockedOut bit, LastLoginDate datetime,
    LastPasswordChangedDate datetime, LastLockoutDate datetime, FailedPasswordAttemptCount int,
    FailedPasswordAttemptWindowStart datetime, FailedPasswordAnswerAttemptCount int,
    FailedPasswordAnswerAttemptWindowsStart datetime)`,
  'CREATE TABLE Roles (ApplicationId uniqueidentifier, RoleId uniqueidentifier, RoleName nvarchar(256))',
  'CREATE TABLE UsersInRoles (UserId uniqueidentifier, RoleId uniqueidentifier)',
  `INSERT INTO Applications VALUES (${guid(1)}, '/'), (${guid(2)}, 'other')`,
  `INSERT INTO Users VALUES (${guid(1)}, ${guid(3)}, 'Ann', ${never})`,
  `INSERT INTO Memberships VALUES (${guid(1)}, ${guid(3)}, '${hashes.universal.HMACSHA256}', 1,
    '${hashes.salt}', 1, 0, ${never}, ${never}, ${never}, 0, ${never}, 0, ${never})`,
  `INSERT INTO Roles VALUES (${guid(1)}, ${guid(4)}, 'Staff'), (${guid(1)}, ${guid(5)}, 'Admin')`,
  `INSERT INTO UsersInRoles VALUES (${guid(3)}, ${guid(4)})`,

  'CREATE TABLE UserProfile (UserId int, UserName nvarchar(56))',
  `CREATE TABLE webpages_Membership (UserId int, IsConfirmed bit, LastPasswordFailureDate datetime NULL,
    PasswordFailuresSinceLastSuccess int, Password nvarchar(128), PasswordChangedDate datetime NULL)`,
  'CREATE TABLE webpages_Roles (RoleId int, RoleName nvarchar(256))',
  'CREATE TABLE webpages_UsersInRoles (UserId int, RoleId int)',
  `INSERT INTO UserProfile VALUES (1, 'Ann')`,
  `INSERT INTO webpages_Membership VALUES (1, 1, NULL, 0, '${hashes.simpleMembership}', NULL)`,
  `INSERT INTO webpages_Roles VALUES (1, 'Admin'), (2, 'Staff')`,
  'INSERT INTO webpages_UsersInRoles VALUES (1, 2)',

  `CREATE TABLE AspNetUsers (Id nvarchar(128), UserName nvarchar(256), PasswordHash nvarchar(4000) NULL,
    SecurityStamp nvarchar(4000), EmailConfirmed bit, TwoFactorEnabled bit, LockoutEnabled bit,
    LockoutEndDateUtc datetime NULL, AccessFailedCount int)`,
  'CREATE TABLE AspNetRoles (Id nvarchar(128), Name nvarchar(256))',
  'CREATE TABLE AspNetUserRoles (UserId nvarchar(128), RoleId nvarchar(128))',
  `INSERT INTO AspNetUsers VALUES ('u', 'Ann', '${hashes.identity}', 'old', 0, 0, 1, NULL, 0)`,
  `INSERT INTO AspNetRoles VALUES ('a', 'Admin'), ('s', 'Staff')`,
  `INSERT INTO AspNetUserRoles VALUES ('u', 's')`,
];

/** Each system gets the user Ann, in the role Staff. */
export async function createTables(database) {
  for (const text of statements) {
    const name = /^CREATE TABLE (\w+)/.exec(text)?.[1];
    if (name) await database.execute(sql`DROP TABLE IF EXISTS ${sql.raw(name)}`);
    await database.execute(sql.raw(text));
  }
}
