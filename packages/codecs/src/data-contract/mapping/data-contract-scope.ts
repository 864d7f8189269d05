import {
  type ArrayType,
  ContractError,
  type DataContractOptions,
  type EnumType,
  type Field,
  isReferenceType,
  type ListType,
  type QName,
  type RecordType,
  t,
  toField,
  type Type,
} from '@samewire/core';
import { wireName } from '../../xml/names.js';
import { ns } from '../../xml/namespaces.js';
import { primitiveName } from './built-in-contracts.js';
import type { ClassContract, DataContract, DataElement, DataMember } from './contracts.js';
import { defaultPattern, genericName, isBuiltInNamespace } from './generic-name.js';
import { dataContractNs } from './namespaces.js';

type OpenClass = ClassContract & { members: DataMember[]; subtypes: ClassContract[] };
type Named = EnumType | RecordType | ArrayType | ListType;

/**
 * The types of one service in the DataContract format. All of them are known types to each other,
 * so map every type before building a reader or writer.
 */
export class DataContractScope {
  readonly #options: DataContractOptions;
  readonly #byType = new Map<Type, DataContract>();
  readonly #byName = new Map<string, DataContract>();
  readonly #unfinished: OpenClass[] = [];
  #busy = false;

  constructor(options: DataContractOptions = {}) {
    this.#options = options;
  }

  get resolver(): DataContractOptions['resolver'] {
    return this.#options.resolver;
  }

  /** The enums, classes, collections and dictionaries, in the order that they were met. */
  get types(): DataContract[] {
    return [...this.#byName.values()];
  }

  find({ name, namespace }: QName): DataContract | undefined {
    return this.#byName.get(`${name} ${namespace}`);
  }

  type(source: Type): DataContract {
    const outermost = !this.#busy;
    this.#busy = true;
    try {
      let type = this.#byType.get(source);
      if (!type) this.#byType.set(source, (type = this.#map(source)));
      // Members are mapped from a queue, since a large schema's chain would overflow the stack.
      if (outermost) this.#finishClasses();
      return type;
    } finally {
      if (outermost) this.#busy = false;
    }
  }

  /** A field in the element that it has by default: `key`, unless `usual` has another name. */
  element(key: string, given: Field, usual: { namespace: string; name?: string }): DataElement {
    if (given.role === 'anyAttribute') throw unsupported(`${key}: an attribute wildcard`);
    const field = given.repeated ? asCollection(given) : given;
    const { name = usual.name ?? key, namespace = usual.namespace } = field.dataContract ?? {};
    const type = this.type(field.type);
    for (const known of field.knownTypes) this.type(known);
    const nillable = field.nullable || (isReferenceType(field.type) && !field.required);
    return { key, field, name: wireName(name), namespace, type, nillable };
  }

  /** A field as a document's root or a fault's detail, which is named after its type. */
  root(key: string, field: Field): DataElement {
    const { kind, name, namespace } = this.element(key, field, { namespace: '' }).type;
    if (kind === 'data' && name === 'DataSet')
      return this.element(key, field, { name, namespace: '' });
    const home = isBuiltInNamespace(namespace) ? dataContractNs.serialization : namespace;
    return this.element(key, field, { name, namespace: home });
  }

  #map(source: Type): DataContract {
    switch (source.kind) {
      case 'primitive':
        return { kind: 'primitive', source, ...primitiveName(source) };
      case 'enum':
        return this.#enum(source);
      case 'record':
        return this.#class(source);
      case 'list':
        return this.#collection(source, toField(source.item, 'item'));
      case 'array':
        if (source.dictionary) return this.#dictionary(source, source.dictionary);
        if (source.item.type.kind !== 'xml' || !source.item.type.mixed) {
          return this.#collection(source, source.item);
        }
        return { kind: 'xml', source, holds: 'nodes', ...inXml('ArrayOfXmlNode') };
      case 'object':
        return { kind: 'object', source, name: 'anyType', namespace: ns.xsd };
      case 'xml':
        if (source.mixed) return { kind: 'xml', source, holds: 'node', ...inXml('XmlNode') };
        return { kind: 'xml', source, holds: 'element', ...inXml('XmlElement') };
      case 'dataSet':
      case 'dataTable': {
        const name = source.kind === 'dataSet' ? 'DataSet' : 'DataTable';
        return { kind: 'data', source, name, namespace: dataContractNs.systemData };
      }
      case 'choice':
        throw unsupported('A choice');
    }
  }

