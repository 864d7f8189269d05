import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../program.js';

const root = join(__dirname, '../../../../..');
// Mono's ASP.NET wrote this one.
const original = join(root, 'tools/interop/asmx/recorded/Styles.wsdl');
const wsdl = readFileSync(original, 'utf8');

let folder;
beforeAll(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-diff-'))));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function diff(...args) {
  const [printed, warned] = [[], []];
  const status = await run(['diff', ...args], {
    print: (line) => printed.push(line),
    warn: (line) => warned.push(line),
  } as any);
  return { status, stdout: printed.join('\n'), stderr: warned.join('\n') };
}

/** Jest's own loader cannot load a user's module, so those take the built command. */
function builtDiff(...args) {
  return new Promise<any>((resolve) => {
    const command = [join(root, 'dist/lib/cli/main.js'), 'diff', ...args];
    execFile(process.execPath, command, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

test('a WSDL does not differ from its copy in UTF-16 with CRLF', async () => {
  const text = `\uFEFF${wsdl.replace(/\r?\n/g, '\r\n')}`;
  const { status, stdout } = await diff(original, saved('a.wsdl', Buffer.from(text, 'utf16le')));
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^No changes\. Compared xmlSer/)]);
});

test('a change on the wire exits 1, with its reason and remedy, also from a URL', async () => {
  const changed = wsdl.replace(/(soapAction="[^"]*\/Add)"/g, '$1Up"');
  const server = createServer((_, response) => response.end(changed)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as any).port}/Styles.asmx?wsdl`;
  const { status, stdout } = await diff(original, url).finally(() => server.close());
  expect(stdout).toMatch(/^Breaking on the wire\n {2}StyleGallery\.Add: .* \[action-changed\]$/m);
  expect(stdout).toContain('wire (xmlSerializer; request): ');
  expect(stdout).toContain('Remedy: State the old action on the operation.');
  expect(status).toBe(1);
});

test('a change to generated code exits 1 only when asked', async () => {
  const renamed = wsdl.replace(/(service name="StyleGallery)"/, '$12"');
  const sides = [original, saved('b.wsdl', renamed)];
  const { status, stdout } = await diff(...sides, '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    grade: 'code',
    changes: [{ rule: 'contract-renamed' }],
  });
  expect((await diff(...sides, '--fail-on', 'code')).status).toBe(1);
});

test('modules of contracts are graded for each format and direction', async () => {
  const module = (type) => `import { contract, operation, t } from 'samewire';
    const Order = t.record('Order', { Count: t.${type} });
    export const IShop = contract('IShop', {}, { Echo: operation({ input: { order: Order }, output: Order }) });`;
  const sides = [saved('old.ts', module('int')), saved('new.ts', module('long'))];
  const { status, stdout } = await builtDiff(...sides, '--json');
  const [{ rule, path, effects }, ...others] = JSON.parse(stdout).changes;
  expect([status, rule, path, others]).toEqual([1, 'member-retyped', 'Order.Count', []]);
  expect(effects.map((each) => `${each.format} ${each.direction} ${each.grade}`).sort()).toEqual([
    'dataContract request code',
    'dataContract response wire',
    'xmlSerializer request code',
    'xmlSerializer response wire',
  ]);
});

test('a module with no contract exits 2', async () => {
  const { status, stderr } = await builtDiff(original, saved('none.ts', 'export const a = 1;'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('neither a config nor a contract')]);
});

test.each([
  [['absent.wsdl'], /absent\.wsdl: cannot be read: there is no such file/],
  [[original, '--format', 'plainJson'], /Nothing was compared/],
  [[original, '--format', 'yaml'], /Give one or more of xmlSerializer/],
  [[original, '--contract', 'Other'], /Neither side has a contract Other\. They have StyleGallery/],
])('what cannot be compared exits 2 (%#)', async (args, message) => {
  const { status, stdout, stderr } = await diff(original, ...args);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});
