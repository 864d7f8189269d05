import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asmx, connect, contract, implement, operation, startHost, t } from 'samewire';
import { run } from '../../program.js';
import { startMigration } from './migration.js';

const call = operation({ input: { card: t.string }, output: t.string });
const Shop = contract('Shop', {}, { A: call, B: call, C: call, D: call });
const folder = mkdtempSync(join(tmpdir(), 'samewire-serve-'));
const wsdl = join(folder, 'Shop.wsdl');
let old;

beforeAll(async () => {
  const answer = () => 'old';
  const service = implement(Shop, { A: answer, B: answer, C: answer, D: answer });
  old = await startHost({ endpoints: [asmx('/Shop.asmx', service)], port: 0 });
  writeFileSync(wsdl, await (await fetch(`${old.origin}/Shop.asmx?wsdl`)).text());
});
afterAll(async () => {
  await old.close();
  rmSync(folder, { recursive: true });
});

function serve(...args) {
  const lines = [];
  let stop, listening;
  const url = new Promise<string>((resolve) => (listening = resolve));
  const terminal = {
    print: (line) => (lines.push(line), line.startsWith('  http') && listening(line.trim())),
    warn: (line) => lines.push(line),
    outliveStrayErrors() {},
    stopRequested: () => new Promise((resolve) => (stop = resolve)),
  };
  const status = run(['serve', ...args, '--port', '0'], terminal);
  return { lines, status, url, stop: () => (stop(), status) };
}

test("a config's fallback and shares are served, with the flags over them", async () => {
  const [config, record] = [join(folder, 'samewire.config.ts'), join(folder, 'calls.jsonl')];
  writeFileSync(
    config,
    `import { contract, defineConfig, operation, t } from 'samewire';
    const call = operation({ input: { card: t.string }, output: t.string });
    export default defineConfig({
      migration: { fallback: '${old.origin}', shares: { A: 0.5, B: 0.5 } },
      services: [{
        contract: contract('Shop', {}, { A: call, B: call, C: call, D: call }),
        handlers: { A: () => 'new', B: () => 'new', C: () => 'old' },
        endpoints: [{ kind: 'asmx', path: '/Shop.asmx' }],
      }],
    });`,
  );
  const server = serve(
    config,
    '--share',
    'B=100%',
    '--shadow',
    'C',
    '--record',
    record,
    '--redact',
    'card',
  );
  const client = connect(
    Shop,
    await Promise.race([server.url, server.status.then(() => `${server.lines}`)]),
  );
  const results = [];
  for (const name of 'AABCD') results.push(await client[name]({ card: '4111-1' }));
  expect(results).toEqual(['old', 'new', 'new', 'old', 'old']);
  expect(await server.stop()).toBe(0);
  expect(server.lines).toEqual(
    expect.arrayContaining([
      'Shop: 3 of 4 operations have a handler; the rest go to the old server.',
      '  The handler of Shop.A gets 50% of its calls.',
      '  Shop.C is shadowed.',
      'Answered: 2 here, 3 by the old server, 0 failed.',
    ]),
  );
  expect(readFileSync(record, 'utf8')).toContain('<card>[redacted:');
  expect(readFileSync(record, 'utf8')).not.toContain('4111-1');
});

test.each([
  ['--fallback OLD --mock', 'Use one of them'],
  ['--fallback OLD --share A=150%', 'Write it as Add=10% or Add=0.1'],
  ['--fallback OLD --shadow A', 'A cannot be shadowed, since it has no handler'],
  ['--fallback OLD --fallback-timeout soon', 'Give a number of seconds'],
  ['--shadow A', 'Shadowing needs the old server'],
  ['--keep-sessions', 'need --fallback'],
  ['--redact card', 'need --record or --shadow'],
])('%s is refused', async (flags, reason) => {
  const server = serve(wsdl, ...flags.replace('OLD', old.origin).split(' '));
  expect([await server.status, server.lines.join('\n')]).toEqual([
    2,
    expect.stringContaining(reason),
  ]);
});

test.each([
  ['http://localhost:8080', { port: 8080 }, 'is this server itself'],
  ['http://127.0.0.1:81', { host: '0.0.0.0', port: 80 }, 'take every caller for a local one'],
  ['https://old.invalid', { host: '0.0.0.0', port: 80 }, 'travels in the clear'],
])(
  'the fallback %s behind %j is pointed out, before anything listens',
  async (fallback, listen, text) => {
    const said = [];
    try {
      await startMigration([], { fallback }, listen, { warn: (line) => said.push(line) }).close();
    } catch (error) {
      said.push(error.message);
    }
    expect(said).toEqual([expect.stringContaining(text)]);
  },
);
