import { readFileSync } from 'node:fs';
import { decodeText } from '@samewire/http';

/** A secret as a file or a pipe holds it: in any Unicode encoding, and without the line ends after it. */
export function secretIn(bytes: Buffer): string {
  const text = decodeText(bytes, undefined);
  if (text.includes('\uFFFD')) {
    throw new Error('The secret is neither UTF-8 nor UTF-16 with a BOM. Save it as UTF-8.');
  }
  return text.replace(/[\r\n]\s*$/, '');
}

/** No flag takes a secret itself, since other users of a machine can read a command line. */
export function readSecret(file: string | undefined, variable: string): string | undefined {
  if (file === undefined) return process.env[variable] || undefined;
  return secretIn(bytesOf(file, variable));
}

function bytesOf(file: string, variable: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    // The name may be the secret itself, given by mistake, and Node's error would repeat it.
    const { code } = error as NodeJS.ErrnoException;
    // eslint-disable-next-line preserve-caught-error
    throw new Error(`The file that is to stand for ${variable} cannot be read (${code}).`);
  }
}
