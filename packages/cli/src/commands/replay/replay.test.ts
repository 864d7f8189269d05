import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { contract, Decimal, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { run } from '../../program.js';

const Row = t.record('Row', { Price: t.decimal });
const Shop = contract(
  'Shop',
  { namespace: 'urn:shop' },
  {
    Search: operation({ output: t.array(Row) }),
    Count: operation({ output: t.int }),
    Refund: operation({}),
  },
);
const envelope = (body) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
const entry = (name, result) => ({
  request: {
    method: 'POST',
    url: 'http://old.invalid/Shop.asmx',
    headers: [{ name: 'SOAPAction', value: `"urn:shop/${name}"` }],
    postData: { mimeType: 'text/xml', text: envelope(`<${name} xmlns="urn:shop"/>`) },
  },
  response: {
    status: 200,
    content: {
      mimeType: 'text/xml',
      text: envelope(
        `<${name}Response xmlns="urn:shop"><${name}Result>${result}</${name}Result></${name}Response>`,
      ),
    },
  },
});

let folder, host, har, target;
beforeAll(async () => {
  const shop = implement(Shop, {
    Search: () => [{ Price: Decimal.parse('1.5') }],
    Count: () => 1,
    Refund() {},
  });
  host = await startHost({ endpoints: [asmx('/Shop.asmx', shop)], port: 0 });
  target = ['--target', host.origin];
  folder = mkdtempSync(join(tmpdir(), 'samewire-replay-'));
  har = join(folder, 'calls.har');
  const entries = [entry('Search', '<Row><Price>1.50</Price></Row>'), entry('Count', '1')];
  writeFileSync(har, JSON.stringify({ log: { entries } }));
});
afterAll(async () => {
  await host.close();
  rmSync(folder, { recursive: true });
});

async function samewire(...args) {
  const [printed, warned] = [[], []];
  const status = await run(['replay', har, '--quiet', ...args], {
    print: (line) => printed.push(line),
    warn: (line) => warned.push(line),
    stopRequested: () => new Promise(() => {}),
  } as any);
  return { status, stdout: printed.join('\n'), stderr: warned.join('\n') };
}

test('a difference exits 1, and a contract tells lists and what was never exercised', async () => {
  const [html, junit] = [join(folder, 'out/a.html'), join(folder, 'out/a.xml')];
  const wsdl = `${target[1]}/Shop.asmx?wsdl`;
  const { status, stdout } = await samewire(
    ...target,
    '--contract',
    wsdl,
    '--html',
    html,
    '--junit',
    junit,
  );
  expect(stdout).toContain('Search: [0].Price: 1.50 → 1.5');
  expect(stdout).toMatch(/Refund +never exercised/);
  expect(status).toBe(1);
  expect(readFileSync(html, 'utf8')).toContain('1 of 2 exchanges differs');
  expect(readFileSync(junit, 'utf8')).toContain('failures="1"');
});

test.each([
  ['--only', 'Count'],
  ['--ignore', 'Search:Price'],
])('%s %s exits 0', async (...args) => {
  const { status, stdout } = await samewire(...target, '--json', ...args);
  expect([status, JSON.parse(stdout).outcome]).toEqual([0, 'matching']);
});

test('a run that compared nothing exits 2', async () => {
  expect(await samewire()).toMatchObject({
    status: 2,
    stderr: 'error: Nothing was compared: there is no shadow result; give --target to replay.',
  });
});

test('a report is not written over the recording', async () => {
  const junit = join(folder, 'unwritten.xml');
  const { status, stderr } = await samewire(...target, '--html', har, '--junit', junit);
  expect([status, stderr]).toEqual([
    2,
    `error: Cannot write a report to ${har}: it is a recording.`,
  ]);
  expect(existsSync(junit)).toBe(false);
});
