import {
  type ArrayType,
  ContractError,
  type EnumType,
  isReferenceType,
  type ListType,
  type PrimitiveType,
  type RecordType,
  toField,
  type Type,
  type TypeOptions,
} from '@samewire/core';
import { wireName } from '../../xml/names.js';
import { ns } from '../../xml/namespaces.js';
import { builtInTypes, clrNames } from './built-in-types.js';
import { checkMembers, mapContent, mapMember } from './map-member.js';
import {
  allMembers,
  type ArrayMapping,
  type ContentMapping,
  type MemberMapping,
  type RecordMapping,
  type SimpleMapping,
  type TypeMapping,
} from './mappings.js';

type OpenRecord = RecordMapping & { members: MemberMapping[]; subtypes: RecordMapping[] };

/**
 * The types of one service in the XmlSerializer format. As in .NET, any of them may stand for
 * `object` or for its base type, so map every type before building a reader or writer.
 */
export class XmlScope {
  /** SOAP section 5 encoding instead of literal XML. */
  readonly encoded: boolean;
  readonly #byType = new Map<Type, Map<string, TypeMapping>>();
  readonly #byName = new Map<string, TypeMapping>();
  readonly #unfinished: OpenRecord[] = [];
  #busy = false;
  #outerContext = '';

  constructor(options: { encoded?: boolean } = {}) {
    this.encoded = options.encoded ?? false;
  }

  /** The named types that are not built in, in the order that they were met. */
  get types(): TypeMapping[] {
    return [...this.#byName.values()];
  }

  find(name: string, namespace: string): TypeMapping | undefined {
    return this.#byName.get(`${name} ${namespace}`);
  }

  /** A type with no namespace of its own takes that of its `context`, so it may map twice. */
  type(type: Type, context: string): TypeMapping {
    const outermost = !this.#busy;
    this.#busy = true;
    if (outermost) this.#outerContext = context;
    try {
      const mapping = this.#cached(type, context);
      // Members are mapped from a queue, since a large schema's chain would overflow the stack.
      if (outermost) this.#finishRecords();
      return mapping;
    } finally {
      if (outermost) this.#busy = false;
    }
  }

  /** As with `[XmlInclude]`, which gives a type the service's namespace and not its holder's. */
  include(known: Type, declared: Type, context: string): void {
    // A base with no namespace follows its holder, and its subtypes must then go with it.
    const follows =
      declared.kind === 'record' && (declared.xml?.namespace ?? declared.namespace) === undefined;
    this.type(known, this.#busy && !follows ? this.#outerContext : context);
  }

  #cached(type: Type, context: string): TypeMapping {
    const options: TypeOptions | undefined =
      type.kind === 'primitive' ? type.derivation : (type as TypeOptions);
    // In SOAP encoding, a class or an enum does not inherit from the type that holds it.
    const inherits = !this.encoded || (type.kind !== 'record' && type.kind !== 'enum');
    const usual = inherits ? context : this.#outerContext;
    const namespace = options?.xml?.namespace ?? options?.namespace ?? usual;
    let byNamespace = this.#byType.get(type);
    if (!byNamespace) this.#byType.set(type, (byNamespace = new Map()));
    let mapping = byNamespace.get(namespace);
    if (!mapping) byNamespace.set(namespace, (mapping = this.#map(type, namespace)));
    return mapping;
  }

  #map(source: Type, namespace: string): TypeMapping {
    const unnamed = { namespace, anonymous: true };
    switch (source.kind) {
      case 'primitive':
        return this.#primitive(source, namespace);
      case 'enum':
        return this.#enum(source, namespace);
      case 'list':
        return this.#list(source, namespace);
      case 'record':
        return this.#record(source, namespace);
      case 'array':
        return this.#array(source, namespace);
      case 'object':
        return { kind: 'object', source, name: 'anyType', namespace: ns.xsd, anonymous: false };
      case 'xml':
        return { kind: 'xml', source, name: source.mixed ? 'XmlNode' : 'XmlElement', ...unnamed };
      case 'dataSet':
        return { kind: 'data', source, name: 'DataSet', ...unnamed };
      case 'dataTable':
        return { kind: 'data', source, name: 'DataTable', ...unnamed };
      case 'choice':
        throw new ContractError('A choice has no element of its own, so it must be a member.');
    }
  }

  #primitive(source: PrimitiveType, namespace: string): TypeMapping {
    const { derivation } = source;
    if (!derivation) {
      const builtIn = source.xsd
        ? { name: source.xsd, namespace: ns.xsd }
        : builtInTypes[source.primitive];
      return { kind: 'primitive', source, ...builtIn, anonymous: false, parts: [] };
    }
    const parts = (derivation.union ?? [derivation.base!]).map(
      (part) => this.#cached(part, namespace) as SimpleMapping,
    );
    const named = naming(derivation.name, derivation, namespace);
    return this.#register({ kind: 'primitive', source, ...named, parts });
  }

  #enum(source: EnumType, namespace: string): TypeMapping {
    return this.#register({ kind: 'enum', source, ...naming(source.name, source, namespace) });
  }

