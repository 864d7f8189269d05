import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { startHost } from '@samewire/host';
import { rest, webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { openShop } from '../../../../client/test/shop.js';
import { callCommand } from './call.js';
import { chooseAddress } from './choice.js';
import { Reported } from '../reported.js';

const { service, calls } = openShop();
const folder = mkdtempSync(join(tmpdir(), 'samewire-call-'));
let host;

beforeAll(async () => {
  const logger = { info() {}, warn() {}, error() {} };
  const endpoints = [
    { binding: 'basicHttp' },
    { address: 'ws', binding: 'wsHttp' },
    { address: 'tcp', binding: 'netTcp' },
  ];
  host = await startHost({
    port: 0,
    tcp: { port: 0 },
    endpoints: [
      asmx('/Shop.asmx', service, { logger }),
      asmx('/Behind.asmx', service, { logger, publicUrl: 'http://127.0.0.1:1/Behind.asmx' }),
      wcf('/Shop.svc', service, { logger, endpoints }),
      webSocket('/live', service, { logger }),
      rest('/api', service, { logger, prefixes: { Shop: 'v1' } }),
    ],
  });
});
afterAll(async () => {
  await host.close();
  rmSync(folder, { recursive: true });
});
beforeEach(() => void calls.splice(0));

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function call(source, ...args) {
  const [printed, warned] = [[], []];
  const terminal = { print: (line) => printed.push(line), warn: (line) => warned.push(line) };
  const address = /^\/\w+\.\w+\?/.test(source) ? host.origin + source : source;
  const error = await callCommand(terminal)
    .parseAsync([address, ...args], { from: 'user' })
    .then(
      () => undefined,
      (thrown) => thrown,
    );
  return { out: printed.join('\n'), warned, error };
}

describe.each([
  ['/Shop.asmx?wsdl'],
  ['/Shop.asmx?wsdl', '--endpoint', 'soap12'],
  ['/Shop.svc?wsdl'],
  ['/Shop.svc?wsdl', '--endpoint', 'wsHttp'],
  ['/Shop.svc?wsdl', '--endpoint', 'netTcp'],
])('with %s %s', (source, ...flags) => {
  test('a result keeps its digits and its text', async () => {
    const json = '{"lines":[{"Item":"a\\",{[:\\\\","Count":9007199254740993,"Price":1.500}]}';
    const { out, error } = await call(source, 'EchoLines', json, ...flags);
    expect(error).toBeUndefined();
    expect(JSON.parse(out)).toMatchObject([
      { Item: 'a",{[:\\', Count: '9007199254740993', Price: '1.500' },
    ]);
    expect(out).toBe(JSON.stringify(JSON.parse(out), undefined, 2));
  });

  test('a fault is printed', async () => {
    const { out, error } = await call(source, 'Fail', '{"how":"client"}', ...flags);
    expect(error).toBeInstanceOf(Reported);
    expect(JSON.parse(out)).toEqual({ code: 'Client', message: 'No & no.' });
  });

  test('SOAP headers go both ways', async () => {
    const { out, warned } = await call(
      source,
      'WhoAmI',
      '--soap-header',
      'Ticket={"User":"a=b"}',
      ...flags,
    );
    expect([out, warned]).toEqual(['"a=b"', ['SOAP header: Receipt={"Number":7}']]);
  });
});

test('a typed fault has its name and value', async () => {
  const { out } = await call('/Shop.svc?wsdl', 'Reserve', '{"item":"nail"}');
  expect(JSON.parse(out)).toMatchObject({
    fault: expect.stringContaining('Shortage'),
    value: { Item: 'nail', Left: 2 },
  });
});

test('input may be in a file that PowerShell wrote, and headers are sent', async () => {
  const file = write('input.json', Buffer.from('\uFEFF{"name":"x-key"}', 'utf16le'));
  const { out } = await call('/Shop.asmx?wsdl', 'HttpHeader', `@${file}`, '--header', 'X-Key: a:b');
  expect(out).toBe('"a:b"');
});

test.each([
  [['add'], /no operation add\. The operations are:\n {2}Add\(x, y\)\n/],
  [['Add', '{x:1}'], /The input is not JSON/],
  [['Add', '{"x":1,"z":2}'], /does not fit the contract: .*z/],
  [['Add', '{"x":1.5}'], /does not fit the contract: x: /],
  [['Add', '@none.json'], /cannot be read.*none\.json/],
  [
    ['Add', '--endpoint', 'rest'],
    /no endpoint rest\. Its endpoints are:\n {2}asmx, soap11, \/Shop/,
  ],
  [['Add', '--header', 'Bearer secret'], /^--header takes "Name: value"\.$/],
  [['Add', '--soap-header', 'Ticket={}'], /Add has no SOAP header Ticket/],
  [['Add', '--url', 'nowhere'], /must be a whole URL/],
])('%j calls nothing, and says why', async (args, message) => {
  const { out, error } = await call('/Shop.asmx?wsdl', ...args);
  expect([out, calls, error.message]).toEqual(['', [], expect.stringMatching(message)]);
});

test('a WSDL from a URL is called where it came from', async () => {
  const { out, warned } = await call('/Behind.asmx?wsdl', 'Nothing');
  expect([out, warned]).toEqual(['null', [expect.stringContaining('names http://127.0.0.1:1;')]]);
});

test('a WSDL file is called at its own address only if that is on this machine', async () => {
  const text = await (await fetch(`${host.origin}/Shop.asmx?wsdl`)).text();
  expect((await call(write('Shop.wsdl', text), 'Shop.Add', '{"x":1,"y":2}')).out).toBe('3');
  const target = { origin: 'https://shop.example', path: '/Shop.asmx' };
  const choose = (url) => chooseAddress({ kind: 'wsdl' }, target, { source: 'Shop.wsdl', url });
  expect(() => choose()).toThrow('To call it, add: --url https://shop.example/Shop.asmx');
  expect(choose('http://localhost:8080')).toBe('http://localhost:8080/Shop.asmx');
  expect(choose('http://localhost:8080/New.asmx')).toBe('http://localhost:8080/New.asmx');
});

describe('the built command', () => {
  const command = join(__dirname, '../../../../../dist/lib/cli/main.js');
  const samewire = (args, input = '') =>
    new Promise((resolve) => {
      const child = execFile(
        process.execPath,
        [command, 'call', ...args],
        { cwd: folder },
        (error, out, err) => resolve([error?.code ?? 0, out || err]),
      );
      child.stdin.end(input);
    });

  beforeAll(() => {
    write(
      'contract.ts',
      `import { contract, operation, t } from 'samewire';
      const money = t.surrogate(t.int, { fromContract: (n) => ({ n }), toContract: ({ n }) => n });
      export const Shop = contract('Shop', { namespace: 'urn:example:shop' }, {
        Double: operation({ input: { amount: money }, output: money }),
        Fail: operation({ input: { how: t.string }, output: t.int }),
        Hang: operation(),
      });`,
    );
    write(
      'samewire.config.ts',
      `import { Shop } from './contract.js';
      export default { port: ${new URL(host.origin).port}, services: [{ contract: Shop, endpoints: [
        { kind: 'wcf', path: '/Shop.svc', endpoints: [{ address: 'ws', binding: 'wsHttp' }] },
        { kind: 'rest', path: '/api', prefixes: { Shop: 'v1' } },
      ] }] };`,
    );
  });

  test('exits with 0 for a result, from a config and standard input', async () => {
    expect(await samewire(['.', 'Double', '-', '--endpoint', 'rest'], '{"amount":21}')).toEqual([
      0,
      '42\n',
    ]);
  });

  test('exits with 1 for a fault, from a module of contracts', async () => {
    const args = ['contract.ts', 'Fail', '{"how":"client"}', '--url', `${host.origin}/Shop.svc`];
    expect(await samewire(args)).toEqual([
      1,
      '{\n  "code": "Client",\n  "message": "No & no."\n}\n',
    ]);
  });

  test('exits with 2 for a timeout', async () => {
    const timedOut = expect.stringMatching(
      /^error: Hang at .*\/Shop.svc\/ws: no answer came within 100 ms/,
    );
    expect(await samewire(['.', 'Hang', '--timeout', '0.1'])).toEqual([2, timedOut]);
  });
});

test("the scheme of --url picks the protocol, and a config names net.tcp's port", async () => {
  const contract = `import { contract, operation, t } from 'samewire';
    export const Shop = contract('Shop', { namespace: 'urn:example:shop' }, {
      Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
    });`;
  const module = write('bare-shop.ts', contract);
  const config = write(
    'channels.config.ts',
    `${contract}
    export default {
      port: ${new URL(host.origin).port},
      tcp: { port: ${new URL(host.tcpOrigin).port} },
      services: [{ contract: Shop, endpoints: [
        { kind: 'wcf', path: '/Shop.svc', endpoints: [{ address: 'tcp', binding: 'netTcp' }] },
        { kind: 'webSocket', path: '/live' },
      ] }],
    };`,
  );
  for (const [source, ...flags] of [
    [module, '--url', `${host.tcpOrigin}/Shop.svc/tcp`],
    [module, '--url', `${host.origin.replace('http', 'ws')}/live`],
    ['/Shop.svc?wsdl', '--url', host.tcpOrigin],
    [config],
    [config, '--endpoint', 'webSocket'],
  ]) {
    expect(await call(source, 'Add', '{"x":1,"y":2}', ...flags)).toEqual({ out: '3', warned: [] });
  }
});

test("a WSDL's net.tcp address leads to no host that the user has not named", () => {
  const target = { path: 'net.tcp://orders.invalid:808/Orders' };
  const choose = (source) => chooseAddress({ kind: 'wsdl' }, target, { source }, () => {});
  expect(() => choose('Orders.wsdl')).toThrow('add: --url net.tcp://orders.invalid:808/Orders');
  expect(choose('http://127.0.0.1:8080/Orders?wsdl')).toBe('net.tcp://127.0.0.1:808/Orders');
});
