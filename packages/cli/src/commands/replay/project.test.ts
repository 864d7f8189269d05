import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { projectFolder, root } from '../../../test/project-folder.js';

const { cwd, put, start, samewire } = projectFolder();

const list = `dataSet('Notes', [dataTable('Note', { Id: t.int, 'A text': t.string, Price: t.nullable(t.decimal) },
  [{ Id: 1, 'A text': 'a' }], { primaryKey: ['Id'], state: 'added', columns: { 'A text': { maxLength: 9 } } })])`;
const handlers = (changes = {}) => {
  const own = {
    Add: 'async () => db.execute(sql`INSERT INTO Note VALUES (1)`)',
    Count: 'async () => (await db.query(sql`SELECT * FROM Note`)).length',
    Refuse: "() => { throw new Fault('No.'); }",
    List: `() => ${list}`,
    ...changes,
  };
  return `import { dataSet, dataTable, Fault, t } from 'samewire';
    import { openDatabase, sql } from 'samewire/sql';
    const db = await openDatabase('notes.sqlite');
    await db.execute(sql\`CREATE TABLE IF NOT EXISTS Note (Id INT)\`);
    export default {\n${Object.entries(own)
      .map(([name, code]) => `${name}: ${code},\n`)
      .join('')}};`;
};

beforeAll(async () => {
  put('handlers.ts', handlers());
  put(
    'samewire.config.ts',
    `import { contract, defineConfig, operation, t } from 'samewire';
    import handlers from './handlers.js';
    const count = operation({ output: t.int });
    const Notes = contract('Notes', {}, { Add: count, Count: count, Refuse: operation(), List: operation({ output: t.dataSet }) });
    const endpoints = [{ kind: 'asmx', path: '/Notes.asmx', protocols: { httpPost: true } }];
    export default defineConfig({ services: [{ contract: Notes, handlers, endpoints }] });`,
  );
  const server = samewire('serve', '.', '--port', '0', '--record', 'calls.jsonl');
  const [url] = /http:\S+/.exec(await server.says(/Recording/));
  const session = (letter) => `ASP.NET_SessionId=${letter.repeat(24)}`;
  for (const [name, user] of [
    ['Add', 'a'],
    ['List', 'b'],
    ['Refuse', 'a'],
    ['Count', 'a'],
  ]) {
    const headers = { cookie: session(user) };
    await (
      await fetch(`${url}/${name}`, { method: 'POST', headers, body: new URLSearchParams() })
    ).text();
  }
  server.child.kill('SIGINT');
  await server.ended();
  for (const end of ['', '-wal', '-shm']) rmSync(join(cwd, `notes.sqlite${end}`), { force: true });
});

const replay = ['replay', 'calls.jsonl', '--project', '.', '--quiet', '--rollback'];

test('a watched project repeats the affected conversations, on data that rolls back', async () => {
  const { says, child, ended } = samewire(...replay, '--watch');
  expect(await says(/Waiting/)).toMatch(/4 of 4 operations are ported.\nAll 4 exchanges match/);
  put('handlers.ts', handlers({ Count: '() => 7' }));
  expect(await says(/Waiting/)).toMatch(
    /Changed: Count\n[^]*Count: result: 1 → 7[^]*1 of 3 exchanges/,
  );
  put('handlers.ts', handlers({ Count: '(' }));
  expect(await says(/Waiting/)).toMatch(/error: .*cannot be loaded/);
  put('handlers.ts', `${handlers()}\nconst helper = 1;`);
  expect(await says(/Waiting/)).toMatch('All 4 exchanges match');
  child.kill('SIGINT');
  expect((await ended()).status).toBe(0);
});

test("with a fallback, it warns that the old server's writes are not rolled back", async () => {
  const old = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  await once(old, 'listening');
  const fallback = `http://127.0.0.1:${old.address().port}`;
  const { output } = await samewire(...replay, '--fallback', fallback).ended();
  old.close();
  expect(output).toMatch('--rollback does not undo what calls that go to --fallback write');
});

test('a recording gives DataSet schemas, and cases that Jest runs', async () => {
  const extract = ['extract', 'calls.jsonl', '--project', '.', '--data-sets', '--tests', 'Count'];
  expect(await samewire(...extract).ended()).toMatchObject({ status: 0 });
  const List = "() => ListResult({ Note: [{ Id: 1, 'A text': 'a' }] })";
  put(
    'handlers.ts',
    `import { ListResult } from './data-sets.js';\n${handlers({ List, Count: '() => 2' })}`,
  );
  expect(await samewire(...replay, '--only', 'List', '--exact').ended()).toMatchObject({
    status: 0,
  });

  const recorded = readFileSync(join(cwd, 'tests/Count.cases/1.jsonl'), 'utf8');
  expect(recorded.match(/(?<="operation":")\w+/g)).toEqual(['Add', 'Refuse', 'Count']);
  put('package.json', '{}');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/samewire'), 'junction');
  const { output } = await start(require.resolve('jest/bin/jest'), '--no-cache').ended();
  expect(output).toMatch(/result: 1 → 2[^]*1 failed, 1 total/);
});
