import { join } from 'node:path';
import * as core from '@samewire/core';
import ts from 'typescript';
import {
  complex,
  derived,
  importTexts,
  nillable,
  schema,
  withFiles,
  wsdl,
} from '../import/test-descriptions.js';
import { generateContracts } from './generate-contracts.js';

const { contract, operation, rawOperation, t } = core;

const hostile = '*/ globalThis.broke = true; /* \u2028 `${1}` \'" \\ \u202e\n// @ts-nocheck';

const Level = t.enum('Level', ['very low', '__proto__', 'constructor'], {
  values: { 'very low': -1, constructor: 2n ** 60n },
  dataContract: { underlying: 'long', names: { constructor: 'ctor' } },
});
const Box = t.record(
  'BoxOfInt',
  { Value: t.nullable(t.int) },
  {
    typeArguments: [t.nullable(t.int), Level],
    dataContract: {
      name: 'BoxOf{0}{#}',
      clrNamespace: 'Shop',
      isReference: true,
      ordered: true,
      extensionData: true,
    },
  },
);
const Prices = t.dictionary(t.string, t.array(Box), {
  name: 'Map',
  dataContract: { itemName: 'Entry', keyName: 'Sku' },
});
const Busy = t.record(
  'Busy',
  {
    Wait: t.field(t.timeSpan, {
      dataContract: { name: 'wait', order: 2, isRequired: true, emitDefaultValue: false },
    }),
  },
  { doc: hostile },
);
const Base = contract(
  'IBase',
  { namespace: 'urn:base' },
  { Log: operation({ input: { any: t.object }, oneWay: true }) },
);
const Shop = contract(
  'IShop',
  {
    extends: [Base],
    doc: hostile,
    wcf: { format: 'dataContract' },
    dataContract: { namespaces: { Shop: 'urn:shop' } },
  },
  {
    Quote: operation({
      doc: hostile,
      input: {
        prices: Prices,
        counts: t.field(t.dictionary(Level, t.nullable(t.int)), { doc: hostile }),
      },
      output: t.dictionary(t.int, t.string),
      faults: {
        Busy,
        Other: { detail: t.string, name: 'No', elementName: 'Why', action: 'urn:no' },
      },
      wcf: {
        replyAction: 'urn:reply',
        request: { name: 'Ask', wrapperNamespace: 'urn:ask' },
        response: { wrapped: false },
      },
      web: { method: 'PUT', uriTemplate: 'quotes' },
    }),
    Rest: rawOperation(),
  },
);

const awkward = [
  '__proto__',
  'constructor',
  'class',
  'a-b',
  'a.b',
  'a_b',
  't',
  'contract',
  'Array',
  'RecordType',
  'string',
  'Größe',
];
const awkwardWsdl = (asmx) =>
  wsdl({
    asmx,
    service: asmx ? 'default' : 'Odd',
    operations: Object.fromEntries(
      awkward.map((name) => [name, [nillable(name, `d:${name}`) + nillable('twin', 'e:class')]]),
    ),
    types:
      awkward.map((name) => complex(name, nillable(name, `d:${name}`))).join('') +
      derived('Sub', 'd:class', nillable('any', 'xs:anyType')),
    schemas: schema(
      'urn:extra',
      complex(
        'class',
        '',
        '<xs:annotation><xs:documentation>*/ throw 1; /*</xs:documentation></xs:annotation>',
      ),
    ),
  });

const modules = new Map();
beforeAll(async () => {
  const sets = {
    written: [Shop],
    asmx: [(await importTexts(awkwardWsdl(true))).services[0].contract],
    wcf: (await importTexts(awkwardWsdl(false))).wcfServices[0].contracts,
  };
  for (const [name, contracts] of Object.entries(sets))
    modules.set(name, { contracts, ...(await generateContracts(contracts)) });
});

function load(source) {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { module: 'commonjs', target: 'es2022' },
  });
  const exports = {};
  new Function('exports', 'require', outputText)(exports, () => core);
  return exports;
}

