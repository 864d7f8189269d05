import { binaryContentType, binarySessionContentType } from '@samewire/channels';
import { ReaderSession, WriterSession } from '@samewire/codecs';
import { decodeText, parseContentType } from '@samewire/http';
import {
  encodeWcfBinary,
  encodeWcfText,
  type IncomingMessage,
  openWcfBinary,
  type OutgoingMessage,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openText } from '../soap/read-request.js';

/** A client's `maxSessionSize` may be above WCF's default of 2,048, which we keep to in writing. */
const maxDictionaryBytes = 256 * 1024;

/** Turns the bytes of one session, or of one streamed call, into messages and back. */
export class MessageEncoder {
  readonly #listener: Listener;
  readonly #charset: string | undefined;
  readonly #incoming: ReaderSession | undefined;
  readonly #outgoing: WriterSession | undefined;

  constructor(listener: Listener, contentType: string) {
    this.#listener = listener;
    this.#charset = parseContentType(contentType).charset;
    if (contentType !== binarySessionContentType) return;
    this.#incoming = new ReaderSession(maxDictionaryBytes);
    this.#outgoing = new WriterSession();
  }

  open(bytes: Buffer): IncomingMessage {
    const { encoding, version, settings } = this.#listener;
    return encoding === 'binary'
      ? openWcfBinary(bytes, version, settings.limits, this.#incoming)
      : openText(this.#listener, decodeText(bytes, this.#charset));
  }

  /** What this gives must be sent before the next message is encoded. */
  encode(message: OutgoingMessage): Uint8Array {
    if (this.#listener.encoding === 'binary') return encodeWcfBinary(message, this.#outgoing);
    const text = encodeWcfText(message);
    return typeof text === 'string' ? Buffer.from(text) : text;
  }

  /** For a message that may be sent late or never, and so must not touch the dictionary. */
  encodeAside(message: OutgoingMessage): Uint8Array {
    return this.#outgoing ? encodeWcfBinary(message, new WriterSession(0)) : this.encode(message);
  }
}

/** Only a buffered session has a dictionary of its own. */
export function contentTypeOf({ encoding, version }: Listener, buffered: boolean): string {
  if (encoding !== 'binary') return version.soap.contentType;
  return buffered ? binarySessionContentType : binaryContentType;
}
