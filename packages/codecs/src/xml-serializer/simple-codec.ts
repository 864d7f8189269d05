import type { ListType, PrimitiveType, QName, SimpleType } from '@samewire/core';
import { describeValue, type Lexical, xmlSerializerLexical } from '../lexical/index.js';
import { ValueError } from '../lexical/value-error.js';
import { encodeLocalName, encodeNameToken } from '../xml/encode-name.js';
import { decodeName } from '../xml/names.js';
import type { XmlReader } from '../xml/reader.js';
import { resolveQName } from '../xml/schema-instance.js';
import { enumLexical } from './enum-codec.js';
import type { WriteState } from './state.js';
import { expectString } from '../handler-values.js';

/** Turns text into a value and back. Only qualified names need the second arguments. */
export interface SimpleCodec {
  parse(text: string, scope: Pick<XmlReader, 'lookupNamespace'>): unknown;
  format(value: unknown, names: Pick<WriteState, 'qualify'>): string;
  /** `plain` text needs no escaping. `scoped` text depends on the prefixes of its element. */
  readonly nature: 'plain' | 'text' | 'scoped';
  /** The XmlSerializer reads every other type from its text, so only bytes gain by a record. */
  readonly textType?: 'bytes';
}

export function simpleCodec(type: SimpleType): SimpleCodec {
  if (type.kind === 'enum') return { ...enumLexical(type), nature: 'text' };
  if (type.kind === 'list') return listCodec(type);
  if (type.primitive === 'string') return { ...stringLexical(type), nature: 'text' };
  if (type.primitive === 'qname') return qnameCodec;
  const { parse, format } = xmlSerializerLexical[type.primitive];
  // .NET writes no bytes as an empty tag, but empty hex with an end tag.
  if (type.primitive === 'bytes') return { parse, format, nature: 'text', textType: 'bytes' };
  return { parse, format, nature: 'plain' };
}

const nameEncoders = new Map<string | undefined, (name: string) => string>([
  ['NCName', encodeLocalName],
  ['Name', (name) => encodeLocalName(name).replace(/_x003A_/g, ':')],
  ['NMTOKEN', encodeNameToken],
  ['NMTOKENS', (names) => names.split(' ').map(encodeNameToken).join(' ')],
]);

function stringLexical({ xsd }: PrimitiveType): Lexical<string> {
  if (xsd === undefined || xsd === 'normalizedString' || xsd === 'anySimpleType') {
    return { parse: (text) => text, format: expectString };
  }
  const encode = nameEncoders.get(xsd);
  // .NET checks none of these types. It only trims them, and escapes those that are names.
  if (!encode) return { parse: (text) => text.trim(), format: expectString };
  return {
    parse: (text) => decodeName(text.trim()),
    format: (value) => encode(expectString(value)),
  };
}

const qnameCodec: SimpleCodec = {
  nature: 'scoped',
  parse(text, scope) {
    const { name, namespace } = resolveQName(text.trim(), scope);
    return { name: decodeName(name), namespace };
  },
  format(value, names) {
    const qname = value as Partial<QName> | null | undefined;
    if (typeof qname?.name !== 'string' || typeof qname.namespace !== 'string') {
      throw new ValueError(`expected { name, namespace }, but found ${describeValue(value)}`);
    }
    return names.qualify({ name: encodeLocalName(qname.name), namespace: qname.namespace });
  },
};

function listCodec(type: ListType): SimpleCodec {
  const item = simpleCodec(type.item);
  return {
    nature: item.nature === 'scoped' ? 'scoped' : 'text',
    // .NET splits at every space, so two in a row hold an empty item.
    parse: (text, scope) =>
      text === '' ? [] : text.split(/\s/).map((each) => item.parse(each, scope)),
    format(value, names) {
      if (!Array.isArray(value)) {
        throw new ValueError(`expected an array, but found ${describeValue(value)}`);
      }
      return Array.from(value, (each) => item.format(each, names)).join(' ');
    },
  };
}