/** A contract as a tree, with each record written out once. */
function outline(value, seen = new Map()) {
  if (typeof value !== 'object' || value === null) return value;
  if (value.kind === 'record' && !value.xml?.anonymous) {
    if (seen.has(value)) return `record ${seen.get(value)}`;
    seen.set(value, seen.size);
  }
  const entries =
    value instanceof Map ? [...value] : Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return entries
    .filter(([, each]) => each !== undefined)
    .map(([key, each]) => [key, outline(each, seen)]);
}

test.each(['written', 'asmx', 'wcf'])('the %s module rebuilds an equal contract', (name) => {
  const { contracts, source, exportNames } = modules.get(name);
  const rebuilt = load(source)[exportNames.get(contracts[0])];
  expect(outline(rebuilt)).toEqual(outline(contracts[0]));
  expect(Object.keys(rebuilt.operations)).toEqual(
    name === 'written' ? ['Log', 'Quote', 'Rest'] : awkward,
  );
});

test('documentation stays a comment', () => {
  const { source } = modules.get('written');
  load(source);
  expect(globalThis.broke).toBeUndefined();
  expect(source).not.toMatch(/[\u2028\u202e]|^\s*(\*|\/\/)+ @ts-/m);
});

test('the modules compile under --strict, with the types that values have', async () => {
  const files = Object.fromEntries(
    [...modules].map(([name, { source }]) => [`${name}.ts`, source]),
  );
  files['use.ts'] = `
    import type { TypesOf } from 'samewire';
    import type { AnyObject, IShop } from './written';
    type Quote = TypesOf<typeof IShop.operations.Quote>;
    export const input: Quote['input'] = {
      prices: new Map([['a', [{ Value: null }]]]),
      counts: new Map([['very low', null]]),
    };
    export const held: AnyObject = { $type: 'ArrayOfKeyValueOfintstring', value: new Map([[1, 'a']]) };
    export const why: Quote['faults']['Other'] = 'text';
    // @ts-expect-error
    export const wrong: Quote['result'] = new Map([['1', 'a']]);`;
  const errors = await withFiles(files, async (folder) => {
    const program = ts.createProgram(
      Object.keys(files).map((name) => join(folder, name)),
      {
        strict: true,
        noEmit: true,
        types: [],
        lib: ['lib.es2023.d.ts'],
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.Preserve,
        paths: { samewire: [join(__dirname, '../../../core/src/index.ts')] },
      },
    );
    return Object.keys(files)
      .map((name) => program.getSourceFile(join(folder, name)))
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ])
      .map(
        ({ file, messageText }) =>
          `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      );
  });
  expect(errors).toEqual([]);
});

test('a type that two contracts share is declared once', async () => {
  const service = (name) =>
    wsdl({
      service: name,
      operations: { Get: [nillable('it', 'd:Item')] },
      types: complex('Item', ''),
    });
  const { wcfServices } = await importTexts(service('A'), service('B'));
  const { source } = await generateContracts(wcfServices.flatMap(({ contracts }) => contracts));
  expect(source.match(/export (interface|const) \w+/g)).toEqual([
    'export interface Item',
    'export const Item',
    'export const IA',
    'export const IB',
  ]);
});

test('a surrogate is refused, since its functions have no source', async () => {
  const id = t.surrogate(t.string, { fromContract: Number, toContract: String });
  await expect(
    generateContracts([contract('I', {}, { Get: operation({ output: id }) })]),
  ).rejects.toThrow(/surrogate/);
});

test('a collection of a generic whose argument holds that collection can be in an object', async () => {
  const Folder = t.record('Folder', () => ({ Links: t.array(Pair), Tag: t.object }));
  const Pair = t.record(
    'PairOfFolder',
    { Left: Folder },
    { typeArguments: [Folder, Folder], dataContract: { name: 'PairOf{0}{1}' } },
  );
  const files = contract('IFiles', {}, { Root: operation({ output: Folder }) });
  expect(JSON.stringify(await generateContracts([files]))).toContain('ArrayOfPairOfFolderFolder');
});
