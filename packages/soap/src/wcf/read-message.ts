import {
  formatXml,
  type Headers,
  type MessageCodec,
  readElement,
  type ReadState,
  ValueError,
  type XmlReader,
} from '@samewire/codecs';
import type { OpenStream, QName, XmlElement } from '@samewire/core';
import { EnvelopeError, findBodyElement } from '../read-envelope.js';
import {
  type Addressing,
  addressingVersions,
  isAddressingHeader,
  readAddressingHeader,
} from './addressing.js';
import type { MessageVersion } from './binding.js';

export type Reading = Omit<ReadState, 'reader'>;

const sameName = (a: QName, b: QName) => a.name === b.name && a.namespace === b.namespace;

/** The envelope is not of the binding's SOAP version. */
export class VersionError extends Error {
  override readonly name = 'VersionError';

  constructor(found: string, { soap }: MessageVersion) {
    super(
      `The envelope's namespace is ${JSON.stringify(found)}, but the binding has SOAP ` +
        `${soap.number}, whose namespace is ${soap.namespace}.`,
    );
  }
}

/**
 * A message that has been read as far as its body. Its action decides how the other headers are
 * read, and may come after them, so a message that has such headers is opened a second time.
 */
export class IncomingMessage {
  readonly version: MessageVersion;
  readonly addressing: Addressing = {};
  /** The content of its stream, where that is still arriving. The body then shows it as empty. */
  content: OpenStream | undefined;
  /** Its bytes without that content, by which a replay is known. */
  envelope: Uint8Array | undefined;
  /** What is wrong with its headers, if WCF would refuse it for that. */
  flaw: string | undefined;
  readonly #open: () => XmlReader;
  readonly #reader: XmlReader;
  #otherHeaders = false;
  #taken: readonly QName[] = [];

  /** Each call of `open` gives a new reader, after the start tag of the message's root. */
  constructor(open: () => XmlReader, version: MessageVersion) {
    this.version = version;
    this.#open = open;
    const reader = (this.#reader = open());
    const { namespace } = version.soap;
    if (reader.name !== 'Envelope') throw new EnvelopeError('Envelope');
    if (reader.namespace !== namespace) throw new VersionError(reader.namespace, version);
    const standsOn = (token: string, name: string) =>
      token === 'start' && reader.name === name && reader.namespace === namespace;
    let token = reader.nextContent();
    if (standsOn(token, 'Header')) {
      this.#readAddressing();
      token = reader.nextContent();
    }
    if (!standsOn(token, 'Body')) throw new EnvelopeError('Body');
  }

  /** The name of the body's first element. Asking does not use the body up. */
  bodyElement(): QName | undefined {
    return findBodyElement(this.#open());
  }

  /** All of it as XML text, whatever its encoding. Asking does not use the body up. */
  text(): string {
    return formatXml(readElement(this.#open()));
  }

  /** Gives `other`, which is to be read in this one's place, what has been done to this one. */
  replaceWith(other: IncomingMessage): IncomingMessage {
    other.#taken = this.#taken;
    return Object.assign(other, { content: this.content, envelope: this.envelope });
  }

  /** Reads the headers of one name and marks them as understood, so that no codec sees them. */
  takeHeaders(name: QName): XmlElement[] {
    this.#taken = [...this.#taken, name];
    if (!this.#otherHeaders) return [];
    const found: XmlElement[] = [];
    const reader = this.#open();
    reader.nextContent();
    for (let token; (token = reader.nextContent()) !== 'end';) {
      if (token !== 'start') continue;
      if (sameName(name, reader)) found.push(readElement(reader));
      else reader.skip();
    }
    return found;
  }

  /** All but those of WS-Addressing. */
  readHeaders(codec: Pick<MessageCodec, 'readHeaders'>, reading: Reading): Headers | undefined {
    if (!this.#otherHeaders) return undefined;
    const reader = this.#open();
    reader.nextContent();
    const { declared, unknown } = codec.readHeaders({ ...reading, reader });
    const isLeft = (each: QName) =>
      !isAddressingHeader(each, this.version) && !this.#taken.some((name) => sameName(name, each));
    return { declared, unknown: unknown.filter(isLeft) };
  }

  /** `read` starts after the start tag of `Body`. This can be done once. */
  readBody<Body>(read: (state: ReadState) => Body, { mode, onDropped }: Reading): Body {
    const reader = this.#reader;
    const body = read({ reader, mode, onDropped });
    while (reader.depth > 0) reader.nextContent();
    return body;
  }

  /** As `readBody`, for a `read` that takes the end tag of `Body`. WCF allows nothing after that. */
  readWholeBody<Body>(read: (state: ReadState) => Body, reading: Reading): Body {
    if (reading.mode === 'lenient') return this.readBody(read, reading);
    const reader = this.#reader;
    const body = read({ reader, mode: reading.mode, onDropped: reading.onDropped });
    if (reader.nextContent() !== 'end') throw new ValueError('The envelope goes on after its body');
    reader.nextContent();
    return body;
  }

  #readAddressing(): void {
    const reader = this.#reader;
    for (let token; (token = reader.nextContent()) !== 'end';) {
      if (token !== 'start') this.flaw = 'The header holds text where only elements may stand.';
      else if (isAddressingHeader(reader, this.version)) {
        const { name } = reader;
        if (!readAddressingHeader(reader, this.addressing))
          this.flaw = `The ${name} header is empty.`;
      } else {
        if (
          reader.namespace === addressingVersions.none.namespace &&
          /^(Action|To)$/.test(reader.name)
        ) {
          this.flaw = `With no addressing, a message has no ${reader.name} header.`;
        }
        this.#otherHeaders = true;
        reader.skip();
      }
    }
  }
}
