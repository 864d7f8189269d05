import type { QName, XmlAttribute, XmlElement } from '@samewire/core';
import type { Values } from '../absent-values.js';
import type { XmlWriter } from '../xml/writer.js';
import type { ElementMapping, MemberMapping } from './mapping/mappings.js';
import type { ReadState } from './state.js';

/** What a SOAP message holds. */
export interface MessageShape {
  /** The element around the parameters. A bare message has none. */
  readonly wrapper: QName | undefined;
  /** In a response the result comes first, under the key `result`. */
  readonly members: readonly MemberMapping[];
  readonly headers: readonly ElementMapping[];
}

export interface Header {
  /** Its key among the message's headers. */
  readonly key: string;
  readonly value: unknown;
  /** Those of its element, among which are `mustUnderstand` and its like. */
  readonly attributes: readonly XmlAttribute[];
}

export interface Headers {
  readonly declared: Header[];
  readonly unknown: XmlElement[];
}

/** One message's headers and body, in one of the XmlSerializer's two uses. */
export interface MessageCodec {
  /** After the start tag of `Header`, up to and with its end tag. */
  readHeaders(state: ReadState): Headers;
  /** After the start tag of `Body`, up to and with its end tag. */
  readBody(state: ReadState): Values;
  /** Into the open `Header`. The headers are in declared order, and none is null. */
  writeHeaders(writer: XmlWriter, headers: readonly Header[]): void;
  /** Into the open `Body`. */
  writeBody(writer: XmlWriter, values: Values): void;
}
