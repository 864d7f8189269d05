import {
  type ReaderLimits,
  ReaderSession,
  type RecentRoots,
  WriterSession,
  XmlTextReader,
} from '@samewire/codecs';
import { encodeWcfBinary, openWcfBinary } from './binary-message.js';
import type { MessageVersion } from './binding.js';
import type { ChannelShape } from './channel-shape.js';
import { IncomingMessage } from './read-message.js';
import { encodeWcfText, type OutgoingMessage } from './write-message.js';

/** A peer's `maxSessionSize` may be above WCF's default of 2,048, which we keep to in writing. */
const maxDictionaryBytes = 256 * 1024;

type Shape = Pick<ChannelShape, 'encoding' | 'session'>;

/** The type of a binding's messages. Only a session has a dictionary of its own. */
export function contentTypeOf({ encoding, session }: Shape, { soap }: MessageVersion): string {
  if (encoding !== 'binary') return soap.contentType;
  return session ? 'application/soap+msbinsession1' : 'application/soap+msbin1';
}

export function openWcfText(
  text: string,
  version: MessageVersion,
  limits: ReaderLimits,
  roots?: RecentRoots,
): IncomingMessage {
  const open = () => {
    const reader = new XmlTextReader(text, limits);
    if (roots) reader.startRoot(roots);
    else reader.nextContent();
    reader.acceptsControls = true;
    return reader;
  };
  return new IncomingMessage(open, version);
}

export interface EncoderSettings extends Shape {
  readonly version: MessageVersion;
  readonly limits: ReaderLimits;
  /** Another sender fills the peer's dictionary, so this one must leave it alone. */
  readonly sharesPeer?: boolean;
  openText(bytes: Buffer): IncomingMessage;
}

/** Turns the bytes of one session, or of one call with no session, into messages and back. */
export class MessageEncoder {
  readonly #settings: EncoderSettings;
  readonly #incoming: ReaderSession | undefined;
  readonly #outgoing: WriterSession | undefined;

  constructor(settings: EncoderSettings) {
    this.#settings = settings;
    if (settings.encoding !== 'binary' || !settings.session) return;
    this.#incoming = new ReaderSession(maxDictionaryBytes);
    this.#outgoing = new WriterSession(settings.sharesPeer ? 0 : undefined);
  }

  open(bytes: Buffer): IncomingMessage {
    const { encoding, version, limits, openText } = this.#settings;
    const message =
      encoding === 'binary'
        ? openWcfBinary(bytes, version, limits, this.#incoming)
        : openText(bytes);
    message.envelope = bytes;
    return message;
  }

  /** A message that is `late` may be sent later or never, and so adds nothing to the dictionary. */
  encode(message: OutgoingMessage, late = false): Uint8Array {
    if (this.#settings.encoding === 'binary') {
      return encodeWcfBinary(
        message,
        late && this.#outgoing ? new WriterSession(0) : this.#outgoing,
      );
    }
    const text = encodeWcfText(message);
    return typeof text === 'string' ? Buffer.from(text) : text;
  }
}
