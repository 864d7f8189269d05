import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importFacts } from '@samewire/source';
import ts from 'typescript';
import { assess } from './assessment/assess.js';
import { assessmentPage } from './assessment/assessment-page.js';
import { usesOf } from './assessment/dotnet-uses.js';
import { importCommand } from './import.js';
import { progressOn } from './progress.js';

const interop = join(__dirname, '../../../../../tools/interop');
const shop = join(interop, 'source/shop');
const facts = () => JSON.parse(readFileSync(join(interop, 'source/recorded/shop.json'), 'utf8'));

// Roslyn's recorded facts stand in for Roslyn.
jest.mock('@samewire/source', () => {
  const actual = jest.requireActual('@samewire/source');
  return { ...actual, importApplication: (path) => actual.importFacts(facts(), path) };
});

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-import-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), 'utf8');

async function samewireImport(...args) {
  const lines = [];
  const terminal = { print: (line) => lines.push(line), warn() {} };
  await importCommand(terminal as never).parseAsync(args, { from: 'user' });
  return lines.join('\n');
}

function writeModel(path, table) {
  writeFileSync(
    at(path),
    `<Database Name="Shop" xmlns="http://schemas.microsoft.com/linqtosql/dbml/2007">
      <Table Name="dbo.${table}" Member="${table}s"><Type Name="${table}">
        <Column Name="Id" Type="System.Int32" DbType="Int NOT NULL" IsPrimaryKey="true" CanBeNull="false"/>
      </Type></Table></Database>`,
  );
  return at(path);
}

describe('what the migration will take', () => {
  test('--dry-run says it for each operation, and writes nothing', async () => {
    const output = await samewireImport(shop, '--dry-run', '--out', at('out'));
    expect(output).toMatch(/^ {4}Find, .*Uses: .*Stored procedures/m);
    expect(output).toMatch(/^ {4}Refund, blocked: /m);
    expect(output).toMatch(/^ {2}Session +\d+ {2}context\.session$/m);
    expect(readdirSync(folder)).toEqual([]);
    await expect(samewireImport(shop)).rejects.toThrow('Give --out');
  });

  test('--json and --html have it too', async () => {
    const output = await samewireImport(shop, '--dry-run', '--json', '--html', at('r.html'));
    const { totals, services } = JSON.parse(output).assessment;
    const operations = services.flatMap((each) => each.operations);
    expect(operations.find(({ name }) => name === 'Current')).toMatchObject({
      status: 'needsSetting',
      uses: expect.arrayContaining(['Session']),
    });
    expect(totals.blocked).toBe(operations.filter(({ status }) => status === 'blocked').length);
    expect(read('r.html')).toContain(`${totals.ready} of ${operations.length} operations ready`);
  });

  test("the page keeps users' text as text, and a URL's secrets out", async () => {
    const application = await importFacts(facts(), shop);
    const text = '"><script>alert(1)</script>\u202e';
    const real = assess({ plan: application.plan, application });
    const judged = { status: 'blocked', reasons: [text] } as const;
    const service = {
      ...real.services[0],
      ...{ name: text, className: text },
      endpoints: [{ ...judged, address: text, binding: text }],
      operations: [{ ...judged, reasons: [`${text}!`], name: text, file: text, line: 1 }],
    };
    const page = assessmentPage({
      sources: [text, 'https://ann:hunter2@old?key=hunter2'],
      assessment: { ...real, services: [service], reasons: [{ ...real.reasons[0], reason: text }] },
      warnings: [{ file: text, line: 1, message: text }],
    });
    expect(page).toContain('&lt;script&gt;alert(1)');
    expect(page).not.toMatch(/<\/?script|script>|\u202e|hunter2/);
  });

  test.each([
    ['System.Web.HttpContext.Response', 'Response'],
    ['System.Web.Security.FormsAuthentication.SetAuthCookie', 'Forms authentication'],
    ['System.Data.Common.DbDataAdapter.Fill', 'Data adapters'],
    ['?DbContext', 'Entity Framework'],
    ['System.ServiceModel.ClientBase`1.Channel', 'Other SOAP services'],
    ['?MySqlCommand', 'Other databases'],
    ['Ionic.Zip.ZipFile', 'Other libraries'],
    ['System.String.Trim', undefined],
  ])('%s counts as %s', (api, name) => expect(usesOf(api)[0]?.name).toBe(name));

  test('progress shows the latest step of a slow import, and none of a quick one', () => {
    jest.useFakeTimers();
    const warn = jest.fn();
    const progress = progressOn({ warn });
    progress.step('Reading Core');
    progress.step('Reading Web');
    jest.advanceTimersByTime(10_000);
    progress.step('Writing');
    progress.step('Done');
    progress.stop();
    jest.useRealTimers();
    expect(warn.mock.calls).toEqual([['Reading Web…'], ['Writing…']]);
  });
});

