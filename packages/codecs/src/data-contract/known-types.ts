import { type PrimitiveName, type QName, t, xsdStringNames } from '@samewire/core';
import { unknownTag } from '../handler-values.js';
import { ns } from '../xml/namespaces.js';
import { type ClassContract, type DataContract, derivedContracts } from './mapping/contracts.js';
import type { DataContractScope } from './mapping/data-contract-scope.js';

const primitiveTags: readonly PrimitiveName[] = [
  'string',
  'boolean',
  'sbyte',
  'byte',
  'short',
  'ushort',
  'int',
  'uint',
  'long',
  'ulong',
  'float',
  'double',
  'decimal',
  'dateTime',
  'dateTimeOffset',
  'timeSpan',
  'guid',
  'char',
  'bytes',
  'qname',
];

const keyOf = ({ name, namespace }: QName) => `${name} ${namespace}`;

const plainName = ({ name, namespace }: QName): QName => ({ name, namespace });

/** Finds what an `object` holds: by `i:type` when reading, and by `$type` when writing. */
export class KnownTypes {
  readonly #byName = new Map<string, DataContract>();
  readonly #byTag = new Map<unknown, DataContract>();
  readonly #tags = new Map<string, string>();
  readonly #resolver: DataContractScope['resolver'];

  constructor(scope: DataContractScope) {
    this.#resolver = scope.resolver;
    const own = scope.types;
    for (const tag of primitiveTags) this.#add(scope.type(t[tag]), [tag]);
    this.#add(scope.type(t.xsd('anyURI')), ['uri']);
    this.#add(scope.type(t.array(t.xmlNode)), ['xml']);
    for (const source of [t.xmlElement, t.dataSet, t.dataTable]) {
      const type = scope.type(source);
      this.#add(type, [type.name]);
    }
    for (const type of own) this.#add(type, tagsFor(type));
    // .NET holds most other types of the schema in a string. It also knows those of ASMX.
    const alias = (name: string, namespace: string, tag: string) => {
      const key = keyOf({ name, namespace });
      if (!this.#byName.has(key)) this.#byName.set(key, this.byTag(tag));
    };
    for (const name of [...xsdStringNames, 'date', 'time', 'hexBinary']) {
      alias(
        name,
        ns.xsd,
        name === 'duration' ? 'timeSpan' : /integer$/i.test(name) ? 'long' : 'string',
      );
    }
    for (const name of ['guid', 'char']) alias(name, ns.microsoftTypes, name);
  }

  byName(name: QName): DataContract | undefined {
    return this.#byName.get(keyOf(name));
  }

  /** The type that the contract's resolver takes an unknown name for. */
  resolve(name: QName, declared: QName): DataContract | undefined {
    const resolved = this.#resolver?.resolveName?.(plainName(name), plainName(declared));
    return resolved && this.byName(resolved);
  }

  /** What stands for a type in `i:type`. As in .NET, no resolver renames a primitive. */
  nameOf(type: DataContract): QName {
    if (type.kind === 'primitive') return type;
    return this.#resolver?.resolveType?.(plainName(type)) ?? type;
  }

  byTag(tag: unknown): DataContract {
    const type = this.#byTag.get(tag);
    if (type) return type;
    throw unknownTag(tag, this.#tags.values());
  }

  tagOf(type: DataContract): string {
    const tag = this.#tags.get(keyOf(type));
    if (tag !== undefined) return tag;
    // What is left is raw content, or a schema's type whose values are those of another.
    if (type.kind !== 'primitive') return 'xml';
    const { primitive } = type.source;
    return primitive === 'string' ? primitive : primitive === 'hexBinary' ? 'bytes' : 'dateTime';
  }

  #add(type: DataContract, tags: readonly string[]): void {
    const free = tags.filter((tag) => !this.#byTag.has(tag));
    for (const tag of free) this.#byTag.set(tag, type);
    this.#byName.set(keyOf(type), type);
    this.#tags.set(keyOf(type), free[0]!);
  }
}

/** Closed generics share their own name, so all but the first go by their name on the wire. */
function tagsFor({ source, name, namespace }: DataContract): string[] {
  return [('name' in source && source.name) || name, name, `{${namespace}}${name}`];
}

/** The `$type` of a class's values, which no other class with the same ancestor has. */
export function subtypeTag(type: ClassContract): string {
  let root = type;
  while (root.base) root = root.base;
  const taken = new Set<string>();
  for (const relative of [root, ...derivedContracts(root)]) {
    const tag = tagsFor(relative).find((each) => !taken.has(each))!;
    if (relative === type) return tag;
    taken.add(tag);
  }
  return type.source.name;
}

/** Finds the class that a value's `$type` names, where a `declared` is expected. */
export function subtypeFinder(declared: ClassContract): (tag: unknown) => ClassContract {
  const untagged = declared.source.abstract ? undefined : declared;
  let byTag: Map<string, ClassContract> | undefined;
  return (tag) => {
    if (tag === undefined && untagged) return untagged;
    byTag ??= new Map(
      [declared, ...derivedContracts(declared)]
        .filter(({ source }) => !source.abstract)
        .map((type) => [subtypeTag(type), type]),
    );
    const actual = byTag.get(tag as string);
    if (actual) return actual;
    throw unknownTag(tag, byTag.keys());
  };
}
