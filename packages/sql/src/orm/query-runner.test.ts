import { EntitySchema } from 'typeorm';
import { sqlServerDriver } from '../mssql/sql-server-driver.js';
import { databaseOn } from '../open-database.js';
import { chunksOf } from '../reader/fake-reader.js';
import { column } from './columns.js';

test("rows that a trigger selects are not taken for an insert's generated key", async () => {
  const link = {
    async *run({ text }) {
      yield* chunksOf([{ Id: 7 }]);
      if (text.includes('@OutputTable')) yield* chunksOf([{ Id: 100 }]);
    },
    state: () => 'idle',
    release() {},
  };
  const driver = sqlServerDriver({ name: 'scripted', timeoutMs: 0, take: async () => link });
  const columns = { Id: column('int', { primary: true, generated: true }), Total: column('int') };
  const Order = new EntitySchema({ name: 'Order', columns });
  const { orm } = await databaseOn(driver, { entities: [Order] });
  const { identifiers } = await orm.getRepository(Order).insert({ Total: 1 });
  expect(identifiers).toEqual([{ Id: 100 }]);
});