describe('models', () => {
  test('one is imported alone, and another of its name does not replace it', async () => {
    const output = await samewireImport(writeModel('Shop.dbml', 'Order'), '--out', at('out'));
    expect(output).toContain('Shop.dbml: 1 entity, 0 routines');
    expect(JSON.parse(read('out/package.json')).dependencies).toHaveProperty('typeorm');
    expect(read('out/database.ts')).toMatch(
      /connectionStrings\.Shop, \{ entities: .*dates: 'local'/s,
    );
    expect(existsSync(at('out/samewire.config.ts'))).toBe(false);

    await samewireImport(writeModel('Shop.dbml', 'Invoice'), '--out', at('out'));
    expect(read('out/models/Shop.ts')).toContain('interface Order');
    expect(read('out/models/Shop-2.ts')).toContain('interface Invoice');
  });

  test("an application's are found, and only a named one must be readable", async () => {
    cpSync(shop, at('app'), { recursive: true });
    writeModel('app/Shop.dbml', 'Order');
    writeFileSync(at('app/Broken.edmx'), '<Other/>');
    const { models, warnings } = JSON.parse(await samewireImport(at('app'), '--dry-run', '--json'));
    expect(models).toMatchObject([{ path: 'models/Shop.ts', entityCount: 1 }]);
    expect(warnings.filter(({ file }) => file.endsWith('Broken.edmx'))).toHaveLength(1);
    await expect(samewireImport(at('app/Broken.edmx'), '--dry-run')).rejects.toThrow('<Edmx>');
  });
});

test('uncommented stubs compile with their methods as comments, and a misspelled member does not', async () => {
  await samewireImport(shop, '--out', at('out'));
  const files = readdirSync(at('out/services')).map((name) =>
    at(`out/services/${name}/handlers.ts`),
  );
  const texts = files.map((file) => readFileSync(file, 'utf8').replace(/^ {2}\/\/ /gm, '  '));
  const index = texts.findIndex((text) =>
    text.includes('// | public async Task<Order> FindAsync(int id)'),
  );
  texts[index] = texts[index].replace(
    /(Find: async.*?)throw .*?;/s,
    '$1return { ...({} as import("./contract.js").Order), Lnies: [] };',
  );
  files.forEach((file, place) => writeFileSync(file, texts[place]));
  writeFileSync(
    at('samewire.ts'),
    `export * from '@core';\nexport type { Handlers, ResultOf } from '@handler';`,
  );
  const packages = join(interop, '../../packages');
  const program = ts.createProgram(files, {
    ...{ strict: true, noEmit: true, skipLibCheck: true, types: [], lib: ['lib.es2023.d.ts'] },
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    paths: {
      samewire: [at('samewire.ts')],
      '@core': [join(packages, 'core/src/index.ts')],
      '@handler': [join(packages, 'runtime/src/handler.ts')],
    },
  });
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes('/out/'))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).toEqual([expect.stringContaining("'Lnies' does not exist")]);
});
