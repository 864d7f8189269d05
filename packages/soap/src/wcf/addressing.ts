import { readElement, writeNode, type XmlReader, type XmlWriter } from '@samewire/codecs';
import { xmlChildren, type XmlElement, xmlText } from '@samewire/core';
import type { MessageVersion } from './binding.js';

export interface AddressingVersion {
  readonly namespace: string;
  /** The address that means "on the connection that the request came by". */
  readonly anonymous: string;
  /** The action of a fault that WS-Addressing itself defines. */
  readonly faultAction: string;
  /** The action of a fault that has none of its own. */
  readonly defaultFaultAction: string;
}

const none = 'http://schemas.microsoft.com/ws/2005/05/addressing/none';
const w3c = 'http://www.w3.org/2005/08/addressing';
const august = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

export const addressingVersions: Readonly<Record<MessageVersion['addressing'], AddressingVersion>> =
  {
    none: { namespace: none, anonymous: '', faultAction: '', defaultFaultAction: '' },
    '1.0': {
      namespace: w3c,
      anonymous: `${w3c}/anonymous`,
      faultAction: `${w3c}/fault`,
      defaultFaultAction: `${w3c}/soap/fault`,
    },
    '2004-08': {
      namespace: august,
      anonymous: `${august}/role/anonymous`,
      faultAction: `${august}/fault`,
      defaultFaultAction: `${august}/fault`,
    },
  };

export interface EndpointReference {
  readonly address: string;
  /** Each becomes a header of a message that is sent to the address. */
  readonly parameters: readonly XmlElement[];
}

/** The WS-Addressing headers of a message that has come. */
export interface Addressing {
  action?: string;
  to?: string;
  messageId?: string;
  relatesTo?: string;
  replyTo?: EndpointReference;
  faultTo?: EndpointReference;
  from?: EndpointReference;
  /** The name of a header that came twice. */
  repeated?: string;
}

const uris = new Map<string, 'action' | 'to' | 'messageId' | 'relatesTo'>([
  ['Action', 'action'],
  ['To', 'to'],
  ['MessageID', 'messageId'],
  ['RelatesTo', 'relatesTo'],
]);

const references = new Map<string, 'replyTo' | 'faultTo' | 'from'>([
  ['ReplyTo', 'replyTo'],
  ['FaultTo', 'faultTo'],
  ['From', 'from'],
]);

export function isAddressingHeader(
  { name, namespace }: { name: string; namespace: string },
  { addressing }: MessageVersion,
): boolean {
  return (
    addressing !== 'none' &&
    namespace === addressingVersions[addressing].namespace &&
    (uris.has(name) || references.has(name))
  );
}

/**
 * After the start tag of an addressing header, up to and with its end tag. It gives false
 * for one that needs a value and has none.
 */
export function readAddressingHeader(reader: XmlReader, into: Addressing): boolean {
  const { name } = reader;
  const uri = uris.get(name);
  const key = uri ?? references.get(name)!;
  if (into[key] !== undefined) {
    // A message may relate to several others.
    if (key !== 'relatesTo') into.repeated ??= name;
    reader.skip();
  } else if (uri) into[uri] = reader.readText().trim();
  else into[references.get(name)!] = referenceOf(readElement(reader));
  const value = into[key];
  return key === 'action' || (typeof value === 'string' ? value : value?.address) !== '';
}

function referenceOf(element: XmlElement): EndpointReference {
  const [address] = xmlChildren(element, 'Address');
  const lists = ['ReferenceProperties', 'ReferenceParameters'];
  return {
    address: address ? xmlText(address).trim() : '',
    parameters: lists.flatMap((name) => xmlChildren(element, name)).flatMap((l) => xmlChildren(l)),
  };
}

/** One header that holds a URI. WCF marks `Action` and `To` as `mustUnderstand`, and no other. */
export function writeUriHeader(
  writer: XmlWriter,
  version: MessageVersion,
  name: 'Action' | 'To' | 'MessageID' | 'RelatesTo',
  uri: string,
): void {
  writer.start(name, addressingVersions[version.addressing].namespace, 'a');
  if (name === 'Action' || name === 'To') {
    writer.attribute('mustUnderstand', version.soap.namespace, '1');
  }
  writer.text(uri);
  writer.end();
}

export function writeAnonymousReplyTo(writer: XmlWriter, version: MessageVersion): void {
  const { namespace, anonymous } = addressingVersions[version.addressing];
  writer.start('ReplyTo', namespace, 'a');
  writer.start('Address', namespace, 'a');
  writer.text(anonymous);
  writer.end();
  writer.end();
}

/** What ties an answer to its request: `RelatesTo`, and where the request said that it should go. */
export function writeReplyHeaders(
  writer: XmlWriter,
  version: MessageVersion,
  request: Addressing,
  isFault: boolean,
): void {
  const { namespace, anonymous } = addressingVersions[version.addressing];
  const old = version.addressing === '2004-08';
  if (request.messageId !== undefined) {
    writeUriHeader(writer, version, 'RelatesTo', request.messageId);
  }
  const target =
    (isFault ? request.faultTo : undefined) ?? request.replyTo ?? (old ? request.from : undefined);
  const address = target?.address || anonymous;
  if (old || address !== anonymous) writeUriHeader(writer, version, 'To', address);
  for (const parameter of target?.parameters ?? []) {
    const name = 'IsReferenceParameter';
    const mark = { kind: 'attribute', name, namespace, prefix: '', value: 'true' } as const;
    const others = parameter.attributes.filter((each) => each.name !== name);
    writeNode(writer, old ? parameter : { ...parameter, attributes: [...others, mark] });
  }
}

/** Whether a request says that its answer is to go nowhere. */
export function wantsNoReply({ replyTo, faultTo }: Addressing, isFault: boolean): boolean {
  return ((isFault ? faultTo : undefined) ?? replyTo)?.address === `${w3c}/none`;
}
