import {
  describeName,
  type Headers,
  type MessageCodec,
  type ReaderLimits,
  type ReadingMode,
  type ReadState,
  readElement,
  type Values,
  XmlTextReader,
} from '@samewire/codecs';
import type { Fault, QName } from '@samewire/core';
import type { DetailCodec } from './fault-details.js';
import { findBodyElement, readEnvelope } from './read-envelope.js';
import { isFaultElement, readFault } from './read-fault.js';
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
  /** Those of the operation's declared faults. */
  readonly details: readonly DetailCodec[];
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
  { version, codec, wrapper, details }: ExpectedAnswer,
  { limits, ...reading }: Omit<ReadState, 'reader'> & { readonly limits: ReaderLimits },
): Answer {
  const open = () => {
    const reader = new XmlTextReader(text, limits);
    reader.acceptsControls = true;
    reader.nextContent();
    return reader;
  };
  const ahead = open();
  const found = versionOf(ahead.namespace);
  if (ahead.name !== 'Envelope' || !found) {
    throw new AnswerError(`expected a SOAP envelope, but found ${describeName(ahead)}`);
  }
  const first = findBodyElement(ahead);
  const state = { ...reading, reader: open() };
  const readHeaders = codec?.readHeaders ?? readUnknownHeaders;

  if (isFaultElement(first)) {
    let fault: Fault | undefined;
    const readBody = ({ reader }: ReadState) => {
      reader.nextContent();
      fault = readFault(reader, ({ name, namespace }) => {
        const detail = details.find(
          ({ element }) => element.name === name && element.namespace === namespace,
        );
        return detail && { fault: detail.key, value: detail.read(state) };
      });
      return skipBody(state);
    };
    return { ...readEnvelope(state, { readHeaders, readBody }), fault: fault! };
  }
  if (found !== version) {
    throw new AnswerError(
      `expected SOAP ${version.number}, but the answer is SOAP ${found.number}`,
    );
  }
  if (wrapper) checkWrapper(first, wrapper, state.mode);
  return readEnvelope(state, { readHeaders, readBody: codec?.readBody ?? skipBody });
}

/** A server takes a wrong wrapper for absent parameters. A client must not take it for a zero. */
export function checkWrapper(found: QName | undefined, wrapper: QName, mode: ReadingMode): void {
  const named = found?.name === wrapper.name;
  if (named && (found.namespace === wrapper.namespace || mode === 'lenient')) return;
  const instead = found ? describeName(found) : 'nothing';
  throw new AnswerError(`expected ${describeName(wrapper)} in the body, but found ${instead}`);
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
