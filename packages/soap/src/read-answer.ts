import {
  describeName,
  type Headers,
  type MessageCodec,
  type ReaderLimits,
  type ReadState,
  readElement,
  type Values,
  XmlTextReader,
} from '@samewire/codecs';
import type { Fault, QName } from '@samewire/core';
import { findBodyElement, readEnvelope } from './read-envelope.js';
import { type DetailReader, isFaultElement, readFault } from './read-fault.js';
import { type SoapVersion, versionOf } from './versions.js';

/** Well-formed XML that is not the answer to the call. */
export class AnswerError extends Error {
  override readonly name = 'AnswerError';
}

export interface ExpectedAnswer {
  readonly version: SoapVersion;
  /** None for a one-way operation, which can still be refused with a fault. */
  readonly codec: MessageCodec | undefined;
  /** The element that must open the body, if the codec does not check that itself. */
  readonly wrapper: QName | undefined;
  readonly readDetail?: DetailReader;
}

export interface Answer {
  readonly headers: Headers | undefined;
  /** Empty beside a fault. */
  readonly values: Values;
  readonly fault?: Fault;
}

/** Reads what a service answered: the operation's response, or a fault in either SOAP version. */
export function readAnswer(
  text: string,
  { version, codec, wrapper, readDetail }: ExpectedAnswer,
  { limits, mode, onDropped }: Omit<ReadState, 'reader'> & { readonly limits: ReaderLimits },
): Answer {
  const open = () => {
    const reader = new XmlTextReader(text, limits);
    reader.nextContent();
    return reader;
  };
  const ahead = open();
  const found = versionOf(ahead.namespace);
  if (ahead.name !== 'Envelope' || !found) {
    throw new AnswerError(`expected a SOAP envelope, but found ${describeName(ahead)}`);
  }
  const first = findBodyElement(ahead);
  const state = { reader: open(), mode, onDropped };
  const readHeaders = codec?.readHeaders ?? readUnknownHeaders;

  if (isFaultElement(first)) {
    let fault: Fault | undefined;
    const readBody = ({ reader }: ReadState) => {
      reader.nextContent();
      fault = readFault(reader, readDetail);
      return skipBody(state);
    };
    return { ...readEnvelope(state, { readHeaders, readBody }), fault: fault! };
  }
  if (found !== version) {
    throw new AnswerError(
      `expected SOAP ${version.number}, but the answer is SOAP ${found.number}`,
    );
  }
  // A server takes a wrong wrapper for absent parameters. A client must not take it for a zero.
  const fits = (name: QName) =>
    first?.name === name.name && (first.namespace === name.namespace || mode === 'lenient');
  if (wrapper && !fits(wrapper)) {
    const instead = first ? describeName(first) : 'nothing';
    throw new AnswerError(`expected ${describeName(wrapper)} in the body, but found ${instead}`);
  }
  return readEnvelope(state, { readHeaders, readBody: codec?.readBody ?? skipBody });
}

function readUnknownHeaders({ reader }: ReadState): Headers {
  const headers: Headers = { declared: [], unknown: [] };
  for (let token; (token = reader.nextContent()) !== 'end';) {
    if (token === 'start') headers.unknown.push(readElement(reader));
  }
  return headers;
}

function skipBody({ reader }: ReadState): Values {
  for (let token; (token = reader.nextContent()) !== 'end';) {
    if (token === 'start') reader.skip();
  }
  return {};
}
