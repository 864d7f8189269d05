import { join } from 'node:path';
import { connect } from '@samewire/client';
import { recordingDatabase } from '@samewire/sql';
import { sqlAgents } from '../../../../packages/services/src/agents/sql-agents.js';
import { ensureDemoUser, storedUsers } from '../../../../packages/services/src/agents/users.js';
import { configurationService } from '../../../../packages/services/src/configuration/configuration-service.js';
import { sqlContacts } from '../../../../packages/services/src/contacts/sql-contacts.js';
import { warnIfReadsWait } from '../../../../packages/services/src/database/row-versions.js';
import { schema } from '../../../../packages/services/src/database/schema.js';
import { sqlDocuments } from '../../../../packages/services/src/documents/sql-documents.js';
import { readPages } from '../../../build/src/docs/pages.js';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { syntaxErrors } from './script-dom.js';

const [agent, held, free] = [1, 2, 3].map((last) => `00000000-0000-0000-0000-00000000000${last}`);

function answer(text) {
  if (/^SELECT .* FROM "dbo"."AgentGroupSignInStates"/.test(text)) {
    const row = { AgentId: agent, GroupId: held, State: 0 };
    const named = Object.entries(row).map(([key, value]) => [
      `AgentGroupSignInStates_${key}`,
      value,
    ]);
    return [Object.fromEntries(named)];
  }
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
    [
      sqlAgents(database),
      { agent: ['demo'], groups: [agent], setSignedIn: [agent, [held, free], true] },
    ],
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
    // The statements of the change feed, which `watch` follows, are checked with the feed.
    for (const method of Object.keys(repository).filter((name) => name !== 'watch')) {
      await repository[method](...argumentsByMethod[method]);
    }
  }
  await sqlDocuments(database).cards({ Revision: null, Disciplines: [] });
  await ensureDemoUser(database, { demoPassword: 'for this test' });
  await storedUsers(database)('demo', 'a guess');
  const configuration = configurationService(database);
  await connect(configuration.contract, configuration).GetConfiguration({ prefix: 'a' });
  return statements;
}

(hasDotnet() ? test : test.skip)(
  'ScriptDom parses the T-SQL of the services and the docs',
  async () => {
    const statements = await everyStatement();
    const all = statements.map(({ text }) => text).join('\n');
    for (const part of [
      'CREATE TABLE dbo.Contact',
      'CREATE PROCEDURE',
      'DROP TABLE',
      'EXEC dbo.',
    ]) {
      expect(all).toContain(part);
    }
    for (const verb of ['UPDATE', 'INSERT INTO']) {
      expect(all).toContain(`${verb} "dbo"."AgentGroupSignInStates"`);
    }
    const samples = readPages(join(__dirname, '../../../..'))
      .flatMap(({ blocks }) => blocks)
      .filter(({ language }) => language === 'sql');
    expect(await syntaxErrors([...statements, ...samples])).toEqual([]);
  },
);
