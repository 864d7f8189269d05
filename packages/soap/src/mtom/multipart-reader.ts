import { LimitError, XmlSyntaxError } from '@samewire/codecs';
import { joinBytes } from '@samewire/core';
import { Base64Decoder } from '../streams/base64-pieces.js';
import { type ByteInput, bytesOfText, indexOfBytes, textOfBytes } from '../streams/byte-input.js';

/** A MIME package that is malformed. Like malformed XML, it is no message at all. */
export class MimeError extends XmlSyntaxError {}

const [cr, lf] = [0x0d, 0x0a];
const longestHeaders = 16 * 1024;
/** What may follow a boundary on its line: two dashes, or padding and the line's end. */
const longestEnding = 128;

/** The parameters of a Content-Type, keyed in lower case. Peers leave out quotes that are due. */
export function mimeParameters(header: string): Map<string, string> {
  const found = header.matchAll(/;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g);
  return new Map(
    [...found].map(([, name, quoted, bare]) => [
      name!.toLowerCase(),
      quoted?.replace(/\\(.)/g, '$1') ?? bare!.trim(),
    ]),
  );
}

export interface Part {
  /** Keyed in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  /** Decoded. It ends only at a boundary, and must be read before the next part is asked for. */
  readonly body: AsyncGenerator<Uint8Array>;
}

/** Reads the parts of RFC 2046 in turn, and holds none of them. */
export class MultipartReader {
  readonly #input: ByteInput;
  readonly #delimiter: Uint8Array;
  #started = false;
  #ended = false;
  /** Some peers end lines with a bare line feed. Then a return before one is a part's own. */
  #returns = true;
  #overhead = 0;
  #parts = 0;

  constructor(input: ByteInput, boundary: string | undefined) {
    if (!boundary || boundary.length > 200) {
      throw new MimeError(
        'The Content-Type of an MTOM message needs a boundary of 1 to 200 characters.',
      );
    }
    this.#input = input;
    this.#delimiter = bytesOfText(`\n--${boundary}`);
  }

  /** The bytes of the preamble and of the parts' headers so far. */
  get overhead(): number {
    return this.#overhead;
  }

  /** Nothing once the closing boundary has been read. */
  async next(): Promise<Part | undefined> {
    if (!this.#started) {
      this.#input.unread(Uint8Array.of(lf));
      for await (const preamble of this.#untilBoundary()) {
        if ((this.#overhead += preamble.length) <= longestHeaders) continue;
        throw new MimeError(
          'The MTOM message does not begin with the boundary of its Content-Type.',
        );
      }
    }
    if (this.#ended) return undefined;
    const { maxItems } = this.#input.limits;
    if (++this.#parts > maxItems)
      throw new LimitError(`The message has more than ${maxItems} parts (maxItems).`);
    const headers = await this.#readHeaders();
    const encoding = headers.get('content-transfer-encoding')?.toLowerCase() ?? 'binary';
    if (encoding === 'base64') return { headers, body: fromBase64(this.#untilBoundary()) };
    if (['binary', '8bit', '7bit'].includes(encoding))
      return { headers, body: this.#untilBoundary() };
    throw new MimeError(
      `A part has the transfer encoding ${JSON.stringify(encoding)}; send it as binary.`,
    );
  }

  async #readHeaders(): Promise<Map<string, string>> {
    const lines: string[] = [];
    for (let size = 0, bytes: Uint8Array = new Uint8Array(0); ;) {
      const end = bytes.indexOf(lf);
      if (size + (end < 0 ? bytes.length : end) > longestHeaders) {
        throw new MimeError(`The headers of a part are longer than ${longestHeaders} bytes.`);
      }
      if (end < 0) {
        const more = await this.#input.read();
        if (!more) throw unfinished();
        bytes = bytes.length > 0 ? joinBytes([bytes, more]) : more;
        continue;
      }
      const line = textOfBytes(bytes.subarray(0, end)).replace(/\r$/, '');
      bytes = bytes.subarray(end + 1);
      size += end + 1;
      if (/^[ \t]/.test(line) && lines.length > 0) lines.push(lines.pop() + line);
      else if (line !== '') lines.push(line);
      else {
        this.#overhead += size;
        this.#input.unread(bytes);
        return new Map(lines.map(headerOf));
      }
    }
  }

  async *#untilBoundary(): AsyncGenerator<Uint8Array> {
    const input = this.#input;
    const delimiter = this.#delimiter;
    for (let bytes = await input.readAtLeast(1), more = true; ;) {
      const at = indexOfBytes(bytes, delimiter);
      const after = at + delimiter.length;
      const ending = at < 0 ? '' : textOfBytes(bytes.subarray(after, after + longestEnding));
      const [line] = /^--|^[ \t]*\r?\n/.exec(ending) ?? [];
      if (line) {
        if (!this.#started) this.#returns = line.includes('\r');
        this.#started = true;
        this.#ended = line === '--';
        input.unread(bytes.subarray(after + line.length));
        yield bytes.subarray(0, this.#returns && bytes[at - 1] === cr ? at - 1 : at);
        return;
      }
      if (at >= 0 && (ending.length === longestEnding || !/^(-|[ \t]*\r?)$/.test(ending))) {
        // Content may have a line that merely begins as the boundary does.
        yield bytes.subarray(0, after);
        bytes = bytes.subarray(after);
        continue;
      }
      if (!more) throw unfinished();
      const safe = at < 0 ? safeLength(bytes, delimiter.length) : Math.max(0, at - 1);
      yield bytes.subarray(0, safe);
      const next = await input.read();
      more = next !== undefined;
      bytes = joinBytes(
        [bytes.subarray(safe), next ?? []].filter(({ length }) => length > 0) as Uint8Array[],
      );
    }
  }
}

/** All but a last line that may turn out to be a boundary. Most chunks have none, and need no copy. */
function safeLength(bytes: Uint8Array, delimiterLength: number): number {
  for (let at = Math.max(0, bytes.length - delimiterLength - 1); at < bytes.length; at++) {
    if (bytes[at] === cr || bytes[at] === lf) return at;
  }
  return bytes.length;
}

function headerOf(line: string): [string, string] {
  const colon = line.indexOf(':');
  if (colon < 1) throw new MimeError('A line among the headers of a part has no name.');
  return [line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim()];
}

function unfinished(): MimeError {
  return new MimeError('The MTOM message ends before its closing boundary.');
}

async function* fromBase64(body: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const decoder = new Base64Decoder();
  for await (const chunk of body) yield decoder.push(textOfBytes(chunk));
  decoder.end();
}
