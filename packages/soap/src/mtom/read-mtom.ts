import { xmlSerializerLexical, type XmlReader } from '@samewire/codecs';
import { joinBytes, percentDecoded } from '@samewire/core';
import {
  type ByteInput,
  bytesOfText,
  SizeError,
  type StreamLimits,
} from '../streams/byte-input.js';
import { decodeXml, textOpener } from '../streams/documents.js';
import { enterStream, limitedContent, type StreamedReading } from '../streams/find-stream.js';
import { IncomingMessage } from '../wcf/read-message.js';
import { MimeError, mimeParameters, MultipartReader, type Part } from './multipart-reader.js';
import { xopNamespace } from './write-mtom.js';

/** An `xop:Include`, and where it stands in the root's text. */
interface Include {
  readonly id: string;
  readonly start: number;
  readonly end: number;
}

/**
 * Reads an XOP package. Each part goes back into the envelope as base64, so that every codec reads
 * it, but for a stream's own. That is left to arrive if all the others came before it.
 */
export async function readMtom(
  input: ByteInput,
  contentType: string,
  reading: StreamedReading,
): Promise<IncomingMessage> {
  const { version, limits } = reading;
  const parameters = mimeParameters(contentType);
  const parts = new Parts(input, parameters.get('boundary'));
  const text = await parts.root(parameters.get('start'));
  const includes = findIncludes(text, limits);
  const streamed = includes.length > 0 ? streamInclude(text, includes, reading) : undefined;
  const others = includes.filter((each) => each !== streamed);
  const message = (leftOut?: Include) => {
    const contentOf = (each: Include) =>
      each === leftOut ? '' : xmlSerializerLexical.bytes.format(parts.take(each.id));
    const open = textOpener(replaced(text, includes, contentOf), limits);
    return Object.assign(new IncomingMessage(open, version), { envelope: bytesOfText(text) });
  };
  for (let part; (part = await parts.next());) {
    const isStream = streamed && normalId(idOf(part)) === streamed.id;
    if (isStream && others.every(({ id }) => parts.has(id))) {
      const head = message(streamed);
      head.content = limitedContent(parts.last(part), limits);
      return head;
    }
    await parts.keep(part);
  }
  await parts.end();
  return message();
}

/**
 * The root of a package that is at hand, with its includes as they are. It is for routing alone:
 * it checks nothing, and `readMtom` may yet refuse the message.
 */
export function mtomEnvelope(bytes: Uint8Array, contentType: string): string {
  const parameters = mimeParameters(contentType);
  const start = parameters.get('start');
  for (const part of decodeXml(bytes)
    .split(`--${parameters.get('boundary')}`)
    .slice(1)) {
    const blank = /\r?\n\r?\n/.exec(part);
    const id = /^content-id:(.*)/im.exec(part.slice(0, blank?.index))?.[1] ?? '';
    if (blank && (!start || normalId(id) === normalId(start)))
      return part.slice(blank.index).trim();
  }
  throw new MimeError('The MTOM message has no root part.');
}

class Parts {
  readonly #input: ByteInput;
  readonly #reader: MultipartReader;
  readonly #kept = new Map<string, Uint8Array>();
  readonly #used = new Set<string>();
  #size = 0;

  constructor(input: ByteInput, boundary: string | undefined) {
    this.#input = input;
    this.#reader = new MultipartReader(input, boundary);
  }

  next(): Promise<Part | undefined> {
    return this.#reader.next();
  }

