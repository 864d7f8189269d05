import { type Field, type QName, type RecordType, t, toField, type Type } from '@samewire/core';
import { defined, definedIfAny, unless } from '@samewire/wsdl';
import { attribute, has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { MemberFacts, TypeFacts, TypeId } from '../facts/facts.js';
import { clrNamespace, readableName, type Source } from '../facts/source.js';
import { within } from '../facts/unsupported.js';
import { entryOf, itemOf } from './collections.js';
import {
  contractAttribute,
  emptyRecord,
  statedNamespace,
  wireNameOf,
} from './data-contract-names.js';
import { enumOf, renamed } from './enums.js';
import { frameworkFields } from './framework-fields.js';
import { builtIn, cannotTravel } from './primitives.js';
import { inheritedKeys, keyed, TypeMapper } from './type-mapper.js';

const special = new Map<TypeId, Type>([
  ['System.Uri', t.xsd('anyURI')],
  ['System.Xml.XmlNode[]', t.array(t.xmlNode)],
  ['System.Enum', t.object],
  ['System.ValueType', t.object],
  ['System.Array', t.array(t.object)],
]);

const collectionInterface =
  /^System\.Collections\.(Generic\.)?I(Enumerable|Collection|List|Dictionary)(`\d)?$/;

/** The DataContractSerializer's rules for types. */
export class DataContractTypes extends TypeMapper {
  constructor(source: Source) {
    super(source, 'KnownType');
  }

  field(id: TypeId): Field {
    const plain = this.source.withoutNullable(id);
    return plain === id ? toField(this.type(id), id) : t.nullable(this.type(plain));
  }

  wireName(id: TypeId): QName {
    return wireNameOf(this.source, id, (each) => this.#shell(each));
  }

  /** It has a format of its own, which only its code knows. */
  writesItself(id: TypeId): boolean {
    const names = ['Runtime.Serialization.ISerializable', 'Xml.Serialization.IXmlSerializable'];
    const [asObject, asXml] = names.map((name) => this.source.as(id, `System.${name}`));
    const isOpaque = asObject && !this.#isCollection(id) && !this.source.as(id, 'System.Exception');
    return !this.#builtIn(id) && Boolean(asXml ?? isOpaque);
  }

  protected map(id: TypeId): Type {
    const known = this.#builtIn(id);
    if (known) return known;
    const type = this.source.type(id);
    if (type.kind === 'enum') return this.#enum(id, type);
    if (this.source.as(id, 'System.Exception')) return this.#exception(id, type);
    if (this.writesItself(id)) {
      this.source.warn(type, `${type.name} serializes itself, so its values are XML nodes.`);
      return t.array(t.xmlNode, { name: readableName(this.source, id) });
    }
    if (this.#isCollection(id)) return this.#collection(id, (each) => this.field(each));
    return this.#class(id, type);
  }

  #builtIn(id: TypeId): Type | undefined {
    const { kind, name } = this.source.type(id);
    if (kind === 'interface' && !collectionInterface.test(name)) return t.object;
    return special.get(id) ?? builtIn(this.source, id);
  }

  #shell(id: TypeId): Type {
    this.source.resolved(id);
    const isPlain = this.#isCollection(id) && !contractAttribute(this.source.type(id));
    const item = (each: TypeId) => {
      const plain = this.source.withoutNullable(each);
      return plain === each ? toField(this.#shell(each), each) : t.nullable(this.#shell(plain));
    };
    return (
      this.#builtIn(id) ?? (isPlain ? this.#collection(id, item) : emptyRecord(this.wireName(id)))
    );
  }

  /** A `[Serializable]` class with no `Add` is written by its fields, though it can be listed. */
  #isCollection(id: TypeId): boolean {
    const type = this.source.type(id);
    if (has(type, 'DataContract') || itemOf(this.source, id) === undefined) return false;
    const grows = ['IList', 'IDictionary', 'Generic.ICollection`1'].some((name) =>
      this.source.as(id, `System.Collections.${name}`),
    );
    const isReadOnly = /^System\.Collections\.ObjectModel\.ReadOnly/.test(type.name);
    return !type.serializable || type.adds !== undefined || (grows && !isReadOnly);
  }

  #naming(id: TypeId) {
    const { source } = this;
    const type = source.type(id);
    const namespace = statedNamespace(source, type);
    return {
      name: unless(this.wireName(id).name, readableName(source, id)),
      namespace,
      clrNamespace: namespace === undefined ? clrNamespace(type) || undefined : undefined,
      isReference: contractAttribute(type)?.flag('isReference') || undefined,
    };
  }

  #enum(id: TypeId, type: TypeFacts): Type {
    const members = (type.members ?? []).filter((member) =>
      has(type, 'DataContract') ? has(member, 'EnumMember') : !has(member, 'NonSerialized'),
    );
    const storage = builtIn(this.source, type.underlying!);
    const dataContract = definedIfAny({
      ...this.#naming(id),
      names: has(type, 'DataContract')
        ? renamed(members, (each) => attribute(each, 'EnumMember')?.text('value'))
        : undefined,
      underlying: unless((storage as { primitive: 'int' }).primitive, 'int'),
    });
    return enumOf(type, members, defined({ dataContract }));
  }

  #collection(id: TypeId, field: (id: TypeId) => Field): Type {
    const type = this.source.type(id);
    const own = attribute(type, 'CollectionDataContract');
    const options = own && {
      name: readableName(this.source, id),
      dataContract: defined({
        ...this.#naming(id),
        itemName: own.text('itemName'),
        keyName: own.text('keyName'),
        valueName: own.text('valueName'),
      }),
      ...commentOf(type),
    };
    const entry = entryOf(this.source, id);
    if (entry) return t.dictionary(field(entry[0]), field(entry[1]), options);
    return t.array(field(itemOf(this.source, id)!), options);
  }

  #exception(id: TypeId, type: TypeFacts): Type {
    if (id === 'System.Exception') return t.exception();
    const base = this.type(type.base!);
    if (base.kind !== 'record')
      throw cannotTravel(this.source, id, 'derives from no exception that can');
    if (
      type.members?.some(({ name }) => name === 'GetObjectData') &&
      clrNamespace(type) !== 'System'
    ) {
      this.source.warn(
        type,
        `add the entries that ${type.name}.GetObjectData writes as its members.`,
      );
    }
    return t.exception(readableName(this.source, id), undefined, {
      base,
      dataContract: this.#naming(id),
    });
  }

  #class(id: TypeId, type: TypeFacts): Type {
    const { source } = this;
    const members = this.#members(id, type);
    const base = type.base === undefined ? undefined : within(type, () => this.type(type.base!));
    if (base && base.kind !== 'record') {
      throw cannotTravel(source, id, 'derives from a class that is no data contract');
    }
    const keepsUnknown = source.as(id, 'System.Runtime.Serialization.IExtensibleDataObject');
    const dataContract = definedIfAny({
      ...this.#naming(id),
      extensionData: keepsUnknown && true,
    });
    const options = defined({ dataContract, ...commentOf(type) });
    const fields = () => this.#fields(type, members, base);
    const name = readableName(source, id);
    if (type.kind === 'struct') return t.struct(name, fields, options);
    return t.record(name, fields, { ...options, ...defined({ base, abstract: type.abstract }) });
  }

  #members(id: TypeId, type: TypeFacts): readonly MemberFacts[] {
    const { members = [] } = type;
    if (has(type, 'DataContract')) {
      return members.filter((member) => has(member, 'DataMember') && !member.override);
    }
    if (type.serializable && type.assembly === undefined) return frameworkFields(this.source, id);
    if (type.serializable) {
      return members.filter((member) => member.field && !has(member, 'NonSerialized'));
    }
    const isFilled = ({ field, type: held }: MemberFacts) =>
      !field && this.source.type(held).kind !== 'struct' && this.#isCollection(held);
    return members.filter(
      (member) =>
        member.public &&
        !member.override &&
        !has(member, 'IgnoreDataMember') &&
        member.type !== 'System.Runtime.Serialization.ExtensionDataObject' &&
        (member.writable || isFilled(member)),
    );
  }

  #fields(type: TypeFacts, members: readonly MemberFacts[], base: RecordType | undefined) {
    const byFields = type.serializable && !has(type, 'DataContract');
    const entries = members.map((member): [string, Field] => {
      const given = has(type, 'DataContract') ? attribute(member, 'DataMember') : undefined;
      const key = member.name.replace(/^<(.*)>k__BackingField$/, '$1');
      const dataContract = definedIfAny({
        name: unless(given?.text('name') ?? member.name, key),
        order: given?.number('order'),
        isRequired:
          (byFields ? !has(member, 'OptionalField') : given?.flag('isRequired')) || undefined,
        emitDefaultValue: unless(given?.flag('emitDefaultValue'), true),
      });
      const field = within(member, () => this.field(member.type));
      return [key, t.field(field, { ...defined({ dataContract }), ...commentOf(member) })];
    });
    return keyed(entries, namedAsData, inheritedKeys(base));
  }
}

/** Keeps a member's name on the wire where its key is another. */
export function namedAsData(field: Field, name: string): Field {
  return field.dataContract?.name === undefined
    ? t.field(field, { dataContract: { name } })
    : field;
}
