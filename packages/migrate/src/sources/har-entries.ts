import { maxEntryLength } from './source-entry.js';

const [quote, backslash, openBrace, closeBrace, openBracket, closeBracket] = Buffer.from('"\\{}[]');

/**
 * The bytes of each item of `log.entries`, found by counting brackets. In place of an item it may
 * give why there is none.
 */
export async function* harEntries(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer | string> {
  let depth = 0;
  let inString = false;
  let escaped = false;
  /** The last string directly inside `log`, which before a bracket is its member's name. */
  let name = '';
  let inEntries = false;
  let found = false;
  let parts: Buffer[] | undefined;
  let length = 0;

  for await (const chunk of chunks) {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      if (inString) {
        if (escaped) escaped = false;
        else if (byte === backslash) escaped = true;
        else if (byte === quote) inString = false;
        else if (depth === 2 && name.length < 16) name += String.fromCharCode(byte);
      } else if (byte === quote) {
        inString = true;
        if (depth === 2) name = '';
      } else if (byte === openBrace || byte === openBracket) {
        depth++;
        if (depth === 3 && name === 'entries') found = inEntries = true;
        if (depth === 4 && inEntries) [parts, start, length] = [[], at, 0];
      } else if (byte === closeBrace || byte === closeBracket) {
        depth--;
        if (depth === 2) inEntries = false;
        if (depth !== 3 || !parts) continue;
        yield length > maxEntryLength
          ? 'it is longer than 128 MiB'
          : Buffer.concat([...parts, chunk.subarray(start, at + 1)]);
        parts = undefined;
      }
    }
    if (parts && (length += chunk.length - start) <= maxEntryLength)
      parts.push(chunk.subarray(start));
  }
  if (!found) throw new Error('it has no "entries" in its "log", as a HAR file does.');
  if (inEntries) yield 'the file was cut short here';
}