  #list(source: ListType, namespace: string): TypeMapping {
    const item = this.#cached(source.item, namespace) as SimpleMapping;
    const named = naming(source.name ?? `ListOf${pascal(item.name)}`, source, namespace);
    const anonymous = named.anonymous || source.name === undefined;
    return this.#register({ kind: 'list', source, ...named, anonymous, item });
  }

  #record(source: RecordType, namespace: string): TypeMapping {
    const base = source.base && (this.#cached(source.base, namespace) as OpenRecord);
    const named = naming(this.#genericName(source, namespace), source, namespace);
    const record: OpenRecord = {
      kind: 'record',
      source,
      ...named,
      base,
      members: [],
      subtypes: [],
    };
    // `xsi:type` cannot name an anonymous type.
    if (!record.anonymous) base?.subtypes.push(record);
    this.#unfinished.push(record);
    return this.#register(record);
  }

  /** `Pair<int, string>` is `PairOfInt32String`. */
  #genericName({ name, typeArguments }: RecordType, namespace: string): string {
    if (!typeArguments?.length) return name;
    const names = typeArguments.map((argument) => {
      const { type, nullable } = toField(argument, name);
      const own = type.kind === 'primitive' ? clrNames[type.primitive] : undefined;
      const plain = own ?? (type.kind === 'object' ? 'Object' : this.#cached(type, namespace).name);
      return nullable && !isReferenceType(type) ? `NullableOf${plain}` : plain;
    });
    return `${name}Of${names.join('')}`;
  }

  #finishRecords(): void {
    for (const record of this.#unfinished) {
      const place = { namespace: record.namespace, unqualified: this.encoded };
      for (const [key, field] of record.source.fields) {
        if (field.script !== 'only') record.members.push(mapMember(this, key, field, place));
      }
      checkMembers(record.source.name, allMembers(record), record.source.xml?.ordered ?? false);
    }
    this.#unfinished.length = 0;
  }

  #array(source: ArrayType, context: string): TypeMapping {
    const { item } = source;
    if (source.dictionary && this.encoded) {
      throw new ContractError('SOAP encoding has no dictionaries. Use an array of records.');
    }
    const declared = source.xml?.namespace ?? source.namespace;
    const namespace = declared ?? item.xml.namespace ?? context;
    const single = item.role === 'element' && item.type.kind !== 'choice';
    const itemName = single ? this.#cached(item.type, namespace).name : undefined;
    const place = { namespace, name: itemName, nillable: true, unqualified: this.encoded };
    const items = mapContent(this, 'item', { ...item, repeated: true }, place);
    const explicit = source.xml?.name ?? source.name;
    const stem = explicit ?? `ArrayOf${pascal(itemName ?? 'Choice')}`;
    const named = naming(stem, source, namespace);
    const array: ArrayMapping = { kind: 'array', source, ...named, items };
    if (array.anonymous) return array;
    // Arrays that look the same share a schema type. As in .NET, others get a number.
    for (let number = single || explicit ? 0 : 1; ; number++) {
      const name = named.name + (number || '');
      const other = this.find(name, namespace);
      if (other?.kind === 'array' && sameItems(other.items, items)) return other;
      if (!other || explicit) return this.#register({ ...array, name });
    }
  }

  #register(mapping: TypeMapping): TypeMapping {
    if (mapping.anonymous) return mapping;
    if (this.find(mapping.name, mapping.namespace)) {
      throw new ContractError(
        `Two different types are named ${mapping.name} in the namespace "${mapping.namespace}". ` +
          'Use one type in both places, or give one another name or namespace.',
      );
    }
    this.#byName.set(`${mapping.name} ${mapping.namespace}`, mapping);
    return mapping;
  }
}

function naming(name: string, options: TypeOptions, namespace: string) {
  const anonymous = options.xml?.anonymous ?? false;
  return { name: wireName(options.xml?.name ?? name), namespace, anonymous };
}

/** .NET upper-cases the whole of a name of one or two letters. */
export function pascal(name: string): string {
  return name.length <= 2 ? name.toUpperCase() : name[0]!.toUpperCase() + name.slice(1);
}

function sameItems(a: ContentMapping, b: ContentMapping): boolean {
  return (
    a.tagged === b.tagged &&
    a.text?.type === b.text?.type &&
    a.any?.key === b.any?.key &&
    a.elements.length === b.elements.length &&
    a.elements.every((element, index) => {
      const other = b.elements[index]!;
      return (
        element.key === other.key &&
        element.name === other.name &&
        element.namespace === other.namespace &&
        element.nillable === other.nillable &&
        element.type === other.type
      );
    })
  );
}
