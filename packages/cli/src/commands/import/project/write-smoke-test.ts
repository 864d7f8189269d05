import type { Contract } from '@samewire/core';
import { generateSmokeTest, type ReadDocument } from '@samewire/wsdl';
import type { ProjectFolder } from './project-folder.js';

const testName = 'smoke.test.mjs';
const copiesName = 'smoke/wsdl';

type Descriptions = readonly (readonly ReadDocument[])[];

/**
 * Writes the smoke test, and a copy of each description for it to hold the contracts to. Neither is
 * ever replaced: the first copy is what the oldest clients were built for. Those that are
 * `joining` have only services that the project lacked, and are added to its test.
 */
export async function writeSmokeTest(
  folder: ProjectFolder,
  contracts: readonly Contract[],
  descriptions: Descriptions,
  joining: Descriptions,
): Promise<void> {
  const own = folder.find(testName);
  const present = folder.namesIn(copiesName);
  const joins = own !== undefined && joining.length > 0;
  const copies = joins ? copiesOf(joining, present) : copiesOf(descriptions, undefined);
  const entries = copies.map((files) => files[0]![0]);
  const copy = () => copies.flat().forEach(([name, text]) => folder.write(name, text));
  if (own !== undefined) {
    const text = folder.read(own)!;
    const list = /^\s*wsdl: \[/m;
    if (!joins || !list.test(text)) return folder.list(own, 'kept');
    copy();
    folder.write(
      own,
      text.replace(list, (start) => `${start}'${entries.join("', '")}', `),
    );
    return folder.list(own, 'merged');
  }
  if (present.length === 0) copy();
  folder.create(testName, await generateSmokeTest(contracts, entries));
  if (copies.length > 0) folder.list(copiesName, present.length > 0 ? 'kept' : 'written');
}

/** A description's files lie side by side, where an import finds them by name or by namespace. */
function copiesOf(descriptions: Descriptions, taken: readonly string[] | undefined) {
  const folderFor = namer(taken);
  return descriptions.map((documents) => {
    const isAlone = descriptions.length === 1 && !taken;
    const below = isAlone ? '' : `/${folderFor(stemOf(documents[0]!.file), '')}`;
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

function namer(names: readonly string[] = []) {
  const taken = new Set(names.map((each) => each.toLowerCase()));
  return (stem: string, extension: string): string => {
    let name = stem + extension;
    for (let count = 2; taken.has(name.toLowerCase()); count++)
      name = `${stem}-${count}${extension}`;
    taken.add(name.toLowerCase());
    return name;
  };
}
