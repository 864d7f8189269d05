import { execFile } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { contract, operation, t } from '@samewire/core';
import { mapService } from '@samewire/soap';
import { publishWsdl } from '@samewire/wsdl';
import { readSources } from '../read-sources.js';
import { writeProject } from './write-project.js';

const root = join(__dirname, '../../../../../..');
let folder;

beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-import-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const out = (name = '') => join(folder, 'out', name);
const read = (name) => readFileSync(out(name), 'utf8');
function edit(name, from, to) {
  expect(read(name)).toMatch(from);
  writeFileSync(out(name), read(name).replace(from, to));
}
function put(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const Address = t.record('Address', { Street: t.string, Zip: t.int, City: t.string });
const Order = t.record('Order', { Id: t.int, To: Address });
const getOrder = operation({ input: { id: t.int }, output: Order });

function wsdl(name, operations, path = `/${name}.asmx`) {
  const described = contract(name, { namespace: 'urn:shop' }, operations);
  const protocols = { soap11: true, soap12: false, httpGet: false, httpPost: false };
  const address = `http://localhost${path}`;
  return put(`${path}.wsdl`, publishWsdl(mapService(described), { address, protocols }));
}
const orders = (more = {}) => wsdl('Orders', { GetOrder: getOrder, ...more });
const billing = () => wsdl('Billing', { Where: operation({ output: Address }) });
const count = { Count: operation({ output: t.int }) };

async function importInto(sources, options = {}) {
  const { files } = await writeProject(out(), await readSources(sources, options));
  return Object.fromEntries(files.map((each) => [each.path.slice(out().length + 1), each]));
}

/** What a handler of the project's config returns, or why the config does not load. */
function call(name, env = {}) {
  const script = `const { loadConfig } = await import(process.argv[1]);
    const { services } = await loadConfig(process.argv[2]);
    console.log(JSON.stringify(services.find((each) => each.handlers.${name}).handlers.${name}()));`;
  const loader = pathToFileURL(join(root, 'dist/lib/cli/config/load-config.js')).href;
  const args = ['--input-type=module', '-e', script, loader, out('samewire.config.ts')];
  return new Promise((resolve) =>
    execFile(process.execPath, args, { env: { ...process.env, ...env } }, (_, stdout, stderr) =>
      resolve(stdout + stderr),
    ),
  );
}

const handle = (file, handler) => edit(file, /> = \{\n/, `> = {\n  ${handler},\n`);
const config = (body) => ({ config: put('web.config', `<configuration>${body}</configuration>`) });
const guarded = () =>
  config(
    '<system.web><authentication mode="Windows"/><authorization><deny users="?"/></authorization></system.web>',
  );

test('several services have a folder each, and their shared types once', async () => {
  await importInto([orders(), billing()]);
  const declares = (name) => read(name).match(/(?<=export interface )\w+/g);
  expect(declares('types.ts')).toEqual(['Address']);
  expect(declares('services/Orders/contract.ts')).toEqual(['Order']);
  expect(declares('services/Billing/contract.ts')).toBeNull();
  expect(read('contract.ts')).toContain("export * from './services/Billing/contract.js';");
  expect(JSON.parse(read('package.json')).scripts.start).toBe('samewire serve .');
  handle('services/Billing/handlers.ts', 'Where: () => ({ Zip: 4711 })');
  expect(await call('Where')).toContain('"Zip":4711');
});

test('importing again keeps a correction and a handler, and adds the new operation', async () => {
  await importInto([orders()]);
  edit('contract.ts', 'Zip: t.int', 'Zip: t.short');
  handle('handlers.ts', 'GetOrder: () => null');
  edit('contract.ts', /\n/g, '\r\n');
  const files = await importInto([orders(count)]);
  expect([files['contract.ts'].outcome, files['handlers.ts'].outcome]).toEqual([
    'merged',
    'merged',
  ]);
  expect(read('contract.ts')).toMatch(/Zip: t\.short.*Count: operation/s);
  expect(read('contract.ts')).not.toMatch(/[^\r]\n/);
  expect(read('handlers.ts')).toMatch(/\n {2}GetOrder: \(\) => null.*\/\/ Count: async/s);
});

test('a member that is added next to a corrected one is no conflict', async () => {
  const serving = (type) => wsdl('Orders', { Get: operation({ output: type }) });
  await importInto([serving(t.record('Line', { Id: t.int }))]);
  edit('contract.ts', 'Id: number;', 'Id: 1 | 2;');
  const files = await importInto([serving(t.record('Line', { Id: t.int, Count: t.int }))]);
  expect(read('contract.ts')).toContain('Id: 1 | 2;\n  Count: number;');
  expect(files['contract.ts'].note).toBeUndefined();
});

test("where both changed a line, the user's stands and the other is offered", async () => {
  await importInto([orders()]);
  edit('contract.ts', 'id: t.int', 'id: t.short');
  const changed = operation({ input: { id: t.long }, output: Order });
  const files = await importInto([orders({ GetOrder: changed })]);
  expect(files['contract.ts'].note).toContain('contract.ts.new');
  expect(read('contract.ts')).toContain('id: t.short');
  expect(read('contract.ts.new')).toContain('id: t.long');
});

test('a second service joins the first, even if it has the same name', async () => {
  await importInto([orders()]);
  const before = read('contract.ts');
  edit('samewire.config.ts', 'services:', 'port: 1234,\n  services:');
  const second = wsdl('Orders', count, '/v2/Orders.asmx');
  await importInto([second]);
  handle('services/Orders/handlers.ts', 'Count: () => 7');
  await importInto([second]);
  expect(read('contract.ts')).toBe(before);
  expect(read('samewire.config.ts')).toMatch(
    /port: 1234,\s+services: \[\s+\.\.\.\w+\.services,\s+\{/,
  );
  expect(read('smoke.test.mjs').match(/smoke\/wsdl\/[^']+/g)).toHaveLength(2);
  expect(await call('Count')).toMatch(/^7$/m);
});

test('importing one of two services leaves the other, and the types that they share', async () => {
  await importInto([billing(), orders()]);
  edit('types.ts', 'Zip: t.int', 'Zip: t.short');
  const kept = [
    'types.ts',
    'contract.ts',
    'handlers.ts',
    'samewire.config.ts',
    'services/Billing/contract.ts',
  ];
  const before = kept.map(read);
  await importInto([orders(count)]);
  expect(kept.map(read)).toEqual(before);
  expect(read('services/Orders/contract.ts')).toMatch(/import \{ Address \}.*Count: operation/s);

  const Other = t.record('Address', { Line: t.string });
  await importInto([wsdl('Orders', { Get: operation({ output: Other }) })]);
  expect(read('types.ts')).toBe(before[0]);
  expect(read('services/Orders/contract.ts')).toContain('export interface Address');
});

test('a guard that is newly found stops the kept config, once', async () => {
  await importInto([orders()]);
  await importInto([orders()], guarded());
  expect(await call('GetOrder')).toMatch(/guards that this config lacks.*windows/);
  writeFileSync(out('samewire.config.ts'), read('samewire.config.ts.new'));
  const before = read('samewire.config.ts');
  await importInto([orders()]);
  await importInto([orders()], guarded());
  expect(read('samewire.config.ts')).toBe(before);
});

describe('a project with no record of its imports', () => {
  async function withoutRecord(options = {}) {
    await importInto([orders()], options);
    rmSync(out('.samewire'), { recursive: true });
    edit('contract.ts', /Importing again.*/, 'Importing again replaces this file.');
    edit('contract.ts', 'Zip: t.int', 'Zip: t.short');
  }

  test('keeps its corrections, and its guards count', async () => {
    await withoutRecord(guarded());
    await importInto([orders(count)], guarded());
    expect(read('contract.ts')).toMatch(/Zip: t\.short.*Count: operation/s);
    expect(read('samewire.config.ts')).not.toContain('throw');
  });

  test('keeps a copy where the first WSDL is gone, and is stopped by a new guard', async () => {
    await withoutRecord();
    rmSync(out('smoke'), { recursive: true });
    await importInto([orders(count)], guarded());
    expect(read('contract.ts')).toContain('Count: operation');
    expect(read('contract.ts.old')).toContain('Zip: t.short');
    expect(read('samewire.config.ts')).toMatch(/^throw/);
  });

  test('takes a second service', async () => {
    await withoutRecord();
    const before = read('contract.ts');
    await importInto([billing()]);
    await importInto([billing(), wsdl('Stock', count)]);
    expect(read('smoke.test.mjs').match(/[^/]+\.wsdl/g)).toEqual([
      'Stock.wsdl',
      'Billing.wsdl',
      'Orders.wsdl',
    ]);
    expect(read('contract.ts')).toBe(before);
    expect(read('samewire.config.ts')).toContain('./services/Billing/config.js');
  });
});

test('a damaged record stops the import before it writes', async () => {
  await importInto([orders()]);
  edit('.samewire/import.json', '"version": 1', '"version": 2');
  await expect(importInto([orders(count)])).rejects.toThrow('Restore it from git');
  expect(read('contract.ts')).not.toContain('Count');
});

test('settings are typed and come from the environment, and git gets no secret', async () => {
  put(
    'more.config',
    '<appSettings><add key="Mail.Password" value="it\'s #hunter2"/></appSettings>',
  );
  const options =
    config(`<connectionStrings><add name="Shop" connectionString="Server=x;Password=hunter2"/></connectionStrings>
    <appSettings file="More.config"><add key="PageSize" value="20"/><add key="Path" value="C:\\new"/><add key="Pin" value="4711"/></appSettings>`);
  await importInto([wsdl('Orders', { Show: operation({ output: t.string }) })], options);
  const withSecret = readdirSync(out(), { recursive: true }).filter(
    (name) => statSync(out(`${name}`)).isFile() && /hunter2|4711/.test(read(name)),
  );
  expect(withSecret).toEqual(['.env']);
  expect(read('.gitignore')).toMatch(/^\.env$/m);
  expect(read('database.ts')).toMatch(/openShop.*dates: 'local'/s);
  edit('handlers.ts', /^/, "import { appSettings as s } from './settings.js';\n");
  handle('handlers.ts', "Show: () => [s.PageSize + 1, s.Path, s['Mail.Password']].join()");
  expect(JSON.parse(await call('Show', { PAGE_SIZE: '30' }))).toBe("31,C:\\new,it's #hunter2");

  edit('.env', 'C:\\new', 'mine');
  await importInto([orders()], options);
  expect(read('.env')).not.toContain('C:\\new');
});
