import { type Field, type MessageContractOptions, t, toField } from '@samewire/core';
import { defined, unless } from '@samewire/wsdl';
import { type Attribute, attribute, has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import { within } from '../facts/unsupported.js';
import type { Fields } from '../services/signatures.js';
import { DataContractTypes, namedAsData } from '../types/data-contract-types.js';
import { keyed } from '../types/type-mapper.js';
import { namedInXml, type Slot, xmlField } from '../types/xml-fields.js';
import type { XmlTypes } from '../types/xml-types.js';

export type Format = DataContractTypes | XmlTypes;

/** One direction of an operation. A response's result is among neither list. */
export interface Message {
  readonly body: Fields;
  readonly headers: Fields;
  readonly result?: Field | undefined;
  readonly options?: MessageContractOptions | undefined;
}

export function isMessageContract(source: Source, slot: Slot | undefined): slot is Slot {
  return slot !== undefined && has(source.type(slot.type), 'MessageContract');
}

/** A message of parameters. `result` has the name that WCF gives it by default. */
export function parameterMessage(format: Format, slots: readonly Slot[], result?: Slot): Message {
  const nameOf = (slot: Slot) => attribute(slot, 'MessageParameter')?.text('name') ?? slot.name;
  const parts = slots.map((slot) => [nameOf(slot), partOf(format, slot, nameOf(slot))] as const);
  const answer = result && partOf(format, result, nameOf(result));
  const isRenamed = answer && nameOf(result) !== result.name;
  return {
    body: keyed(parts, namer(format), result ? ['result'] : []),
    headers: {},
    result: isRenamed ? namer(format)(answer, nameOf(result)) : answer,
  };
}

/** The message that a `[MessageContract]` class describes. */
export function contractMessage(format: Format, id: TypeId, isResponse: boolean): Message {
  const { source } = format;
  const type = source.resolved(id);
  const members = source
    .lineage(id)
    .reverse()
    .flatMap(({ members = [] }) => members.filter((member) => !member.override));
  const partsWith = (...names: string[]) =>
    members
      .flatMap((member) => {
        const given = names.map((name) => attribute(member, name)).find(Boolean);
        if (!given) return [];
        const key = given.text('name') ?? member.name;
        const isArray = has(member, 'MessageHeaderArray');
        const one = (isArray && source.type(member.type).element) || member.type;
        const typed = source.as(one, 'System.ServiceModel.MessageHeader`1');
        const slot = { ...member, type: typed?.arguments?.[0] ?? one };
        const part = within(member, () => partOf(format, slot, key));
        const field = inNamespace(format, isArray ? toField(t.array(part), key) : part, given);
        return { key, given, isArray, field: t.field(field, commentOf(member)) };
      })
      .sort(
        (a, b) =>
          (a.given.number('order') ?? -1) - (b.given.number('order') ?? -1) ||
          compare(a.given.text('namespace') ?? '', b.given.text('namespace') ?? '') ||
          compare(a.key, b.key),
      );
  const [body, headers] = [
    partsWith('MessageBodyMember'),
    partsWith('MessageHeader', 'MessageHeaderArray'),
  ];
  const fields = (parts: typeof body) =>
    keyed(
      parts.map(({ key, field }) => [key, field]),
      namer(format),
    );
  const own = attribute(type, 'MessageContract')!;
  const mustUnderstand = headers.filter(({ given }) => given.flag('mustUnderstand'));
  const arrays = headers.filter(({ isArray }) => isArray).map(({ key }) => key);
  const only = isResponse && body.length === 1 ? body[0] : undefined;
  return {
    body: only ? {} : fields(body),
    headers: fields(headers),
    result: only && namer(format)(only.field, only.key),
    options: defined({
      name: shortName(type),
      wrapped: unless(own.flag('isWrapped'), true),
      wrapperName: unless(own.text('wrapperName'), shortName(type)),
      wrapperNamespace: own.text('wrapperNamespace'),
      headerArrays: arrays.length > 0 ? arrays : undefined,
      mustUnderstand: mustUnderstand.length > 0 ? mustUnderstand.map(({ key }) => key) : undefined,
    }),
  };
}

const compare = (a: string, b: string) => Number(a > b) - Number(a < b);

function namer(format: Format) {
  return format instanceof DataContractTypes ? namedAsData : namedInXml;
}

function partOf(format: Format, slot: Slot, name: string): Field {
  if (slot.type === 'System.IO.Stream') return toField(t.stream, name);
  if (format instanceof DataContractTypes) return format.field(slot.type);
  // WCF names each part itself, so a type's [XmlRoot] does not.
  return xmlField(format, { ...slot, name });
}

function inNamespace(format: Format, field: Field, given: Attribute): Field {
  const namespace = given.text('namespace');
  if (namespace === undefined) return field;
  if (format instanceof DataContractTypes) return t.field(field, { dataContract: { namespace } });
  return t.field(field, { xml: { namespace, ...field.xml } });
}
