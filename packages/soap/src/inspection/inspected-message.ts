import { formatXml, parseXml } from '@samewire/codecs';
import { type XmlElement, xmlChildren, xmlElement } from '@samewire/core';
import { isPromise } from '../layers/layer.js';

/** A request or a reply as an inspector sees it. What it changes here, the other side gets. */
export interface InspectedMessage {
  /**
   * The envelope, JSON or form. Binary XML and MTOM show as XML text, with a stream's content left
   * out. It is undefined, and cannot be set, where the body is absent or is not text.
   */
  text: string | undefined;
  /** Keyed in lower case. None on net.tcp, a pipe or a WebSocket. */
  readonly httpHeaders: Map<string, string> | undefined;
  /** A copy of the first SOAP header of this name. None if the message is not an envelope. */
  soapHeader(name: string, namespace: string): XmlElement | undefined;
  addSoapHeader(header: XmlElement): void;
}

/** A reply as an inspector sees it. */
export interface InspectedReply extends InspectedMessage {
  /** A SOAP fault, or an HTTP status from 400 up. */
  readonly isFault: boolean;
}

/** Its text is made only for an inspector that asks, and is read again only if one changed it. */
export class MessageView implements InspectedReply {
  readonly #read: () => string | undefined;
  #original: { readonly text: string | undefined } | undefined;
  #text: string | undefined;

  constructor(
    read: () => string | undefined,
    readonly httpHeaders: Map<string, string> | undefined,
    readonly isFault = false,
  ) {
    this.#read = read;
  }

  /** The text as it was before any inspector. */
  get original(): string | undefined {
    return (this.#original ??= { text: this.#read() }).text;
  }

  /** The text, if it is not what it was. */
  get changed(): string | undefined {
    return this.#text === undefined || this.#text === this.original ? undefined : this.#text;
  }

  get text(): string | undefined {
    return this.#text ?? this.original;
  }

  set text(text: string | undefined) {
    if (this.original === undefined) throw new TypeError('This message has no text to change.');
    if (typeof text !== 'string') throw new TypeError("A message's text must be a string.");
    this.#text = text;
  }

  soapHeader(name: string, namespace: string): XmlElement | undefined {
    const envelope = this.#envelope();
    const [header] = envelope ? xmlChildren(envelope, 'Header') : [];
    return header && xmlChildren(header, name).find((each) => each.namespace === namespace);
  }

  addSoapHeader(added: XmlElement): void {
    const envelope = this.#envelope();
    if (!envelope)
      throw new TypeError('This message is not a SOAP envelope, so it takes no header.');
    const { namespace, prefix } = envelope;
    let [header] = xmlChildren(envelope, 'Header');
    if (!header) envelope.children.unshift((header = xmlElement('Header', { namespace, prefix })));
    header.children.push(added);
    this.text = formatXml(envelope);
  }

  #envelope(): XmlElement | undefined {
    const { text } = this;
    if (!text?.includes('Envelope')) return undefined;
    try {
      const root = parseXml(text, limits);
      return root.name === 'Envelope' ? root : undefined;
    } catch {
      // What is malformed is for the endpoint to refuse.
      return undefined;
    }
  }
}

/** What an inspector's method gave. A check that ended after its call had run would be no check. */
export function synchronous(value: unknown): unknown {
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  throw new TypeError('An inspector gave a promise, but its methods must be synchronous.');
}

/** A request is inspected before its endpoint has held it to any limit but that of size. */
const limits = { maxDepth: 1000, maxItems: 5_000_000, maxAttributes: 1024 };
