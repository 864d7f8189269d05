import { execFile } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contract, Decimal, Fault, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { checkOptions } from './options.js';

// The written test runs as a user runs it: in a folder where only samewire is installed.
const root = join(__dirname, '../../../..');
const IShop = contract(
  'IShop',
  { namespace: 'urn:shop' },
  {
    Prices: operation({ input: { count: t.int }, output: t.array(t.decimal) }),
    Refund: operation({ input: { id: t.int } }),
    Later: operation({}),
  },
);
let folder, old, imported;
const refunds = [];
const path = (name) => join(folder, 'shop', name);
const edit = (name, from, to) => {
  const text = readFileSync(path(name), 'utf8');
  expect(text).toContain(from);
  writeFileSync(path(name), text.replace(from, to));
};

function node(args, env = {}) {
  return new Promise<any>((resolve) => {
    const options = { cwd: folder, env: { ...process.env, OLD_URL: '', NEW_URL: '', ...env } };
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, output: (stdout + stderr).replaceAll('\\"', '"') }),
    );
  });
}

async function smoke(env?) {
  const { status, output } = await node(['--test', '--test-reporter=tap'], env);
  const lines = Array.from(output.matchAll(/^ +((?:not )?ok) \d+ - .*?( # SKIP|$)/gm));
  return { status, output, outcomes: lines.map(([, ok, skip]) => (skip ? 'skipped' : ok)) };
}

function port(price) {
  writeFileSync(
    path('handlers.ts'),
    `import { Decimal, Fault } from 'samewire';
    export default {
      Prices({ count }: { count: number }) {
        if (count < 0) throw new Fault('Too few.', { code: 'Client' });
        return Array(count).fill(Decimal.parse('${price}'));
      },
      Refund() {},
    };`,
  );
}

async function recordedCall(name, parameters) {
  const envelope = `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><${name} xmlns="urn:shop">${parameters}</${name}></Body></Envelope>`;
  const headers = { 'Content-Type': 'text/xml', SOAPAction: `"urn:shop/IShop/${name}"` };
  const url = `${old.origin}/Shop.svc`;
  const answer = await fetch(url, { method: 'POST', headers, body: envelope });
  const list = Object.entries(headers).map(([name, value]) => ({ name, value }));
  return {
    request: { method: 'POST', url, headers: list, postData: { text: envelope } },
    response: {
      status: answer.status,
      content: { mimeType: 'text/xml', text: await answer.text() },
    },
  };
}

beforeAll(async () => {
  const shop = implement(IShop, {
    Prices({ count }) {
      if (count < 0) throw new Fault('Too few.', { code: 'Client' });
      return Array(count).fill(Decimal.parse('1.50'));
    },
    Refund: ({ id }) => void refunds.push(id),
    Later() {},
  });
  old = await startHost({ endpoints: [wcf('/Shop.svc', shop)], port: 0 });
  folder = mkdtempSync(join(tmpdir(), 'samewire-smoke-'));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/samewire'), 'junction');
  const command = join(root, 'dist/lib/cli/main.js');
  imported = await node([command, 'import', `${old.origin}/Shop.svc?wsdl`, '--out', 'shop']);
});
afterAll(async () => {
  await old.close();
  rmSync(folder, { recursive: true });
});

// Each goes on from where the one before left the folder.
test('it passes as import wrote it, and says what it could not check', async () => {
  expect(imported).toMatchObject({ status: 0, output: expect.stringContaining('smoke.test.mjs') });
  expect(readdirSync(path('smoke/wsdl'))).toEqual(
    expect.arrayContaining(['Shop.wsdl', 'xsd0.xsd']),
  );
  expect(await smoke()).toMatchObject({ status: 0, outcomes: ['ok', 'ok', 'skipped', 'skipped'] });
});

test('it passes for a true port, and calls nothing that it was not given', async () => {
  port('1.50');
  edit('smoke.test.mjs', '// Prices: [{ count: … }],', 'Prices: [{ count: 2 }, { count: -1 }],');
  edit('smoke.test.mjs', '// Refund: [{ id: … }],', 'Refund: [],');
  const entries = [
    await recordedCall('Prices', '<count>1</count>'),
    await recordedCall('Later', ''),
  ];
  mkdirSync(path('smoke/recordings'));
  writeFileSync(path('smoke/recordings/calls.har'), JSON.stringify({ log: { entries } }));
  expect(await smoke({ OLD_URL: old.origin })).toMatchObject({
    status: 0,
    outcomes: ['ok', 'ok', 'ok', 'ok', 'skipped'],
  });
  expect(refunds).toEqual([]);
});

test('each check can fail', async () => {
  port('1.5');
  edit('smoke.test.mjs', 'Refund: [],', '');
  edit('contract.ts', 'id: t.int', 'id: t.short');
  edit(
    'samewire.config.ts',
    'endpoints: [',
    "endpoints: [{ kind: 'asmx', path: '/a', requires: ['x'] },",
  );
  const { status, output, outcomes } = await smoke({ OLD_URL: old.origin });
  expect([status, outcomes]).toEqual([1, Array(5).fill('not ok')]);
  expect(output).toMatch(/IShop\.Refund\.id: .*\[member-retyped\]/);
  expect(output).toContain('/a needs x.');
  expect(output).toContain('Prices: [1]: "1.50" → "1.5"');
  expect(output).toContain('1 of 1 exchange differs');
  expect(output).toContain('Refund has a handler, and nothing in "calls".');
});

test.each([
  [{ oldServer: 'http://a.invalid/Shop.svc' }, /oldServer: expected an origin/],
  [{ oldServer: 'http://a.invalid', newServer: 'http://A.invalid/' }, /old server is the new one/],
  [{ calls: { Add: { x: 1 } } }, /calls\.Add: .*expected array/],
  [{ recording: 'a' }, /Unrecognized key: "recording"/],
])('%j is refused', (options, message) => {
  expect(() => checkOptions({ folder: '.', wsdl: ['a.wsdl'], ...options } as any)).toThrow(message);
});
