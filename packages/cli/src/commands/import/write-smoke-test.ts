import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Contract } from '@samewire/core';
import { generateSmokeTest, type ReadDocument } from '@samewire/wsdl';
import type { WrittenFile } from './write-project.js';

const testName = 'smoke.test.mjs';
const copiesName = 'smoke/wsdl';

/**
 * Writes the smoke test, and a copy of each description for it to hold the contracts to. Neither is
 * ever replaced: the first copy is what the oldest clients were built for.
 */
export async function writeSmokeTest(
  folder: string,
  contracts: readonly Contract[],
  descriptions: readonly (readonly ReadDocument[])[],
): Promise<WrittenFile[]> {
  const own = (await readdir(folder)).find((name) => /^smoke\.test\.[cm]?[jt]s$/i.test(name));
  if (own) return [{ path: join(folder, own), outcome: 'kept' }];

  const copies = copiesOf(descriptions);
  const isKept = existsSync(join(folder, copiesName));
  for (const [name, text] of isKept ? [] : copies.flat()) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text, { flag: 'wx' });
  }
  const entries = copies.map((files) => files[0]![0]);
  const source = await generateSmokeTest([...new Set(contracts)], entries);
  await writeFile(join(folder, testName), source, { flag: 'wx' });
  return [
    { path: join(folder, testName), outcome: 'written' },
    ...(copies.length > 0
      ? [{ path: join(folder, copiesName), outcome: isKept ? 'kept' : 'written' } as const]
      : []),
  ];
}

/** A description's files lie side by side, where an import finds them by name or by namespace. */
function copiesOf(descriptions: readonly (readonly ReadDocument[])[]) {
  const folderFor = namer();
  return descriptions.map((documents) => {
    const below = descriptions.length > 1 ? `/${folderFor(stemOf(documents[0]!.file), '')}` : '';
    const nameFor = namer();
    return documents.map(({ file, kind, text }) => {
      const name = nameFor(stemOf(file), kind === 'wsdl' ? '.wsdl' : '.xsd');
      const inUtf8 = text.replace(/^(\s*<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, '$1utf-8');
      return [`${copiesName}${below}/${name}`, inUtf8] as const;
    });
  });
}

/** `Orders` for `Orders.svc?wsdl`, and `xsd0` for `Orders.svc?xsd=xsd0`. */
function stemOf(file: string): string {
  const address = /^https?:/i.test(file)
    ? file.replace(/\?(?!(?:wsdl|xsd|schema)=).*$/i, '')
    : file;
  const last = address.replace(/&.*$/, (query) => (address.includes('?') ? '' : query));
  const stem = last
    .split(/[\\/=]/)
    .at(-1)!
    .replace(/(\.(xsd|wsdl|xml|asmx|svc))+$/i, '')
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .slice(0, 60);
  // Windows has no files with the names of its devices.
  return /^\.*$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? 'service' : stem;
}

function namer() {
  const taken = new Set<string>();
  return (stem: string, extension: string): string => {
    let name = stem + extension;
    for (let count = 2; taken.has(name.toLowerCase()); count++)
      name = `${stem}-${count}${extension}`;
    taken.add(name.toLowerCase());
    return name;
  };
}
