import { readElement, type XmlReader } from '@samewire/codecs';
import {
  Fault,
  type FaultCode,
  type FaultOptions,
  type QName,
  TypedFault,
  xmlAttribute,
  type XmlNode,
  xmlText,
} from '@samewire/core';
import { versionOf } from './versions.js';

/**
 * Called after the start tag of an element of the detail. If that is a declared fault's, it reads
 * up to and with the end tag. If not, it reads nothing and gives nothing.
 */
export type DetailReader = (reader: XmlReader) => { fault: string; value: unknown } | undefined;

const standardCodes = new Map<string, FaultCode>([
  ['Client', 'Client'],
  ['Sender', 'Client'],
  ['Server', 'Server'],
  ['Receiver', 'Server'],
  ['MustUnderstand', 'MustUnderstand'],
  ['VersionMismatch', 'VersionMismatch'],
]);

/** Whether a body's first element is a fault, in either SOAP version. */
export function isFaultElement(element: QName | undefined): boolean {
  return element?.name === 'Fault' && versionOf(element.namespace) !== undefined;
}

/**
 * After the start tag of `Fault`, in either version, up to and with its end tag. Parts count by
 * their local names and in any order, since servers qualify them as they please, and a fault that
 * is a little off still tells its caller more than a complaint about it would.
 */
export function readFault(reader: XmlReader, readDetail?: DetailReader): Fault {
  const options: { -readonly [Key in keyof FaultOptions]: FaultOptions[Key] } = {};
  let codes: QName[] = [];
  let message = '';
  let typed: ReturnType<DetailReader>;
  for (const name of childrenOf(reader)) {
    if (name === 'faultcode') codes = [readQName(reader)];
    else if (name === 'Code') codes = readCodes(reader);
    else if (name === 'faultstring') message = readInnerText(reader);
    else if (name === 'Reason') message = readReason(reader);
    else if (name === 'faultactor' || name === 'Node') options.actor = readInnerText(reader);
    else if (name === 'Role') options.role = readInnerText(reader);
    else if (name === 'detail' || name === 'Detail') {
      const detail: XmlNode[] = [];
      for (let token; (token = reader.nextContent()) === 'start' || token === 'text';) {
        if (token === 'text') detail.push({ kind: 'text', text: reader.text });
        else if (typed || !(typed = readDetail?.(reader))) detail.push(readElement(reader));
      }
      if (detail.length > 0) options.detail = detail;
    } else reader.skip();
  }
  const [code, ...subcodes] = codes;
  options.code = code
    ? (versionOf(code.namespace) && standardCodes.get(code.name)) || code
    : 'Server';
  options.subcodes = subcodes;
  if (typed) return new TypedFault(typed.fault, typed.value, message, options);
  return new Fault(message, options);
}

/** The names of the child elements. The caller reads or skips each. */
function* childrenOf(reader: XmlReader): Generator<string> {
  for (let token; (token = reader.nextContent()) === 'start' || token === 'text';) {
    if (token === 'start') yield reader.name;
  }
}

function readInnerText(reader: XmlReader): string {
  return xmlText(readElement(reader));
}

function readQName(reader: XmlReader): QName {
  const element = readElement(reader);
  const text = xmlText(element).trim();
  const colon = text.indexOf(':');
  const namespace = element.inherited?.get(colon < 0 ? '' : text.slice(0, colon));
  // A prefix that nothing declares stays in the name, where it is at least not lost.
  if (namespace === undefined) return { name: text, namespace: '' };
  return { name: text.slice(colon + 1), namespace };
}

function readCodes(reader: XmlReader): QName[] {
  const codes: QName[] = [];
  for (const name of childrenOf(reader)) {
    if (name === 'Value') codes.unshift(readQName(reader));
    else if (name === 'Subcode') codes.push(...readCodes(reader));
    else reader.skip();
  }
  return codes;
}

/** Of several translations the English one, else the first. */
function readReason(reader: XmlReader): string {
  const texts = Array.from(childrenOf(reader), () => readElement(reader));
  const english = texts.find((text) =>
    /^en(-|$)/i.test(xmlAttribute(text, 'lang', 'http://www.w3.org/XML/1998/namespace') ?? ''),
  );
  const chosen = english ?? texts[0];
  return chosen ? xmlText(chosen) : '';
}