  #enum(source: EnumType): DataContract {
    const names = new Map(Object.entries(source.dataContract?.names ?? {}));
    const members = source.members.map((each) => ({
      ...each,
      wireName: names.get(each.name) ?? each.name,
    }));
    return this.#register({ kind: 'enum', source, ...this.#name(source, source.name), members });
  }

  #class(source: RecordType): DataContract {
    const base = source.base && (this.type(source.base) as OpenClass);
    const { isReference = base?.isReference ?? false, extensionData } = source.dataContract ?? {};
    if (base && isReference !== base.isReference) {
      throw new ContractError(`${source.name}: isReference must be as in its base, ${base.name}.`);
    }
    if (isReference && source.struct) {
      throw new ContractError(`${source.name}: a struct is copied, so it cannot be isReference.`);
    }
    const type: OpenClass = {
      kind: 'class',
      source,
      ...this.#name(source, source.name),
      base,
      members: [],
      subtypes: [],
      isReference,
      serializable: source.dataContract?.serializable || base?.serializable,
      extensionData: Boolean(extensionData || base?.extensionData),
    };
    base?.subtypes.push(type);
    this.#unfinished.push(type);
    return this.#register(type);
  }

  #finishClasses(): void {
    for (const { source, members, serializable, ...type } of this.#unfinished) {
      const namespace = serializable ? '' : type.namespace;
      for (const [key, field] of source.fields) {
        const element = this.element(key, field, { namespace });
        const twin = members.find(({ name }) => name === element.name);
        if (twin) {
          throw new ContractError(`${source.name}: ${twin.key} and ${key} have one name.`);
        }
        const { isRequired = field.required, emitDefaultValue = true } = field.dataContract ?? {};
        members.push({ ...element, namespace, isRequired, emitDefaultValue });
      }
      if (!source.dataContract?.ordered && !serializable) members.sort(compareMembers);
    }
    this.#unfinished.length = 0;
  }

  #collection(source: ArrayType | ListType, field: Field): DataContract {
    const name = this.#collectionName(source, this.#argumentName(field));
    const options = source.dataContract;
    const itemName = options?.itemName ?? this.type(field.type).name;
    const item = this.element('item', field, { name: itemName, namespace: name.namespace });
    const isReference = options?.isReference ?? false;
    return this.#register({ kind: 'collection', source, ...name, item, isReference });
  }

  #dictionary(source: ArrayType, fields: { key: Field; value: Field }): DataContract {
    const parts = [fields.key, fields.value].map((field) => this.#argumentName(field));
    const pair = genericName(defaultPattern('KeyValue', parts), parts);
    const name = this.#collectionName(source, { name: pair, namespace: dataContractNs.arrays });
    const { namespace } = name;
    const { itemName = pair, keyName, valueName, isReference = false } = source.dataContract ?? {};
    return this.#register({
      kind: 'dictionary',
      source,
      ...name,
      itemName: wireName(itemName),
      key: this.element('key', fields.key, { name: keyName ?? 'Key', namespace }),
      value: this.element('value', fields.value, { name: valueName ?? 'Value', namespace }),
      isReference,
    });
  }

  /** A collection with a name is a class of its own, as with `[CollectionDataContract]`. */
  #collectionName(source: ArrayType | ListType, item: QName): QName {
    const own = source.dataContract?.name ?? source.name;
    if (own !== undefined) return this.#name(source, own);
    const usual = isBuiltInNamespace(item.namespace) ? dataContractNs.arrays : item.namespace;
    const namespace = source.dataContract?.namespace ?? source.namespace ?? usual;
    return { name: `ArrayOf${item.name}`, namespace };
  }

  /** `int?` is the generic `Nullable<int>`. */
  #argumentName({ type, nullable }: Field): QName {
    const plain = this.type(type);
    if (!nullable || isReferenceType(type)) return plain;
    return { name: genericName('NullableOf{0}{#}', [plain]), namespace: dataContractNs.system };
  }

  #name(source: Named, own: string): QName {
    const { dataContract: options, typeArguments = [] } = source;
    const parts = typeArguments.map((each) => this.#argumentName(toField(each, own)));
    const name =
      parts.length > 0
        ? genericName(options?.name ?? defaultPattern(own, parts), parts)
        : (options?.name ?? own);
    const clr = options?.clrNamespace ?? this.#options.clrNamespace ?? '';
    const { namespaces = {} } = this.#options;
    const usual = Object.hasOwn(namespaces, clr)
      ? namespaces[clr]!
      : dataContractNs.clr + encodeURI(clr);
    const shared = options?.clrNamespace === undefined ? source.namespace : undefined;
    return { name: wireName(name), namespace: options?.namespace ?? shared ?? usual };
  }

  #register(type: DataContract): DataContract {
    const other = this.find(type);
    if (!other) this.#byName.set(`${type.name} ${type.namespace}`, type);
    else if (!sameCollection(type, other)) {
      throw new ContractError(
        `Two different types are named ${type.name} in the namespace "${type.namespace}". ` +
          'Use one type in both places, or give one another name or namespace.',
      );
    }
    return other ? { ...type } : type;
  }
}

function inXml(name: string): QName {
  return { name, namespace: dataContractNs.systemXml };
}

function unsupported(what: string): ContractError {
  return new ContractError(`${what} has no DataContract form. Use the format 'xmlSerializer'.`);
}

function asCollection(field: Field): Field {
  const { dataContract, ...rest } = field;
  const item: Field = { ...rest, repeated: false, optional: false, role: 'element' };
  return { ...toField(t.array(item), 'item'), doc: field.doc, dataContract };
}

/** Those with no order first, and names by their UTF-16 code units. */
function compareMembers(a: DataMember, b: DataMember): number {
  const orderOf = ({ field }: DataMember) => field.dataContract?.order ?? -1;
  return orderOf(a) - orderOf(b) || (a.name < b.name ? -1 : 1);
}

/** As `int[]` and `List<int>`, collections of the same items share one name. */
function sameCollection(a: DataContract, b: DataContract): boolean {
  const outline = (type: DataContract) => {
    if (type.kind !== 'collection' && type.kind !== 'dictionary') return undefined;
    const parts = type.kind === 'collection' ? [type.item] : [type.key, type.value];
    const names = parts.map(({ name, type }) => [name, type.name, type.namespace]);
    return JSON.stringify([type.isReference, 'itemName' in type && type.itemName, names]);
  };
  return outline(a) !== undefined && outline(a) === outline(b);
}
