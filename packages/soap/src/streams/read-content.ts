import { ValueError, XmlSyntaxError } from '@samewire/codecs';
import { Base64Decoder } from './base64-pieces.js';
import { type ByteInput, bytesOfText, indexOfBytes, textOfBytes } from './byte-input.js';

// Each of these reads an element's content, and leaves the input at what should be its end tag.

function cutShort(): XmlSyntaxError {
  return new XmlSyntaxError('The message ends in the middle of its stream.');
}

const lessThan = bytesOfText('<');
const reference = /&#(?:x([0-9a-fA-F]{1,4})|(\d{1,5}));/g;
const longestReference = 8;

/** Base64 in XML text. Java and .NET write its line ends as references, and some use CDATA. */
export async function* textContent(input: ByteInput): AsyncGenerator<Uint8Array> {
  const base64 = new Base64Decoder();
  for (;;) {
    let carried = '';
    for await (const bytes of upTo(input, lessThan)) {
      let text = carried + textOfBytes(bytes);
      carried = '';
      if (text.includes('&')) {
        const last = text.lastIndexOf('&');
        if (text.length - last < longestReference && !text.includes(';', last)) {
          [text, carried] = [text.slice(0, last), text.slice(last)];
        }
        text = text.replace(reference, (_, hex?: string, decimal?: string) =>
          String.fromCharCode(hex ? parseInt(hex, 16) : Number(decimal)),
        );
      }
      yield base64.push(text);
    }
    if (carried !== '') throw new XmlSyntaxError('The stream has an unfinished reference.');
    if (await passes(input, '<![CDATA[')) {
      for await (const bytes of upTo(input, bytesOfText(']]>')))
        yield base64.push(textOfBytes(bytes));
      await passes(input, ']]>');
    } else if (await passes(input, '<!--')) {
      for await (const _ of upTo(input, bytesOfText('-->')));
      await passes(input, '-->');
    } else return base64.end();
  }
}

/** The bytes before `mark`, which must come, and which is left unread. */
async function* upTo(input: ByteInput, mark: Uint8Array): AsyncGenerator<Uint8Array> {
  for (;;) {
    const bytes = await input.readAtLeast(mark.length);
    if (bytes.length < mark.length) throw cutShort();
    const found = indexOfBytes(bytes, mark);
    const end = found < 0 ? bytes.length - mark.length + 1 : found;
    input.unread(bytes.subarray(end));
    yield bytes.subarray(0, end);
    if (found >= 0) return;
  }
}

async function passes(input: ByteInput, markup: string): Promise<boolean> {
  const bytes = await input.readAtLeast(markup.length);
  const found = textOfBytes(bytes.subarray(0, markup.length)) === markup;
  input.unread(bytes.subarray(found ? markup.length : 0));
  return found;
}

export const endElement = 0x01;

/** The text records of MC-NBFX that can hold a stream, with the size of each one's length. */
const records = new Map<number, { width: number; holds: 'bytes' | 'utf-8' | 'utf-16le' }>([
  [0x98, { width: 1, holds: 'utf-8' }],
  [0x9a, { width: 2, holds: 'utf-8' }],
  [0x9c, { width: 4, holds: 'utf-8' }],
  [0x9e, { width: 1, holds: 'bytes' }],
  [0xa0, { width: 2, holds: 'bytes' }],
  [0xa2, { width: 4, holds: 'bytes' }],
  [0xa8, { width: 0, holds: 'bytes' }],
  [0xb6, { width: 1, holds: 'utf-16le' }],
  [0xb8, { width: 2, holds: 'utf-16le' }],
  [0xba, { width: 4, holds: 'utf-16le' }],
]);

/** Records of bytes in binary XML, or of base64 from a router that copied a text message. */
export async function* binaryContent(input: ByteInput): AsyncGenerator<Uint8Array> {
  const base64 = new Base64Decoder();
  for (let type; type !== endElement;) {
    const start = await input.readAtLeast(1);
    input.unread(start);
    if ((type = start[0]) === undefined) throw cutShort();
    if (type === endElement) break;
    const record = records.get(type & ~1);
    if (!record)
      throw new ValueError(
        `the stream holds a record of type 0x${type.toString(16)}, which is not bytes`,
      );
    const head = await input.readAtLeast(1 + record.width);
    if (head.length <= record.width) throw cutShort();
    input.unread(head.subarray(1 + record.width));
    let left = head.subarray(1, 1 + record.width).reduceRight((sum, byte) => sum * 256 + byte, 0);
    const decoder = record.holds === 'bytes' ? undefined : new TextDecoder(record.holds);
    if (!decoder) base64.end();
    while (left > 0) {
      const chunk = await input.read();
      if (!chunk) throw cutShort();
      const bytes = chunk.subarray(0, left);
      input.unread(chunk.subarray(bytes.length));
      left -= bytes.length;
      yield decoder ? base64.push(decoder.decode(bytes, { stream: left > 0 })) : bytes;
    }
    // The odd type of each pair also ends the element.
    if (type & 1) input.unread(Uint8Array.of(endElement));
  }
  base64.end();
}
