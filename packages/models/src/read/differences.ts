// What .NET did for a model and TypeORM does not. Each would otherwise change data in silence.

export const otherProvider = (provider: string) =>
  `the model is for ${provider}, and Samewire connects only to SQL Server and SQLite.`;

export const noKey = (entity: string) =>
  `${entity} has no key, so it is a view for reading, and find() gives equal rows only once.`;

export const savedByProcedures = (entity: string) =>
  `${entity} was saved through stored procedures. TypeORM writes to the table, so call them yourself.`;

export const checkedForConflicts = (entity: string, member: string) =>
  `${entity}.${member} guarded against lost updates, which save() does not check. ` +
  'Put it in the criteria of update(), and test what that affected.';

export const subclasses = (entity: string) =>
  `${entity} has subclasses or a condition on its rows. Each table is one entity with all its ` +
  'rows and columns, so set and filter by the discriminator yourself.';
