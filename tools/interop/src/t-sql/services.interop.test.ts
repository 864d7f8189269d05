import { connect } from '@samewire/client';
import { recordingDatabase } from '@samewire/sql';
import { configurationService } from '../../../../packages/services/src/configuration/configuration-service.js';
import { sqlContacts } from '../../../../packages/services/src/contacts/sql-contacts.js';
import { warnIfReadsWait } from '../../../../packages/services/src/database/row-versions.js';
import { schema } from '../../../../packages/services/src/database/schema.js';
import { sqlDocuments } from '../../../../packages/services/src/documents/sql-documents.js';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { syntaxErrors } from './script-dom.js';

function answer(text) {
  if (/INSERT INTO "dbo"."Contact"/.test(text)) return [{ ContactID: 1 }];
  return /INSERT INTO "/.test(text) ? [{ Id: 1, id: 1 }] : undefined;
}

/** Runs every migration both ways, and every method of every repository. */
async function everyStatement() {
  const { database, statements } = await recordingDatabase({ ...schema, answer });
  await database.migrate();
  await warnIfReadsWait(database);
  for (const migration of database.orm.migrations) {
    await migration.down(database.orm.createQueryRunner());
  }

  const contact = { FirstName: 'a', LastName: null, Phone: '1' };
  const filter = { CategoryId: 1, Revision: 1, Disciplines: ['Civil'], FileType: 'Pdf' };
  const { FileType, ...card } = { ...filter, Number: 'n', Title: null };
  const calls = [
    [sqlContacts(database), { list: [], add: [contact], update: [1, contact], remove: [1] }],
    [
      sqlDocuments(database),
      {
        categories: [],
        category: [1],
        addCategory: [{ ParentId: null, Code: 'c', Description: 'd' }],
        cards: [filter],
        card: [1],
        addCard: [{ ...card, Files: [{ Name: 'f', FileType }] }],
        removeCard: [1],
      },
    ],
  ];
  for (const [repository, argumentsByMethod] of calls) {
    for (const method of Object.keys(repository)) {
      await repository[method](...argumentsByMethod[method]);
    }
  }
  await sqlDocuments(database).cards({ Revision: null, Disciplines: [] });
  const configuration = configurationService(database);
  await connect(configuration.contract, configuration).GetConfiguration({ prefix: 'a' });
  return statements;
}

(hasDotnet() ? test : test.skip)("ScriptDom parses all of the services' T-SQL", async () => {
  const statements = await everyStatement();
  const all = statements.map(({ text }) => text).join('\n');
  for (const part of ['CREATE TABLE dbo.Contact', 'CREATE PROCEDURE', 'DROP TABLE', 'EXEC dbo.']) {
    expect(all).toContain(part);
  }
  expect(await syntaxErrors(statements)).toEqual([]);
});
