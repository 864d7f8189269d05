import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Authenticator } from './authenticator.js';

/** One authenticator, or a list of which a caller must satisfy one. */
export type Authentication = Authenticator | readonly Authenticator[];

const kinds = ['basic', 'bearer', 'certificate', 'negotiate', 'usernameToken', 'anonymous'];

const authenticator = z.custom<Authenticator>((value) => {
  const { kind, name } = Object(value) as { kind?: string; name?: unknown };
  const has = (method: string) => typeof Reflect.get(Object(value), method) === 'function';
  if (kind === 'http') return typeof name === 'string' && has('recognizes') && has('authenticate');
  return kinds.includes(kind!) && (kind === 'anonymous' || has('verify'));
}, 'expected an authenticator, such as basic({ users }) gives');

const schemeOf = (each: Authenticator) => (each.kind === 'http' ? each.name : each.kind);

export const authenticationSchema = z.preprocess(
  (value) => (Array.isArray(value) ? value : [value]),
  z
    .array(authenticator)
    .min(1, 'expected an authenticator; to let anyone in, give anonymous()')
    .refine(
      (all) => new Set(all.map(schemeOf)).size === all.length,
      'expected at most one authenticator of each kind',
    ),
);

export function ofKind<Kind extends Authenticator['kind']>(
  all: readonly Authenticator[] | undefined,
  kind: Kind,
) {
  return all?.find((each): each is Extract<Authenticator, { kind: Kind }> => each.kind === kind);
}

export const functionSchema = <Type>() =>
  z.custom<Type>((value) => typeof value === 'function', 'expected a function');

/** zod's messages name a wrong value's type and never the value, which may be a secret. */
export function checked<Settings>(schema: z.ZodType<Settings>, owner: string, options: unknown) {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new TypeError(`The options of ${owner} are wrong. ${problems.join('; ')}.`);
}

/** A file's path, PEM text, or a file's bytes. */
export type KeySource = string | Uint8Array;

export const keySource = z.custom<KeySource>(
  (value) => (typeof value === 'string' && value !== '') || ArrayBuffer.isView(value),
  "expected a file's path, PEM text or bytes",
);

/** PEM comes out as plain ASCII, even if Windows saved it with a BOM or as UTF-16. */
export function readKeySource(what: string, source: KeySource): Buffer {
  if (typeof source === 'string' && source.includes('-----BEGIN')) return Buffer.from(source);
  let bytes: Buffer;
  try {
    bytes = typeof source === 'string' ? readFileSync(source) : Buffer.from(source);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // What was taken for a path may be a key in base 64, which Node's error would repeat.
    const shown = /^[\w+/=\s-]{40,}$/.test(String(source)) ? 'the file' : String(source);
    // eslint-disable-next-line preserve-caught-error
    throw new Error(`${what}: ${shown} cannot be read (${code}). Give a file's path, or PEM text.`);
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return Buffer.from(bytes.toString('utf16le', 2));
  return bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes;
}
