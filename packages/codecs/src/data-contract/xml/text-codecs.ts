import type { QName } from '@samewire/core';
import {
  describeValue,
  type Lexical,
  ValueError,
  xmlSerializerLexical,
} from '../../lexical/index.js';
import { isLocalName } from '../../xml/names.js';
import { ns } from '../../xml/namespaces.js';
import type { XmlReader } from '../../xml/reader.js';
import { resolveQName } from '../../xml/schema-instance.js';
import type { TextType, XmlWriter } from '../../xml/writer.js';
import { memberFinder } from '../../xml-serializer/enum-codec.js';
import type { DataContract, EnumContract } from '../mapping/contracts.js';
import { expectString } from '../../handler-values.js';

export interface TextCodec extends Lexical<unknown> {
  /** Its text needs no escaping. */
  readonly plain: boolean;
  readonly textType?: TextType;
}

export function isPrimitive(type: DataContract, name: 'qname' | 'dateTimeOffset'): boolean {
  return type.kind === 'primitive' && type.source.primitive === name;
}

/** None for a type whose element holds more than text, or whose text depends on prefixes. */
export function textCodec(type: DataContract): TextCodec | undefined {
  if (type.kind === 'enum') return enumCodec(type);
  if (type.kind !== 'primitive') return undefined;
  const { primitive } = type.source;
  if (primitive === 'qname' || primitive === 'dateTimeOffset') return undefined;
  // Unlike the XmlSerializer, this format neither trims nor encodes any kind of string.
  if (primitive === 'string') return { parse: (text) => text, format: expectString, plain: false };
  const { parse, format } = xmlSerializerLexical[primitive];
  const writing = { format, plain: true, textType: primitive };
  if (primitive === 'bytes') return { parse: parseBase64, ...writing };
  if (!signless.includes(primitive)) return { parse, ...writing };
  return { parse: (text) => parse(text.replace(needlessSign, '')), ...writing };
}

/** WCF reads these through a wider type that has a sign, so it takes `+1` and `-0`. */
const signless = ['byte', 'ushort', 'uint', 'char'];
const needlessSign = /^\s*(?:\+(?=\d)|-(?=0+\s*$))/;

/** Unlike the XmlSerializer, WCF refuses an unfinished group of four. */
function parseBase64(text: string): Uint8Array {
  const bytes = xmlSerializerLexical.bytes.parse(text);
  const whole = 4 * Math.ceil(bytes.length / 3);
  if (text.length === whole || text.replace(/\s+/g, '').length === whole) return bytes;
  throw new ValueError(
    `${describeValue(text)} is not base64; it must be in groups of four characters`,
  );
}

type Member = EnumContract['members'][number];

function enumCodec({ source, members }: EnumContract): TextCodec {
  const byWireName = memberFinder(source.name, members, (member) => member.wireName);
  const byName = memberFinder(source.name, members, (member) => member.name);
  // Of two names for one number, .NET writes the first.
  const exact = new Map(members.toReversed().map(({ value, wireName }) => [value, wireName]));
  if (!source.flags) {
    return {
      parse: (text) => byWireName(text).name,
      format: (value) => exact.get(byName(value).value)!,
      plain: false,
    };
  }
  return {
    parse(text) {
      const named = new Set(text.split(' ').filter(Boolean).map(byWireName));
      return members.filter((member) => named.has(member)).map((member) => member.name);
    },
    format(value) {
      if (!Array.isArray(value)) {
        throw new ValueError(
          `expected an array of ${source.name} flags, but found ${describeValue(value)}`,
        );
      }
      const given = Array.from(value, byName);
      const bits = given.reduce((sum, member) => sum | member.value, 0n);
      // Overlapping members can leave bits that .NET fails to name. Those given always serve.
      const parts = () => (partition(members, bits) ?? given).map(({ wireName }) => wireName);
      return exact.get(bits) ?? parts().join(' ');
    },
    plain: false,
  };
}

/** In declared order, each member all of whose bits are still unnamed. */
function partition(members: readonly Member[], bits: bigint): Member[] | undefined {
  let unnamed = bits;
  const parts = members.filter(({ value }) => {
    if (value === 0n || (value & unnamed) !== value) return false;
    unnamed &= ~value;
    return true;
  });
  return unnamed === 0n ? parts : undefined;
}

export function readQName(reader: XmlReader): QName {
  // The element's own prefixes end with it.
  const prefixes = reader.namespaces();
  const text = reader.readContent().trim();
  if (text === '') return { name: '', namespace: '' };
  return resolveQName(text, {
    lookupNamespace: (prefix) => (prefix === 'xml' ? ns.xml : prefixes.get(prefix)),
  });
}

export function writeQName(writer: XmlWriter, value: unknown): void {
  const { name, namespace } = Object(value) as Partial<QName>;
  if (typeof name !== 'string' || typeof namespace !== 'string') {
    throw new ValueError(`expected { name, namespace }, but found ${describeValue(value)}`);
  }
  if (name === '' && namespace === '') return;
  if (!isLocalName(name)) throw new ValueError(`${describeValue(name)} is not an XML name`);
  writer.text(qualify(writer, { name, namespace }));
}

/** A name for use in text. The open start tag gets a declaration if the name needs one. */
export function qualify(writer: XmlWriter, { name, namespace }: QName): string {
  const prefix = writer.ensurePrefix(namespace);
  return prefix === '' ? name : `${prefix}:${name}`;
}
