import iconv from 'iconv-lite';

const byteOrderMarks: readonly (readonly [charset: string, mark: readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** .NET's names for what iconv calls otherwise. With no mark, its UTF-16 is little-endian. */
const aliases = new Map([
  ['utf-16', 'utf-16le'],
  ['unicode', 'utf-16le'],
  ['unicodefffe', 'utf-16be'],
  ['utf-32', 'utf-32le'],
]);

/** A byte order mark decides, then `charset`, then an XML declaration. The last resort is UTF-8. */
export function decodeText(body: Buffer, charset: string | undefined): string {
  const first = body[0];
  if (first === undefined) return '';
  if (first === 0 || first >= 0xef) {
    const marked = byteOrderMarks.find(([, mark]) => mark.every((byte, at) => body[at] === byte));
    if (marked) return decode(body.subarray(marked[1].length), marked[0]);
  }
  return decode(body, known(charset) ?? declaredCharset(body) ?? 'utf-8');
}

function decode(bytes: Buffer, charset: string): string {
  return charset === 'utf-8' ? bytes.toString() : iconv.decode(bytes, charset, { stripBOM: false });
}

function known(name: string | undefined): string | undefined {
  if (name === undefined || name === 'utf-8') return name;
  const charset = aliases.get(name) ?? name;
  // iconv also lists Node's own base64 and hex, which are no character sets.
  return iconv.encodingExists(charset) && !/base|hex|internal/.test(charset) ? charset : undefined;
}

function declaredCharset(body: Buffer): string | undefined {
  if (body[0] === 0x3c && body[1] === 0) return 'utf-16le';
  if (body[0] === 0 && body[1] === 0x3c) return 'utf-16be';
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(
    body.toString('latin1', 0, 200),
  );
  const charset = known(declared?.[1]?.toLowerCase());
  // It was just read as single bytes, so a claim to be wider is left over from a .NET string.
  return charset && /^utf-(16|32)/.test(charset) ? undefined : charset;
}
