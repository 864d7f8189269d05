import {
  absentValue,
  type Headers,
  LimitError,
  missing,
  ns,
  PathError,
  ValueError,
  type Values,
  XmlSyntaxError,
} from '@samewire/codecs';
import type { Operation, XmlAttribute, XmlElement } from '@samewire/core';
import { isTransactionHeader, type SoapDetails } from '@samewire/runtime';
import {
  deserializationFailed,
  EnvelopeDetails,
  type IncomingMessage,
  notUnderstood,
  readHeaderAttributes,
  type SoapVersion,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import type { Target } from './target.js';

export interface ReadCall {
  readonly input: Values;
  readonly requestHeaders: Values | undefined;
  readonly soap: SoapDetails;
}

/** A header for any other actor is not ours to understand. */
const ownActors = new Set([
  undefined,
  '',
  'http://schemas.xmlsoap.org/soap/actor/next',
  `${ns.soap12}/role/next`,
  `${ns.soap12}/role/ultimateReceiver`,
]);

/** Reads a request's headers and body, or throws the fault for one that cannot be taken. */
export function readCall(listener: Listener, target: Target, message: IncomingMessage): ReadCall {
  const { operation, codec } = target;
  const reading = { mode: listener.settings.reading, onDropped: listener.dropListener() };
  const check = (headers: Headers) => {
    const refused = headers.unknown.filter((header) => !mayIgnore(listener, header));
    if (refused.length > 0) throw notUnderstood(refused, message.version);
  };
  try {
    const { headers, values } = codec.readRequest(message, reading, check);
    const soap = new EnvelopeDetails(message.version.soap, headers);
    return {
      input: values,
      requestHeaders: declared(operation.source, headers, soap, message.version.soap),
      soap,
    };
  } catch (error) {
    const kinds = [PathError, ValueError, XmlSyntaxError, LimitError];
    if (!kinds.some((kind) => error instanceof kind)) throw error;
    throw deserializationFailed(operation.name, (error as Error).message.replace(/\.?$/, '.'));
  }
}

/** Unlike ASMX, WCF heeds only the attributes of its own SOAP version, and lets a flag be padded. */
function attributesOf(all: readonly XmlAttribute[], { namespace }: SoapVersion) {
  const own = all.filter((each) => each.namespace === namespace);
  return readHeaderAttributes(own.map((each) => ({ ...each, value: each.value.trim() })));
}

function mayIgnore(
  { settings, version }: Listener,
  { name, namespace, attributes }: XmlElement,
): boolean {
  const { mustUnderstand, actor } = attributesOf(attributes, version.soap);
  if (!mustUnderstand || !ownActors.has(actor) || isTransactionHeader({ name, namespace }))
    return true;
  return settings.understoodHeaders.some(
    (each) => each.name === name && each.namespace === namespace,
  );
}

function declared(
  { requestHeaders }: Operation,
  headers: Headers | undefined,
  soap: EnvelopeDetails,
  version: SoapVersion,
): Values | undefined {
  if (requestHeaders.size === 0) return undefined;
  const entries = [...requestHeaders].map(([key, field]) => {
    const header = headers?.declared.findLast((each) => each.key === key);
    if (!header && field.required) throw missing(key);
    if (!header) return [key, absentValue(field)] as const;
    soap.requestHeaderAttributes.set(key, attributesOf(header.attributes, version));
    return [key, header.value] as const;
  });
  return Object.fromEntries(entries);
}
