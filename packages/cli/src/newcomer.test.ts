import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contract, implement, operation, startHost, t, wcf } from 'samewire';
import { issueAll } from '../../security/test/certificates.js';
import { run } from './program.js';
import { smokeChecks } from './smoke/smoke-checks.js';

// What a first migration goes through, with the mistakes that people make on the way.
const folder = mkdtempSync(join(tmpdir(), 'samewire first-'));
const { authority, server } = issueAll();
const stops = [];
const Sum = contract('ISum', {}, { Add: operation({ input: { x: t.int }, output: t.int }) });
let old, wsdl;

function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

beforeAll(async () => {
  old = await startHost({ endpoints: [wcf('/Sum.svc', implement(Sum, {}))], port: 0 });
  wsdl = write('Sum.wsdl', await (await fetch(`${old.origin}/Sum.svc?singleWsdl`)).text());
});
afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));
afterAll(async () => {
  await old.close();
  rmSync(folder, { recursive: true });
});

/** Ends with the command, or once a server is listening. */
async function samewire(...args) {
  const lines = [];
  let stop, listening;
  const served = new Promise((resolve) => (listening = resolve));
  const stopped = new Promise((resolve) => (stop = resolve));
  const status = run(args, {
    print: (line) => (lines.push(line), /^ {2}(http|ws)s?:/.test(line) && listening()),
    warn: (line) => lines.push(line),
    outliveStrayErrors() {},
    stopRequested: () => stopped,
  } as any);
  stops.push(() => (stop(), status));
  await Promise.race([status, served]);
  return lines.join('\n');
}

function project(name, endpoints, top = '', handlers = '{ Add: ({ x }) => x + 1 }') {
  mkdirSync(join(folder, name));
  write(
    `${name}/samewire.config.ts`,
    `import { contract, operation, t } from 'samewire';
    const Sum = contract('ISum', {}, { Add: operation({ input: { x: t.int }, output: t.int }) });
    export default { ${top}
      services: [{ contract: Sum, handlers: ${handlers}, endpoints: [
        { kind: 'wcf', path: '/Sum.svc', endpoints: [${endpoints}] },
      ] }],
    };`,
  );
  return join(folder, name);
}

const basic = "{ binding: 'basicHttp' }";
const overTls = "{ binding: { kind: 'netTcp', security: 'transport', clientCredential: 'none' } }";
const tls = `tls: ${JSON.stringify({ cert: server.cert, key: server.key })},`;

