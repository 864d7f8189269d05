import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importCircles } from './import-circles.js';
import { findProjects, sourcesOf } from './projects.js';

const root = join(__dirname, '../../..');
const sources = findProjects(root).flatMap(sourcesOf);

/** Every circle must pass through one of these files, each the centre of a real recursion. */
const recursions = [
  // A type has members, which have types. So does whatever reads, writes, maps or compares one.
  'core/src/model/types.ts',
  'codecs/src/data-contract/xml/read-types.ts',
  'codecs/src/data-contract/xml/write-types.ts',
  'codecs/src/xml-serializer/literal/read-types.ts',
  'codecs/src/xml-serializer/literal/write-types.ts',
  'codecs/src/xml-serializer/mapping/xml-scope.ts',
  'wsdl/src/diff/compare/compare-types.ts',
  'wsdl/src/import/data-contract/contract-importer.ts',
  'wsdl/src/import/xml-serializer/type-importer.ts',
  'wsdl/src/publish-wcf/data-contract-writer.ts',
  'wsdl/src/publish/type-writer.ts',
  // A cell may hold any object, and an object may be a DataSet.
  'core/src/values/data-set.ts',
].map((file) => join(root, 'packages', file));

test('files import each other only in a real recursion', () => {
  expect(importCircles(sources.filter((file) => !recursions.includes(file)))).toEqual([]);
});

test('each file on the list is still in a circle', () => {
  expect(importCircles(sources).flat()).toEqual(expect.arrayContaining(recursions));
});

test('a circle is found, also where it is closed by a type', () => {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-circles-'));
  const texts = {
    a: "import './b.js';",
    b: "import type { A } from './a.js';",
    c: "import './a.js';",
  };
  const files = Object.entries(texts).map(([name, text]) => {
    writeFileSync(join(folder, `${name}.ts`), text);
    return join(folder, `${name}.ts`);
  });
  expect(importCircles(files)).toEqual([files.slice(0, 2)]);
  rmSync(folder, { recursive: true });
});
