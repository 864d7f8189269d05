import {
  allMembers,
  type ArrayMapping,
  type ContentMapping,
  type DataMapping,
  descendants,
  type MemberMapping,
  type NodeMapping,
  ns,
  type RecordMapping,
} from '@samewire/codecs';
import { annotation, markup, type Markup, wsdlNamespace } from './markup.js';
import { attributesOf, particleOf } from './members.js';
import { xsd } from './simple-types.js';
import type { TypeWriter } from './type-writer.js';
import { typedSchemaOf } from './typed-data-sets.js';

export const soapArray = { name: 'Array', namespace: ns.soap11Encoding };

/** The definition of a complex type in the schema of `home`. One without a name stands in place. */
export function complexType(
  writer: TypeWriter,
  type: RecordMapping | ArrayMapping | NodeMapping | DataMapping,
  home: string,
  name?: string,
): Markup {
  switch (type.kind) {
    case 'record':
      return recordType(writer, type, home, name);
    case 'array': {
      const content = (writer.scope.encoded ? encodedItems : literalItems)(writer, type, home);
      const mixed = type.items.text && 'true';
      return markup('s:complexType', { name, mixed }, annotation(type.source.doc), content);
    }
    case 'xml': {
      const mixed = type.source.mixed ? 'true' : undefined;
      return markup('s:complexType', { name, mixed }, markup('s:sequence', {}, markup('s:any')));
    }
    case 'data': {
      const typed = typedSchemaOf(type.source);
      const located = typed && writer.schemas.importTyped(typed, home);
      const content = located ? markup('s:any', { namespace: typed.namespace }) : dataContent(type);
      return markup('s:complexType', { name }, markup('s:sequence', {}, content));
    }
  }
}

/** The type of the element around an operation's parameters. */
export function wrapperType(
  writer: TypeWriter,
  members: readonly MemberMapping[],
  home: string,
  name?: string,
): Markup {
  return markup(
    's:complexType',
    { name, mixed: textOf(members) && 'true' },
    groupOf(writer, members, home, 's:sequence'),
    attributesOf(writer, members, home, false),
  );
}

function recordType(writer: TypeWriter, record: RecordMapping, home: string, name?: string) {
  const { source, members } = record;
  const simple = hasSimpleContent(record);
  const text = textOf(members)?.text;
  const extended = record.base ?? (simple ? text?.type : undefined);
  const base = extended && writer.name(extended, home);
  const content = [
    groupOf(writer, members, home, source.xml?.all ? 's:all' : 's:sequence'),
    attributesOf(writer, members, home, writer.isHeader(record)),
  ];
  const inheritsText = record.base !== undefined && textOf(allMembers(record.base)) !== undefined;
  const derivation =
    base &&
    markup(
      simple ? 's:simpleContent' : 's:complexContent',
      { mixed: simple ? undefined : String(inheritsText) },
      markup('s:extension', { base }, ...content),
    );
  return markup(
    's:complexType',
    {
      name,
      abstract: source.abstract && name ? 'true' : undefined,
      mixed: text && !simple ? 'true' : undefined,
    },
    annotation(source.doc),
    ...(derivation ? [derivation] : content),
  );
}

/** A subtype cannot add elements to simple content, so the whole family decides. */
function hasSimpleContent(record: RecordMapping): boolean {
  let root = record;
  while (root.base) root = root.base;
  const member = textOf(root.members);
  if (!member?.text || member.repeated) return false;
  if (member.text.type.kind === 'list' && member.text.type.anonymous) return false;
  return ![root, record, ...descendants(root)].some(({ members }) =>
    members.some((other) => other.role === 'content' && (other.elements.length > 0 || other.any)),
  );
}

function textOf(members: readonly MemberMapping[]): ContentMapping | undefined {
  return members.find(
    (member): member is ContentMapping => member.role === 'content' && member.text !== undefined,
  );
}

function groupOf(writer: TypeWriter, members: readonly MemberMapping[], home: string, tag: string) {
  const particles = members.flatMap((member) =>
    member.role === 'content' ? (particleOf(writer, member, home) ?? []) : [],
  );
  return particles.length > 0 ? markup(tag, {}, particles) : undefined;
}

function literalItems(writer: TypeWriter, array: ArrayMapping, home: string): Markup | undefined {
  const particle = particleOf(writer, array.items, home);
  return particle?.tag === 's:choice' ? particle : particle && markup('s:sequence', {}, particle);
}

function encodedItems(writer: TypeWriter, array: ArrayMapping, home: string): Markup {
  writer.schemas.import(ns.soap11Encoding, home);
  writer.schemas.import(wsdlNamespace, home);
  const [only, other] = array.items.elements;
  const item = only && !other ? writer.name(only.type, home) : xsd('anyType');
  const arrayType = markup('s:attribute', {
    'wsdl:arrayType': { name: `${item.name}[]`, namespace: item.namespace },
    ref: { name: 'arrayType', namespace: ns.soap11Encoding },
  });
  const restriction = markup('s:restriction', { base: soapArray }, arrayType);
  return markup('s:complexContent', { mixed: 'false' }, restriction);
}

/**
 * The shapes by which .NET Framework's tools know a DataSet and a DataTable. A typed DataSet that
 * has no schema to publish gets the plain one, since its schema travels in each message.
 */
export function dataContent({ source }: Pick<DataMapping, 'source'>): Markup[] {
  if (source.kind === 'dataSet') {
    return [markup('s:element', { ref: xsd('schema') }), markup('s:any')];
  }
  const diffgram = 'urn:schemas-microsoft-com:xml-diffgram-v1';
  const processContents = 'lax';
  return [
    markup('s:any', { minOccurs: '0', maxOccurs: 'unbounded', namespace: ns.xsd, processContents }),
    markup('s:any', { minOccurs: '1', namespace: diffgram, processContents }),
  ];
}
