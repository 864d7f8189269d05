import { ns, type RecordMapping, type TypeMapping, type XmlScope } from '@samewire/codecs';
import type { QName, Type } from '@samewire/core';
import { complexType } from './complex-types.js';
import type { Markup } from './markup.js';
import type { SchemaSet, SymbolSpace } from './schema-set.js';
import { simpleType } from './simple-types.js';

/** How a declaration gives its type: by name, or by a definition inside it. */
export interface TypeUse {
  readonly name?: QName;
  readonly definition?: Markup;
}

/** Writes the types of one scope into the schemas, each where it is first used. */
export class TypeWriter {
  readonly schemas: SchemaSet;
  readonly scope: XmlScope;
  /** Whether an `object` has been written, for which any of the service's types may stand. */
  metObject = false;
  readonly #knownTypes: readonly Type[];
  readonly #headers = new Set<TypeMapping>();
  readonly #givenNames = new Map<TypeMapping, QName>();
  /** The anonymous types around the place that is being written. */
  #open = new Set<TypeMapping>();

  constructor(
    schemas: SchemaSet,
    scope: XmlScope,
    headers: readonly TypeMapping[],
    knownTypes: readonly Type[],
  ) {
    this.#knownTypes = knownTypes;
    this.schemas = schemas;
    this.scope = scope;
    for (let type of scope.encoded ? [] : headers) {
      while (type.kind === 'record' && type.base) type = type.base;
      this.#headers.add(type);
    }
  }

  /** Whether it derives straight from .NET's `SoapHeader`, and so takes `mustUnderstand`. */
  isHeader(record: RecordMapping): boolean {
    return this.#headers.has(record);
  }

  /** Whether defining it in place here would never end. */
  isOpen(type: TypeMapping): boolean {
    return this.#open.has(type);
  }

  use(type: TypeMapping, home: string): TypeUse {
    const encodedStructure = this.scope.encoded && ['record', 'array'].includes(type.kind);
    if (!type.anonymous || encodedStructure || this.isOpen(type)) {
      return { name: this.name(type, home) };
    }
    this.#open.add(type);
    const definition = this.#define(type, home);
    this.#open.delete(type);
    return { definition };
  }

  /** Publishes a type under its name. An anonymous one gets a name, as a base or a part needs. */
  name(type: TypeMapping, home?: string): QName {
    if (type.kind === 'object') this.metObject = true;
    const name = type.anonymous
      ? this.#givenName(type)
      : { name: type.name, namespace: type.namespace };
    if (name.namespace === ns.xsd) return name;
    this.declare('type', name, type, home, () => {
      const definition = this.#define(type, name.namespace, name.name);
      if (type.kind === 'record') for (const subtype of this.#subtypes(type)) this.name(subtype);
      return definition;
    });
    return name;
  }

  /** Declares a global name, for use in the schema of `home`. */
  declare(
    space: SymbolSpace,
    name: QName,
    source: unknown,
    home: string | undefined,
    build: () => Markup,
  ): void {
    this.schemas.open(name.namespace);
    this.schemas.import(name.namespace, home);
    this.schemas.declare(space, name, source, () => {
      const around = this.#open;
      this.#open = new Set();
      const declaration = build();
      this.#open = around;
      return declaration;
    });
  }

  /** .NET writes them last first. Known types keep their order, which may be an imported schema's. */
  #subtypes({ subtypes }: RecordMapping): RecordMapping[] {
    const rank = ({ source }: RecordMapping) => this.#knownTypes.indexOf(source);
    return [...subtypes].reverse().sort((a, b) => rank(a) - rank(b));
  }

  #define(type: TypeMapping, home: string, name?: string): Markup {
    switch (type.kind) {
      case 'primitive':
      case 'enum':
      case 'list':
        return simpleType(this, type, home, name);
      case 'object':
        throw new Error('anyType is built in, and has no definition.');
      default:
        return complexType(this, type, home, name);
    }
  }

  #givenName(type: TypeMapping): QName {
    let given = this.#givenNames.get(type);
    for (let number = 0; !given; number++) {
      const name = { name: type.name + (number || ''), namespace: type.namespace };
      if (this.scope.find(name.name, name.namespace) || this.schemas.has('type', name)) continue;
      this.#givenNames.set(type, (given = name));
    }
    return given;
  }
}
