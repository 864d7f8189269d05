import {
  type Contract,
  type DataSet,
  reachableTypes,
  type RecordType,
  type Type,
} from '@samewire/core';
import { Identifiers } from './identifiers.js';
import { declaredName } from './declared-name.js';
import { literal } from './literals.js';
import { stringLiteral } from './source-text.js';

const builders = ['contract', 'operation', 't'];

/** What one generated module declares and imports, and by which names. */
export class ModuleScope {
  /** In an order in which they can be defined. */
  readonly types: readonly Type[];
  /** Those that were given, and then their callback contracts. */
  readonly contracts: ReadonlyMap<Contract, string>;
  /** The name of the type and descriptor for `object`, where the contracts have one. */
  readonly objectName: string | undefined;
  readonly #identifiers = new Identifiers(builders);
  readonly #names = new Map<Type, string>();
  readonly #unions = new Map<Type, string>();
  readonly #subtypes = new Map<RecordType, RecordType[]>();
  readonly #imports = new Map<string, { local: string; isValue: boolean }>();
  readonly #namespaces = new Map<string, string>();
  readonly #dataSets = new Map<DataSet, { name: string; text: string }>();

  constructor(given: readonly Contract[]) {
    const contracts = [...given, ...given.flatMap(({ callback }) => callback ?? [])];
    const identifiers = this.#identifiers;
    this.types = reachableTypes(contracts);
    // The user's files import contracts, so a type added later must not take their names.
    this.contracts = new Map(
      [...new Set(contracts)].map((each) => [each, identifiers.claim(each.name)]),
    );
    // Names that can stay as they are go first, so that no altered name displaces one.
    for (const exactOnly of [true, false]) {
      for (const type of this.types) {
        const name = declaredName(type);
        if (name === undefined || this.#names.has(type)) continue;
        if (exactOnly && !identifiers.isAvailable(name)) continue;
        this.#names.set(type, identifiers.claim(name));
      }
    }
    for (const type of this.types) if (type.kind === 'record') this.#addSubtype(type);
    for (const type of this.types) {
      if (type.kind !== 'record' || !(type.abstract || this.subtypesOf(type).length > 0)) continue;
      this.#unions.set(type, identifiers.claim(`Any${this.nameOf(type)}`));
    }
    const hasObject = this.types.some((type) => type.kind === 'object');
    this.objectName = hasObject ? identifiers.claim('AnyObject') : undefined;
  }

  nameOf(type: Type): string | undefined {
    return this.#names.get(type);
  }

  /** The name for a record or any of its subtypes, where that differs from the record alone. */
  unionOf(type: Type): string | undefined {
    return this.#unions.get(type);
  }

  /** The descendants that can stand where the record is declared. */
  subtypesOf(record: RecordType): readonly RecordType[] {
    return this.#subtypes.get(record) ?? [];
  }

  importType(name: string): string {
    return this.#import(name).local;
  }

  importValue(name: string): string {
    const entry = this.#import(name);
    entry.isValue = true;
    return entry.local;
  }

  /** The constant that holds a namespace. */
  namespace(uri: string): string {
    let name = this.#namespaces.get(uri);
    if (name === undefined) {
      name = this.#identifiers.claim(this.#namespaces.size === 0 ? 'namespace' : nameFor(uri));
      this.#namespaces.set(uri, name);
    }
    return name;
  }

  /** The constant that holds a typed DataSet's tables. */
  dataSet(set: DataSet): string {
    if (!this.#dataSets.has(set)) {
      const name = this.#identifiers.claim(`${set.name}Schema`);
      const text = `const ${name}: ${this.importType('DataSet')} = ${literal(this, set)};\n`;
      this.#dataSets.set(set, { name, text: `\n${text}` });
    }
    return this.#dataSets.get(set)!.name;
  }

  /** The imports and constants. Ask for it last, when all that they serve has been written. */
  preamble(from: string): string {
    const imports = [...this.#imports]
      .toSorted(([a], [b]) => a.toLowerCase().localeCompare(b.toLowerCase(), 'en'))
      .map(([name, { local, isValue }]) => {
        const specifier = name === local ? name : `${name} as ${local}`;
        return isValue ? specifier : `type ${specifier}`;
      });
    const constants = [...this.#namespaces].map(
      ([uri, name]) => `const ${name} = ${stringLiteral(uri)};\n`,
    );
    constants.push(...Array.from(this.#dataSets.values(), ({ text }) => text));
    return `import { ${imports.join(', ')} } from ${stringLiteral(from)};\n\n${constants.join('')}`;
  }

  /** A contract's own type keeps its name, and the import of the same name gets another. */
  #import(name: string) {
    let entry = this.#imports.get(name);
    if (!entry) {
      const local = builders.includes(name) ? name : this.#identifiers.claim(name);
      this.#imports.set(name, (entry = { local, isValue: false }));
    }
    return entry;
  }

  #addSubtype(record: RecordType): void {
    // `xsi:type` cannot name an anonymous type.
    if (record.abstract || record.xml?.anonymous) return;
    for (let base = record.base; base; base = base.base) {
      if (!this.#subtypes.has(base)) this.#subtypes.set(base, []);
      this.#subtypes.get(base)!.push(record);
    }
  }
}

function nameFor(uri: string): string {
  const words = uri.match(/[A-Za-z][A-Za-z0-9]+/g) ?? [];
  const word = words.findLast((each) => !/^(com|org|net|xsd|asmx|v\d+)$/i.test(each)) ?? 'other';
  return `${word.replace(/^[A-Z]+/, (capitals) => capitals.toLowerCase())}Namespace`;
}
