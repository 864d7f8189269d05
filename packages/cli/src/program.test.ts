import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// These run the built command as a user does, in a folder where nothing is installed.
const root = join(__dirname, '../../..');
const command = join(root, 'dist/lib/cli/main.js');
const wsdl = readFileSync(join(root, 'tools/interop/asmx/recorded/Styles.wsdl'), 'utf8');
const namespace = /targetNamespace="([^"]+)"/.exec(wsdl)[1];

let folder;
let servers;
let environment;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'samewire-cli-'));
  servers = [];
  environment = {};
  write('Styles.wsdl', wsdl);
});
afterEach(async () => {
  await Promise.all(servers.map(({ stop }) => stop()));
  rmSync(folder, { recursive: true });
});

const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name), 'utf8');

function samewire(...args) {
  return new Promise((resolve) => {
    const options = { cwd: folder, timeout: 50_000 };
    execFile(process.execPath, [command, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

async function serve(...args) {
  const child = spawn(process.execPath, [command, 'serve', ...args, '--port', '0'], {
    cwd: folder,
    env: { ...process.env, ...environment },
  });
  const closed = once(child, 'close');
  const server = { output: '', stop: () => (child.kill(), closed) };
  servers.push(server);
  child.stderr.on('data', (chunk) => (server.output += chunk));
  server.address = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const found = /^ {2}(http:\S+)\n/m.exec((server.output += chunk));
      if (found) resolve(found[1]);
    });
    closed.then(() => reject(new Error(server.output)));
  });
  return server;
}

async function call({ address }, operation, parameters = '<x>2</x><y>3</y>') {
  const response = await fetch(address, {
    method: 'POST',
    headers: { 'Content-Type': 'application/soap+xml' },
    body:
      '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body>' +
      `<${operation} xmlns="${namespace}">${parameters}</${operation}></Body></Envelope>`,
  });
  return response.text();
}

describe('import', () => {
  test("a site with Forms authentication takes the old site's tickets, and no other call", async () => {
    const tickets = join(root, 'packages/security/test/forms-tickets.json');
    const { validationKey, decryptionKey, written } = JSON.parse(readFileSync(tickets, 'utf8'));
    write(
      'web.config',
      `<configuration><system.web><httpRuntime targetFramework="4.8"/><authentication mode="Forms"/>
        <authorization><allow users="ZOË"/><deny users="*"/></authorization></system.web></configuration>`,
    );
    await samewire('import', 'Styles.wsdl', '--config', 'web.config', '--out', 'out');
    environment = { MACHINE_VALIDATION_KEY: validationKey, MACHINE_DECRYPTION_KEY: decryptionKey };
    const { address } = await serve('out');
    const statusWith = async (headers) =>
      (await fetch(`${address}?wsdl`, { headers, redirect: 'manual' })).status;
    expect(await statusWith({})).toBe(302);
    expect(await statusWith({ Cookie: `.ASPXAUTH=${written[0].text}` })).toBe(200);
  });

  test('writes a project that serves, and says what it found', async () => {
    const { status, stdout } = await samewire('import', 'Styles.wsdl', '--out', 'out');
    expect(status).toBe(0);
    expect(stdout).toMatch(/StyleGallery at \/Styles\.asmx: \d+ operations; soap11, soap12/);
    const server = await serve('out');
    expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/Styles\.asmx$/);
    expect(await call(server, 'Add')).toContain('The operation Add has no handler yet.');
  });

  test("a second import replaces the contract and keeps the user's files", async () => {
    await samewire('import', 'Styles.wsdl', '--out', 'out');
    write('out/handlers.ts', '// mine');
    write('out/samewire.config.ts', '// mine too');
    write('Styles.wsdl', wsdl.replaceAll('Divide', 'Split'));
    const { stdout } = await samewire('import', 'Styles.wsdl', '--out', 'out', '--json');
    expect(JSON.parse(stdout).files.map(({ outcome }) => outcome)).toEqual([
      'written',
      'kept',
      'kept',
      'kept',
    ]);
    expect(read('out/handlers.ts')).toBe('// mine');
    expect(read('out/samewire.config.ts')).toBe('// mine too');
    expect(read('out/contract.ts')).toContain('Split: operation(');
  });

  test('does not hide handlers written in JavaScript', async () => {
    mkdirSync(join(folder, 'out'));
    write('out/handlers.js', 'export default { Add: ({ x, y }) => x * y };');
    await samewire('import', 'Styles.wsdl', '--out', 'out');
    expect(readdirSync(join(folder, 'out'))).not.toContain('handlers.ts');
    expect(await call(await serve('out'), 'Add')).toContain('<AddResult>6</AddResult>');
  });

  test('leaves a contract.ts that it did not write', async () => {
    write('contract.ts', '// mine');
    const { status, stderr } = await samewire('import', 'Styles.wsdl', '--out', '.');
    expect([status, read('contract.ts')]).toEqual([2, '// mine']);
    expect(stderr).toContain('Nothing was written');
  });

  test("finds the WSDL behind a service's URL", async () => {
    const old = createServer(({ url }, response) => response.end(/wsdl/.test(url) ? wsdl : 'Help'));
    await once(old.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${old.address().port}/Styles.asmx`;
    const { stdout } = await samewire('import', url, '--out', 'out', '--json');
    old.close();
    expect(JSON.parse(stdout).services[0].operations).toContain('Add');
  });

  test('names the file and line of a construct that it lacks', async () => {
    const lines = wsdl.split('\n');
    const index = lines.findIndex((line) => line.includes('<s:schema'));
    lines.splice(index + 1, 0, '<s:redefine schemaLocation="a.xsd" />');
    write('Styles.wsdl', lines.join('\n'));
    const { status, stderr } = await samewire('import', 'Styles.wsdl', '--out', 'out');
    expect(status).toBe(2);
    expect(stderr).toContain(`Styles.wsdl:${index + 2}: xs:redefine is not supported`);
  });
});

describe('serve', () => {
  const typed = `import { Fault } from 'samewire';
    export default {
      Add({ x, y }: { x: number; y: number }): number {
        if (x < 0) throw new Fault('Größer, bitte', { code: 'Client' });
        return x + y;
      },
    };`;

  test.each([
    ['UTF-8', Buffer.from(typed)],
    ['UTF-8 with a BOM and CRLF', Buffer.from(`\uFEFF${typed.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\uFEFF${typed}`, 'utf16le')],
  ])('runs TypeScript handlers saved as %s', async (_, bytes) => {
    write('handlers.ts', bytes);
    const server = await serve('Styles.wsdl', '--handlers', 'handlers.ts');
    expect(await call(server, 'Add')).toContain('<AddResult>5</AddResult>');
    expect(await call(server, 'Add', '<x>-1</x>')).toContain('>Größer, bitte<');
  });

  test('answers and serves on, whatever a handler throws or leaves behind', async () => {
    write(
      'handlers.mjs',
      `export default {
        async Add({ x, y }) {
          if (x === 7) throw Object.freeze(new Error('frozen'));
          if (x === 8) Promise.reject(new Error('unawaited'));
          if (x === 9) setImmediate(() => { throw new Error('uncaught'); });
          await new Promise(setImmediate);
          return x + y;
        },
      };`,
    );
    const server = await serve('Styles.wsdl', '--handlers', 'handlers.mjs');
    expect(await call(server, 'Add', '<x>7</x>')).toContain('soap:Receiver');
    expect(await call(server, 'Add', '<x>8</x>')).toContain('<AddResult>8</AddResult>');
    expect(await call(server, 'Add', '<x>9</x>')).toContain('<AddResult>9</AddResult>');
    expect(await server.stop()).toEqual([0, null]);
    expect(server.output).toMatch(/frozen.*Add failed[^]*unawaited.*rejected[^]*uncaught.*threw/);
  });

  test.each([
    ['handlers.mjs', "import 'samewire'; export default { Add: ({ x, y }) => x + y };"],
    ['handlers.cjs', 'module.exports = { Add: ({ x, y }) => x + y };'],
    ['handlers.ts', 'class Math { Add({ x, y }) { return x + y; } }\nexport default new Math();'],
  ])('runs %s', async (name, text) => {
    write(name, text);
    const server = await serve('Styles.wsdl', '--handlers', name);
    expect(await call(server, 'Add')).toContain('<AddResult>5</AddResult>');
  });

  test('mocks only the operations that have no handler, and warns of a misspelled one', async () => {
    write('handlers.ts', 'export default { Add: () => 42, divide: () => {} };');
    const server = await serve('Styles.wsdl', '--handlers', 'handlers.ts', '--mock');
    expect(await call(server, 'Add')).toContain('<AddResult>42</AddResult>');
    expect(await call(server, 'Divide')).toMatch(/<DivideResult>\d+<\/DivideResult><remainder>/);
    expect(server.output).toContain('the operation is Divide');
  });

  test('ends with status 0 when it is told to stop', async () => {
    const server = await serve('Styles.wsdl', '--path', '/Other.asmx');
    expect(server.address).toMatch(/\/Other\.asmx$/);
    expect(await server.stop()).toEqual([0, null]);
  });

  test.each([
    ['a missing file', ['none.wsdl'], 'none.wsdl: cannot be read: there is no such file'],
    ['a bad port', ['Styles.wsdl', '--port', '80x'], 'Give a port'],
    ['missing handlers', ['Styles.wsdl', '--handlers', 'no.ts'], 'no.ts cannot be loaded'],
    ['a syntax error', ['Styles.wsdl', '--handlers', 'broken.ts'], 'broken.ts:2'],
    ['a module that throws', ['Styles.wsdl', '--handlers', 'throws.ts'], 'throws.ts:2'],
    ['a legacy code page', ['Styles.wsdl', '--handlers', 'ansi.ts'], 'ansi.ts:2: this line'],
    ['no default export', ['Styles.wsdl', '--handlers', 'empty.ts'], 'default export'],
    ['a wrong config', ['wrong.ts'], 'services[0].contract: expected a contract'],
    ['a folder with no config', ['.'], 'no samewire.config.ts'],
  ])('%s is named, with status 2', async (_, args, message) => {
    write('broken.ts', 'export default {\n  Add: (, };');
    write('throws.ts', 'const a: number = 1;\nthrow new Error("no database");');
    write('ansi.ts', Buffer.from('export default {\n  Add: () => "é" };', 'latin1'));
    write('empty.ts', 'const unused = 1;');
    write('wrong.ts', 'export default { services: [{ contract: 1, endpoints: [] }] };');
    const { status, stderr } = await samewire('serve', ...args);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});

describe('WCF and REST', () => {
  const config = (
    orders,
    admin = "{ kind: 'wcf', path: '/shop.svc', endpoints: [{ address: 'admin', binding: 'wsHttp' }] }",
  ) =>
    `import { contract, defineConfig, operation, t } from 'samewire';
    const input = { x: t.int, y: t.int };
    const Orders = contract('IOrders', {}, { Add: operation({ input, output: t.int }) });
    const Admin = contract('IAdmin', {}, { Count: operation({ input: {}, output: t.int }) });
    export default defineConfig({ services: [
      { contract: Orders, handlers: { Add: ({ x, y }) => x + y }, endpoints: [${orders}] },
      { contract: Admin, handlers: { Count: () => 7 }, endpoints: [${admin}] },
    ] });`;
  const shop = "{ kind: 'wcf', path: '/Shop.svc', name: 'Shop' }";

  const webConfig = (endpoints, binding = '') => `<configuration>
    <connectionStrings><add name="Db" connectionString="Password=hunter2"/></connectionStrings>
    <system.serviceModel>
      <services><service name="Acme.Shop">${endpoints}</service></services>
      <bindings><basicHttpBinding>
        <binding maxReceivedMessageSize="400" sendTimeout="00:01:00">${binding}</binding>
      </basicHttpBinding></bindings>
    </system.serviceModel></configuration>`;
  const basic = '<endpoint binding="basicHttpBinding" contract="Acme.IOrders"/>';

  async function post(url, type, body, headers = {}) {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': type, ...headers },
      body,
    });
    return `${response.status} ${await response.text()}`;
  }
  const add = (url, padding = '') =>
    post(
      url,
      'text/xml; charset=utf-8',
      `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>${padding}` +
        '<Add xmlns="http://tempuri.org/"><x>2</x><y>3</y></Add></Body></Envelope>',
      { SOAPAction: '"http://tempuri.org/IOrders/Add"' },
    );
  const addJson = (url) => post(url, 'application/json', '{"x":2,"y":3}');

  let shopWsdl;
  async function saveShopWsdl() {
    if (!shopWsdl) {
      write('old.ts', config(shop));
      shopWsdl = await (await fetch(`${(await serve('old.ts')).address}?singleWsdl`)).text();
    }
    write('Shop.wsdl', shopWsdl);
  }

  test('services at one path share a .svc, and --rest adds JSON for all', async () => {
    write('shop.ts', config(shop));
    const { address } = await serve('shop.ts', '--rest', '/api');
    expect(await add(address)).toContain('<AddResult>5</AddResult>');
    const wsdl = await (await fetch(`${address}?singleWsdl`)).text();
    expect(wsdl).toContain('BasicHttpBinding_IOrders');
    expect(wsdl).toContain('WSHttpBinding_IAdmin');
    const { paths } = await (await fetch(new URL('/api/openapi.json', address))).json();
    expect(Object.keys(paths)).toEqual([
      expect.stringMatching(/Add$/),
      expect.stringMatching(/Count$/),
    ]);
  });

  test('webHttp may have the address of the .svc, with SOAP below it', async () => {
    const web =
      "{ kind: 'webHttp', path: '/Shop.svc', defaultBodyStyle: 'wrapped', defaultOutgoingResponseFormat: 'json' }";
    const soap =
      "{ kind: 'wcf', path: '/Shop.svc', endpoints: [{ address: 'soap', binding: 'basicHttp' }] }";
    write('shop.ts', config(`${soap}, ${web}`));
    const { address } = await serve('shop.ts');
    expect(await addJson(`${address}/Add`)).toBe('200 {"AddResult":5}');
    expect(await add(`${address}/soap`)).toContain('<AddResult>5</AddResult>');
    expect(await (await fetch(`${address}?wsdl`)).text()).toContain('<wsdl:definitions');
  });

  test('services that share a path must agree on its options', async () => {
    write('shop.ts', config(shop, "{ kind: 'wcf', path: '/Shop.svc', name: 'Other' }"));
    const { status, stderr } = await samewire('serve', 'shop.ts');
    expect([status, stderr]).toEqual([2, expect.stringContaining('differ in its name')]);
  });

  test('a WSDL is served directly, with handlers and mocks', async () => {
    await saveShopWsdl();
    write('handlers.ts', 'export default { Add: ({ x, y }) => x * y };');
    const { address } = await serve('Shop.wsdl', '--handlers', 'handlers.ts', '--mock');
    expect(await add(address)).toContain('<AddResult>6</AddResult>');
  });

  test('several WSDLs go into one contract.ts', async () => {
    await saveShopWsdl();
    const { stdout } = await samewire(
      'import',
      'Shop.wsdl',
      'Styles.wsdl',
      '--out',
      'out',
      '--json',
    );
    const found = JSON.parse(stdout).services.map(({ kind, name }) => `${kind} ${name}`);
    expect(found).toEqual(['asmx StyleGallery', 'wcf IOrders', 'wcf IAdmin']);
    expect(await add(new URL('/Shop.svc', (await serve('out', '--mock')).address))).toContain(
      '<AddResult>',
    );
  });

  test('--config carries quotas over, and lists the rest without its values', async () => {
    await saveShopWsdl();
    write('web.config', webConfig(basic));
    const args = ['import', 'Shop.wsdl', '--config', 'web.config', '--out', 'out'];
    const { stdout, stderr } = await samewire(...args);
    expect(stdout).toContain('web.config:2: connectionStrings:');
    expect(stdout).toContain(
      'web.config:6: system.serviceModel/bindings/basicHttpBinding/binding/@sendTimeout:',
    );
    expect(stdout + stderr + read('out/samewire.config.ts')).not.toContain('hunter2');
    const { address } = await serve('out', '--mock');
    expect(await add(address)).toMatch(/^200 /);
    expect(await add(address, ' '.repeat(400))).toMatch(/^413 /);

    write('web.config', webConfig(basic).replace('400', '999'));
    expect((await samewire(...args)).stdout).toMatch(
      /would have been written.*maxMessageBytes: 999/s,
    );
    const { unwrittenConfig, notCarried } = JSON.parse((await samewire(...args, '--json')).stdout);
    expect(unwrittenConfig).toContain('maxMessageBytes: 999');
    expect(notCarried.map(({ line }) => line)).toEqual([2, 6]);
    expect(read('out/samewire.config.ts')).toContain('maxMessageBytes: 400');
  });

  test('a binding that cannot be served imports, is refused by name, and can be left out', async () => {
    await saveShopWsdl();
    write(
      'web.config',
      webConfig(
        `${basic}<endpoint address="admin" binding="wsHttpBinding" contract="Acme.IAdmin"/>`,
      ),
    );
    const imported = await samewire(
      'import',
      'Shop.wsdl',
      '--config',
      'web.config',
      '--out',
      'out',
    );
    expect(imported.status).toBe(0);
    expect(imported.stderr).toContain(
      'web.config:4: this endpoint needs the security mode message',
    );
    const { status, stderr } = await samewire('serve', 'out');
    expect(status).toBe(2);
    expect(stderr).toContain('/Shop.svc/admin needs the security mode message');
    expect(stderr).toMatch(/remove each of these from out.samewire\.config\.ts/);
    const server = await serve('out', '--mock', '--skip-unsupported');
    expect(await add(server.address)).toMatch(/^200 /);
    expect(await add(`${server.address}/admin`)).toMatch(/^404 /);
    expect(server.output).toContain('left out, since /Shop.svc/admin needs');
  });

  test('--rest serves an ASMX description as JSON too', async () => {
    write('Web.config', '<configuration/>');
    const server = await serve('Styles.wsdl', '--mock', '--rest', '/api');
    const { address } = server;
    expect(await addJson(new URL('/api/StyleGallery/Add', address))).toMatch(/^200 /);
    expect(server.output).toContain('Web.config is not read');
  });
});

test.each([[[]], [['import']], [['serve']]])('%j has help', async (words) => {
  const { status, stdout } = await samewire(...words, '--help');
  expect([status, stdout]).toEqual([0, expect.stringContaining('Usage: samewire')]);
});