  /** The part that `start` names, or else the first. */
  async root(start: string | undefined): Promise<string> {
    for (let part; (part = await this.next());) {
      if (start && normalId(idOf(part)) !== normalId(start)) {
        await this.keep(part);
        continue;
      }
      const charset = mimeParameters(part.headers.get('content-type') ?? '').get('charset');
      return decodeXml(await this.#read(part), charset?.toLowerCase());
    }
    throw new MimeError(`The MTOM message has no root part${start ? ` ${quoted(start)}` : ''}.`);
  }

  async keep(part: Part): Promise<void> {
    const id = normalId(idOf(part));
    if (this.#kept.has(id)) throw new MimeError(`Two parts have the Content-ID ${quoted(id)}.`);
    const bytes = await this.#read(part);
    if (id !== '') this.#kept.set(id, bytes);
  }

  has(id: string): boolean {
    return this.#kept.has(id);
  }

  /** A part counts again each time it is used again, or a small message could fill memory. */
  take(id: string): Uint8Array {
    const bytes = this.#kept.get(id);
    if (!bytes) throw new MimeError(`The MTOM message lacks the part ${quoted(id)}.`);
    if (this.#used.has(id)) this.#count(bytes.length);
    this.#used.add(id);
    return bytes;
  }

  /** A part's body, which ends only once the package has. */
  async *last(part: Part): AsyncGenerator<Uint8Array> {
    yield* part.body;
    for (let other; (other = await this.next());) await this.#read(other);
    await this.end();
  }

  /** Passes the epilogue, so that the transport is seen to end well too. */
  async end(): Promise<void> {
    await this.#input.readRest(this.#size);
  }

  async #read({ body }: Part): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of body) {
      this.#count(chunk.length);
      chunks.push(chunk);
    }
    return joinBytes(chunks);
  }

  #count(size: number): void {
    const { limits } = this.#input;
    if ((this.#size += size) + this.#reader.overhead <= limits.maxMessageBytes) return;
    throw new SizeError('maxMessageBytes', limits);
  }
}

const idOf = ({ headers }: Part) => headers.get('content-id') ?? '';
const quoted = (id: string) => JSON.stringify(id.slice(0, 200));

/** Peers differ on the brackets, and on whether the header is escaped as the address is. */
function normalId(given: string): string {
  const id = given
    .trim()
    .replace(/^<(.*)>$/s, '$1')
    .replace(/^cid:/i, '');
  return percentDecoded(id);
}

const isInclude = ({ name, namespace }: XmlReader) =>
  name === 'Include' && namespace === xopNamespace;

function findIncludes(text: string, limits: StreamLimits): Include[] {
  const includes: Include[] = [];
  if (!text.includes('Include')) return includes;
  const reader = textOpener(text, limits)();
  while (reader.depth > 0) {
    if (reader.nextContent() !== 'start' || !isInclude(reader)) continue;
    const href = reader.attribute('href', '')?.trim() ?? '';
    if (!/^cid:./i.test(href)) {
      throw new MimeError(`An xop:Include must name a part with "cid:", but has ${quoted(href)}.`);
    }
    // No attribute can hold a "<", so the last one begins this tag.
    const start = text.lastIndexOf('<', reader.offset - 1);
    reader.skip();
    includes.push({ id: normalId(href), start, end: reader.offset });
  }
  return includes;
}

/** The one that is all the content of the stream's element, and whose part no other uses. */
function streamInclude(text: string, includes: readonly Include[], reading: StreamedReading) {
  const open = textOpener(text, reading.limits);
  const path = reading.pathOf(new IncomingMessage(open, reading.version));
  const reader = open();
  if (path?.length === 0) return includes.at(-1);
  if (!path || !enterStream(reader, path)) return undefined;
  if (reader.nextContent() !== 'start' || !isInclude(reader)) return undefined;
  reader.skip();
  const own = includes.find(({ end }) => end === reader.offset)!;
  const shared = includes.some((each) => each !== own && each.id === own.id);
  return reader.nextContent() === 'end' && !shared ? own : undefined;
}

function replaced(
  text: string,
  includes: readonly Include[],
  contentOf: (each: Include) => string,
) {
  const pieces = includes.map(
    (each, index) => text.slice(includes[index - 1]?.end ?? 0, each.start) + contentOf(each),
  );
  return pieces.join('') + text.slice(includes.at(-1)?.end ?? 0);
}
