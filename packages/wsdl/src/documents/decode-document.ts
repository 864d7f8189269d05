import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { ImportError, type ImportWarning } from './import-error.js';

/** A byte-order mark, or how `<` looks without one. The longer signs come first. */
const signatures: readonly (readonly [hex: string, encoding: string])[] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

interface DecodeOptions {
  /** What an HTTP answer said. */
  readonly charset?: string | undefined;
  /** With this, Western text that is not UTF-8 is read as Windows-1252 instead of being refused. */
  readonly onGuess?: (guess: ImportWarning) => void;
}

/** The text of an XML file as people save it. */
export function decodeDocument(bytes: Buffer, file: string, options: DecodeOptions = {}): string {
  const { charset, onGuess } = options;
  const encoding = evidentEncoding(bytes) ?? statedEncoding(bytes, charset);
  if (!iconv.encodingExists(encoding)) {
    throw new ImportError(
      { file, line: 1 },
      `the encoding "${String(encoding)}" is unknown. Save the file as UTF-8.`,
    );
  }
  const text = iconv.decode(bytes, encoding);
  if (encoding !== 'utf-8' || isUtf8(bytes)) return text;

  const at = { file, line: text.slice(0, text.indexOf('\uFFFD')).split('\n').length };
  const advice =
    'Save the file as UTF-8, or name its encoding in its first line, such as ' +
    '<?xml version="1.0" encoding="windows-1252"?>.';
  const western = iconv.decode(bytes, 'windows-1252');
  // Other alphabets come as runs of high bytes, and damaged UTF-8 has sound characters too.
  const isWestern =
    !evidentEncoding(bytes) &&
    !/\P{ASCII}{4}|\uFFFD/u.test(western) &&
    !/[^\p{ASCII}\uFFFD]/u.test(text);
  if (!onGuess || !isWestern) throw new ImportError(at, `this line is not valid UTF-8. ${advice}`);
  const [word] = /\w{0,30}\P{ASCII}\p{L}{0,30}/u.exec(western)!;
  onGuess({
    ...at,
    message: `This file is not UTF-8, so it is read as Windows-1252. Is "${word}" wrong? ${advice}`,
  });
  return western;
}

function evidentEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = signatures.find(([hex]) => start.startsWith(hex));
  if (marked) return marked[1];
  // A document opens with an ASCII character, half of which is zero in UTF-16.
  if (bytes[0] === 0) return 'utf-16be';
  return bytes[1] === 0 ? 'utf-16le' : undefined;
}

function statedEncoding(bytes: Buffer, charset: string | undefined): string {
  const declaration = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
  const stated = charset ?? declaration.exec(bytes.toString('latin1', 0, 1024))?.[1] ?? 'utf-8';
  // .NET's StringWriter declares utf-16, whatever its text is then saved as.
  return /^(utf-?(8|16|32)|unicode$|ucs)/i.test(stated) ? 'utf-8' : stated;
}
