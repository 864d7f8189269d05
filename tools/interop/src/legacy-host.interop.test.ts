import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { contract, operation } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { interopFolder } from './folders.js';
import { startMonoServer } from './mono-server.js';

const math = join(interopFolder, 'math');
const path = '/MathAddService.asmx';
const versions = ['1.1', '1.2'];
const sums = [
  ['2', '3', '5'],
  ['-40', '-2', '-42'],
  ['2147483647', '1', '-2147483648'],
];
let scratch, host;

async function run(debianPackages, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd: scratch })).stdout;
  } catch (cause) {
    const hint = `If ${program} or its SOAP client is missing: apt-get install ${debianPackages}`;
    throw new Error(`${cause.message}\n${cause.stdout}\n${hint}`, { cause });
  }
}

const mono = (...args) => run('mono-devel', ...args);
const zeep = (...args) => run('python3-zeep', '/usr/bin/python3', join(math, 'client.py'), ...args);
const php = (...args) => run('php-cli php-soap', 'php', join(math, 'client.php'), ...args);

async function npmStart() {
  const child = spawn('npm', ['start'], {
    cwd: join(interopFolder, '..', '..'),
    env: {
      ...process.env,
      HOST: '127.0.0.1',
      LEGACY_PORT: '0',
      MODERN_PORT: '0',
      TCP_PORT: '0',
      DATABASE: join(scratch, 'samewire.db'),
    },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  // The pipes close only when every process that npm started has ended.
  const closed = once(child, 'close');
  let output = '';
  const [url, modern] = await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      const address = /(http:\S+\/MathAddService\.asmx)\n/.exec((output += chunk));
      const second = /modern host is listening on (\S+)\n/.exec(output);
      if (address && second) resolve([address[1], second[1]]);
    });
    closed.then(() => reject(new Error(`npm start ended:\n${output}`)), reject);
  });
  return { url, modern, stop: () => (child.kill(), closed) };
}

async function expectSums(call) {
  for (const [x, y, sum] of sums) expect(await call(x, y)).toBe(sum);
}

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'samewire-math-'));
  // The original is stopped before the tests, so that no client can reach it by mistake.
  const original = await startMonoServer(math);
  try {
    const url = original.origin + path;
    await writeFile(join(scratch, 'original.wsdl'), await (await fetch(`${url}?wsdl`)).text());
    await mono('wsdl', '-nologo', '-out:Proxy.cs', `${url}?wsdl`);
    await mono(
      'mcs',
      '-r:System.Web.Services',
      '-out:Client.exe',
      'Proxy.cs',
      join(math, 'Client.cs'),
    );
    await expectSums((x, y) => mono('mono', 'Client.exe', url, '1.1', x, y));
  } finally {
    await original.stop();
  }
  host = await npmStart();
});

afterAll(async () => {
  await host?.stop();
  await rm(scratch, { recursive: true, force: true });
});

describe.each(versions)('in SOAP %s', (version) => {
  test("the original's .NET proxy calls the host with only its URL changed", () =>
    expectSums((x, y) => mono('mono', 'Client.exe', host.url, version, x, y)));

  describe.each([
    ['zeep', zeep],
    ["PHP's SoapClient", php],
  ])('%s calls the host', (_, client) => {
    test("from the original's WSDL", () =>
      expectSums((x, y) => client('original.wsdl', version, x, y, host.url)));

    test("from the host's WSDL", () =>
      expectSums((x, y) => client(`${host.url}?wsdl`, version, x, y)));
  });
});

test("the original's .NET proxy calls the WCF service with only its URL changed", async () => {
  const url = host.url.replace('.asmx', '.svc');
  await expectSums((x, y) => mono('mono', 'Client.exe', url, '1.1', x, y));
});

test("the original's .NET proxy gets a SoapException from a WCF service that lacks Add", async () => {
  const ICounter = contract('ICounter', {}, { Count: operation() });
  const other = await startHost({ port: 0, endpoints: [wcf('/A.svc', implement(ICounter, {}))] });
  try {
    await expect(
      mono('mono', 'Client.exe', `${other.origin}/A.svc`, '1.1', '1', '2'),
    ).rejects.toThrow(
      /Soap(Header)?Exception: The message with Action '\S+\/Math\/Add' cannot be processed/,
    );
  } finally {
    await other.close();
  }
});

describe.each([
  ['legacy', () => host.url.replace('.asmx', '.svc')],
  ['modern', () => `${host.modern}/MathAddService.svc`],
])("the %s host's WCF service", (_, url) => {
  test("is called by PHP's SoapClient from its WSDL", () =>
    expectSums((x, y) => php(`${url()}?wsdl`, '1.1', x, y)));
});

test('ending npm start ends both hosts', async () => {
  const { url, modern, stop } = await npmStart();
  expect((await fetch(url)).status).toBe(200);
  expect((await fetch(`${modern}/MathAddService.svc`)).status).toBe(200);
  await stop();
  await expect(fetch(modern)).rejects.toThrow('fetch failed');
  await expect(fetch(url)).rejects.toThrow('fetch failed');
});