describe('import', () => {
  test('gives compiler settings only to a project that lies in none', async () => {
    await samewire('import', wsdl, '--out', join(folder, 'outer'));
    expect(readFileSync(join(folder, 'outer/tsconfig.json'), 'utf8')).toContain('"strict": true');
    await samewire('import', wsdl, '--out', join(folder, 'outer/inner'));
    expect(existsSync(join(folder, 'outer/inner/contract.ts'))).toBe(true);
    expect(existsSync(join(folder, 'outer/inner/tsconfig.json'))).toBe(false);
  });

  test('under npx, its next step can be copied', async () => {
    const env = jest.replaceProperty(process, 'env', { ...process.env, npm_command: 'exec' });
    const output = await samewire('import', wsdl, '--out', join(folder, 'npx'));
    env.restore();
    expect(output).toContain(`Next: npx samewire serve "${join(folder, 'npx')}`);
  });

  test('says what the clients of a binding that cannot be served could use', async () => {
    const config = write(
      'Web.config',
      `<configuration><system.serviceModel><services><service name="Sum">
        <endpoint address="net.tcp://localhost:9000/Sum" binding="netTcpBinding" contract="ISum"/>
      </service></services></system.serviceModel></configuration>`,
    );
    await samewire('import', wsdl, '--config', config, '--out', join(folder, 'windows'));
    const written = readFileSync(join(folder, 'windows/samewire.config.ts'), 'utf8');
    expect(written.replace(/\n\s*\/\//g, '')).toContain(
      "'transport' and clientCredential: 'certificate'",
    );
  });

  test('knows an address with no scheme, and a file in another letter case', async () => {
    const out = ['--out', join(folder, 'none')];
    expect(await samewire('import', 'old:80/A.asmx?wsdl', ...out)).toContain('begins with http://');
    // Where the file system ignores case, the file is simply found.
    const lower = join(folder, 'sum.wsdl');
    const expected = existsSync(lower) ? 'Read 1 document' : `but there is ${wsdl}.`;
    expect(await samewire('import', lower, ...out)).toContain(expected);
  });
});

describe('serve', () => {
  test.each([
    ['export default { Ad() {} };', 'Perhaps the operation is Add.'],
    ['export const handlers = { Add() {} };', 'needs "export default handlers"'],
    ["import a from '@acme/absent/a'; a();", 'If @acme/absent is a package, install it.'],
  ])('explains %s', async (source, message) => {
    const file = write(`handlers${source.length}.ts`, source);
    expect(await samewire('serve', wsdl, '--handlers', file, '--port', '0')).toContain(message);
  });

  test('tells a misspelled key from a file that is no config', async () => {
    expect(await samewire('serve', project('key', basic, 'prot: 0,'))).toContain('mean "port"?');
    const file = write('contract.ts', 'export const Orders = {};');
    expect(await samewire('serve', file)).toContain('is not a config. Name a samewire.config.ts');
  });

  test('names the flag for the port that is taken', async () => {
    const { port } = new URL(old.origin);
    const source = project('taken', "{ binding: 'netTcp' }");
    expect(await samewire('serve', source, '--port', port)).toContain('another with --port.');
    expect(await samewire('serve', source, '--port', '0', '--tcp-port', port)).toContain(
      'another with --tcp-port.',
    );
  });
});

describe('serve and call', () => {
  test('over net.tcp with TLS', async () => {
    const source = project('tls', overTls, tls);
    const output = await samewire('serve', source, '--port', '0');
    const [[address], [, port]] = [/https:\S+/.exec(output), /:(\d+)\S* with TLS/.exec(output)];
    expect(await samewire('call', address, 'Add')).toContain('add --ca FILE');
    expect(await samewire('import', address, '--out', source)).toContain('NODE_EXTRA_CA_CERTS');
    const call = ['call', source, 'Add', '{"x":1}', '--port', port];
    expect(await samewire(...call)).toContain('add --ca FILE');
    expect(await samewire(...call, '--ca', write('ca.pem', authority.cert))).toBe('2');
  });

  test('over a pipe, whatever machine the WSDL names', async () => {
    const pipe = join(folder, 'p');
    const source = project('pipe', `${basic}, { binding: 'netNamedPipe', address: 'p' }`);
    const [address] = /http:\S+/.exec(
      await samewire('serve', source, '--port', '0', '--pipe', pipe),
    );
    const published = await (await fetch(`${address}?singleWsdl`)).text();
    const saved = write(
      'Pipe.wsdl',
      published.replace(/(net\.pipe|http):\/\/(localhost|127\.0\.0\.1)/g, '$1://old.invalid'),
    );
    expect(await samewire('call', saved, 'Add', '{"x":1}', '--pipe', pipe)).toBe('2');
  });

  test('over a WebSocket, showing its callbacks', async () => {
    const source = write(
      'duplex.ts',
      `import { contract, operation, t } from 'samewire';
      const callback = contract('IShown', {}, {
        Show: operation({ input: { n: t.long } }),
        Ask: operation({ output: t.int }),
      });
      export default { services: [{
        contract: contract('ILive', { callback }, { Go: operation({ output: t.string }) }),
        handlers: { async Go(_, { callback }) {
          await callback.Show({ n: 7n });
          return callback.Ask().catch(({ message }) => message);
        } },
        concurrency: 'multiple',
        endpoints: [{ kind: 'webSocket', path: '/live' }],
      }] };`,
    );
    const [, port] = /ws:\/\/127\.0\.0\.1:(\d+)\/live/.exec(
      await samewire('serve', source, '--port', '0'),
    );
    expect((await samewire('call', source, 'Go', '--port', port)).split('\n')).toEqual([
      'Callback: Show {"n":"7"}',
      'Callback: Ask {}',
      expect.stringContaining('has no result for Ask'),
    ]);
  });
});

test("the smoke test serves a pipe of its own, and net.tcp with the host's certificate", async () => {
  const endpoints = `${basic}, ${overTls}, { binding: 'netNamedPipe' }`;
  const taken = JSON.stringify(write('taken.sock', ''));
  const source = project('smoke', endpoints, `${tls} pipe: { path: ${taken} },`);
  const { checks, close } = await smokeChecks({ folder: source, wsdl: [wsdl] });
  stops.push(close);
  const check = checks.find(({ name }) => name === 'every endpoint can be served');
  await expect(check.run()).resolves.toBeUndefined();
});
