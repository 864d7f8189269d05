import type { MemberFacts, TypeId } from '../facts/facts.js';
import type { Source } from '../facts/source.js';
import { cannotTravel } from './primitives.js';

type Fields = Readonly<Record<string, TypeId>>;

const all = (type: string, ...names: string[]): Fields =>
  Object.fromEntries(names.map((name) => [name, `System.${type}`]));

const plain = new Map<string, Fields>([
  ['System.Version', all('Int32', '_Build', '_Major', '_Minor', '_Revision')],
  ['System.Drawing.Point', all('Int32', 'x', 'y')],
  ['System.Drawing.Size', all('Int32', 'height', 'width')],
  ['System.Drawing.Rectangle', all('Int32', 'height', 'width', 'x', 'y')],
  [
    'System.Drawing.Color',
    { ...all('Int16', 'knownColor', 'state'), name: 'System.String', value: 'System.Int64' },
  ],
  ['System.EventArgs', {}],
  ['System.MarshalByRefObject', all('Object', '__identity')],
  ['System.IO.Stream', {}],
  [
    'System.IO.MemoryStream',
    {
      ...all('Byte[]', '_buffer'),
      ...all('Int32', '_capacity', '_length', '_origin', '_position'),
      ...all('Boolean', '_expandable', '_exposable', '_isOpen', '_writable'),
    },
  ],
]);

/**
 * The private fields by which a `[Serializable]` type of .NET Framework is sent. Its reference
 * assemblies lack them, so only those of the usual types are known.
 */
export function frameworkFields(source: Source, id: TypeId): MemberFacts[] {
  const { name, arguments: parts = [] } = source.type(id);
  const numbered = (stem: string) =>
    Object.fromEntries(parts.map((it, at) => [stem + (at + 1), it]));
  const generic: [RegExp, Fields][] = [
    [/\.KeyValuePair`2$/, { key: parts[0]!, value: parts[1]! }],
    [/^System\.Tuple`[1-7]$/, numbered('m_Item')],
    [/^System\.ValueTuple`[1-7]$/, numbered('Item')],
    [/\.ReadOnlyCollection`1$/, { list: `System.Collections.Generic.IEnumerable\`1<${parts[0]}>` }],
  ];
  const fields = plain.get(name) ?? generic.find(([pattern]) => pattern.test(name))?.[1];
  if (!fields) throw cannotTravel(source, id, 'is sent as its private fields, which are not known');
  return Object.entries(fields).map(([key, type]) => ({ name: key, type }));
}
