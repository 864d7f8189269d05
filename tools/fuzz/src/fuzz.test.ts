import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const built = join(__dirname, '../../../dist/private/fuzz');
const folder = mkdtempSync(join(tmpdir(), 'samewire-fuzz-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const fuzz = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [join(built, 'main.js'), ...args], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

/** A parser that refuses all but its sample, and runs `bug` for a token that only a mutation adds. */
function planted(name, bug) {
  const module = join(folder, `${name}.mjs`);
  writeFileSync(
    module,
    `import { byteMutations } from '${pathToFileURL(join(built, 'mutations/bytes.js'))}';
    async function read(bytes) {
      if (bytes.includes('BUG')) { ${bug} }
      if (String(bytes) !== 'a=1') throw new SyntaxError('Expected a=1.');
    }
    export default {
      samples: [{ bytes: Buffer.from('a=1'), read }],
      mutations: byteMutations(['BUG']),
      refuses: (error) => error instanceof SyntaxError,
    };`,
  );
  return [module, '--out', join(folder, name)];
}

const savedBy = (name) => join(folder, name, readdirSync(join(folder, name))[0]);

test('a parser that only refuses passes', async () => {
  const { status, stdout } = await fuzz(...planted('sound', ''), '--seconds', '1');
  expect(JSON.parse(stdout)).toMatchObject({ samples: 1, findings: 0 });
  expect(status).toBe(0);
});

test.each([
  ['crash', 'null.length;', 'TypeError', ['--seconds', '2']],
  ['loop', 'for (;;);', 'keeps the CPU busy', ['--case-ms', '20']],
  ['wait', 'await new Promise(() => {});', 'waits for nothing', []],
  [
    'heap',
    'for (const all = []; ; ) all.push(Array(9999).fill(1));',
    'memory|grew',
    ['--megabytes', '32'],
  ],
])('a planted %s is found, and its input saved', async (name, bug, problem, flags) => {
  const { status, stderr } = await fuzz(...planted(name, bug), ...flags);
  expect(stderr).toMatch(RegExp(problem));
  expect(status).toBe(1);
  expect(JSON.parse(readFileSync(savedBy(name), 'utf8')).latin1).toContain('BUG');
  if (name !== 'crash') return;
  const again = await fuzz('--again', savedBy(name), '--out', join(folder, 'again'));
  expect(JSON.parse(again.stdout)).toMatchObject({ cases: 1, findings: 1 });
});

test('an unknown target is named, with the known ones', async () => {
  expect(await fuzz('yaml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no target "yaml"; there are xml, '),
  });
});
