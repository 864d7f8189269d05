import {
  builtInContracts,
  type ClassContract,
  type CollectionContract,
  type DataContract,
  dataContractNs,
  type DataMember,
  type DictionaryContract,
  type EnumContract,
} from '@samewire/codecs';
import { dataContent } from '../publish/complex-types.js';
import { markup, type Markup } from '../publish/markup.js';
import { xsd } from '../publish/simple-types.js';
import { actualType, annotate, enumStorage, genericType, note } from './annotations.js';
import type { DataContractWriter } from './data-contract-writer.js';
import { ser } from './serialization-schema.js';

const sequence = (...particles: (Markup | Markup[])[]) => markup('s:sequence', {}, ...particles);

/** The global definition of a type. Built-in types and those that stand in place have none. */
export function namedType(writer: DataContractWriter, type: DataContract): Markup | undefined {
  switch (type.kind) {
    case 'class':
      return classType(writer, type);
    case 'collection':
    case 'dictionary':
      return collectionType(writer, type);
    case 'enum':
      return enumType(writer, type);
    default:
      return dateTimeOffsetType(writer, type);
  }
}

/** The definition of XML and of DataSets, which is repeated inside each element that holds one. */
export function typeInPlace(type: DataContract): Markup | undefined {
  if (type.kind === 'data') {
    const content = sequence(dataContent(type));
    return markup('s:complexType', {}, annotate(undefined, actualType(type)), content);
  }
  if (type.kind !== 'xml') return undefined;
  const maxOccurs = type.holds === 'element' ? undefined : 'unbounded';
  const content = sequence(markup('s:any', { minOccurs: '0', maxOccurs, processContents: 'lax' }));
  if (type.holds === 'element') return markup('s:complexType', {}, content);
  return markup('s:complexType', { mixed: 'true' }, content, markup('s:anyAttribute'));
}

function classType(writer: DataContractWriter, type: ClassContract): Markup {
  const { name, namespace, source, base } = type;
  const members = type.serializable
    ? !base && anyEntries(writer, namespace)
    : [sequence(type.members.map((member) => memberElement(writer, member)))];
  const notes = annotate(
    source.doc,
    genericType(writer.scope, type),
    source.struct ? valueType(writer, namespace) : undefined,
  );
  if (!base)
    return markup('s:complexType', { name }, notes, members || undefined, identity(writer, type));
  const extension = markup(
    's:extension',
    { base: writer.name(base, namespace) },
    members || undefined,
  );
  const content = markup('s:complexContent', { mixed: 'false' }, extension);
  return markup('s:complexType', { name }, notes, content);
}

/** The shape by which .NET's tools know an `ISerializable` class. */
function anyEntries(writer: DataContractWriter, home: string): Markup[] {
  writer.schemas.import(dataContractNs.serialization, home);
  const any = {
    minOccurs: '0',
    maxOccurs: 'unbounded',
    namespace: '##local',
    processContents: 'skip',
  };
  return [sequence(markup('s:any', any)), markup('s:attribute', { ref: ser('FactoryType') })];
}

function memberElement(writer: DataContractWriter, member: DataMember): Markup {
  const occurs = { minOccurs: member.isRequired ? undefined : '0' };
  const omitted = member.emitDefaultValue
    ? undefined
    : note('DefaultValue', { EmitDefaultValue: 'false' });
  if (!writer.isRedeclared(member)) return writer.element(member, occurs, omitted);
  // XML Schema gives one name only one type in a content model.
  const element = writer.element(member, occurs, actualType(member.type), omitted);
  const children = element.children.filter(({ tag }) => tag === 's:annotation');
  return { ...element, attributes: { ...element.attributes, type: xsd('anyType') }, children };
}

function collectionType(
  writer: DataContractWriter,
  type: CollectionContract | DictionaryContract,
): Markup {
  const occurs = { minOccurs: '0', maxOccurs: 'unbounded' };
  const { namespace } = type;
  const pair = ({ key, value }: DictionaryContract) =>
    sequence([key, value].map((each) => writer.element({ ...each, namespace })));
  const item =
    type.kind === 'collection'
      ? writer.element({ ...type.item, namespace }, occurs)
      : markup(
          's:element',
          { ...occurs, name: type.itemName },
          markup('s:complexType', {}, pair(type)),
        );
  const isDictionary = type.kind === 'dictionary' ? note('IsDictionary', 'true') : undefined;
  return markup(
    's:complexType',
    { name: type.name },
    annotate(type.source.doc, isDictionary, genericType(writer.scope, type)),
    sequence(item),
    identity(writer, type),
  );
}

function enumType(writer: DataContractWriter, type: EnumContract): Markup {
  const { name, namespace, source, members } = type;
  const facets = members.map(({ wireName, value }, index) => {
    const facet = markup('s:enumeration', { value: wireName });
    if (value === (source.flags ? 1n << BigInt(index) : BigInt(index))) return facet;
    writer.schemas.import(dataContractNs.serialization, namespace);
    return { ...facet, children: [annotate(undefined, note('EnumerationValue', `${value}`))!] };
  });
  const restriction = markup('s:restriction', { base: xsd('string') }, facets);
  const stated = source.dataContract?.underlying;
  const values = members.map(({ value }) => value);
  return markup(
    's:simpleType',
    { name },
    annotate(source.doc, enumStorage(values, stated && builtInContracts[stated].name)),
    source.flags ? markup('s:list', {}, markup('s:simpleType', {}, restriction)) : restriction,
  );
}

function dateTimeOffsetType(writer: DataContractWriter, type: DataContract): Markup | undefined {
  if (type.kind !== 'primitive' || type.source.primitive !== 'dateTimeOffset') return undefined;
  return markup(
    's:complexType',
    { name: type.name },
    annotate(undefined, valueType(writer, type.namespace)),
    sequence(
      markup('s:element', { name: 'DateTime', type: xsd('dateTime') }),
      markup('s:element', { name: 'OffsetMinutes', type: xsd('short') }),
    ),
  );
}

function valueType(writer: DataContractWriter, home: string): Markup {
  writer.schemas.import(dataContractNs.serialization, home);
  return note('IsValueType', 'true');
}

function identity(writer: DataContractWriter, type: { isReference: boolean; namespace: string }) {
  if (!type.isReference) return undefined;
  writer.schemas.import(dataContractNs.serialization, type.namespace);
  return ['Id', 'Ref'].map((name) => markup('s:attribute', { ref: ser(name) }));
}
