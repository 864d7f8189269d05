import { createHash, createHmac, pbkdf2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

// SimpleMembership and Identity 2 store one format: a zero, 16 bytes of salt and 32 of PBKDF2.

export async function hashWithPbkdf2(
  password: string,
  salt: Buffer = randomBytes(16),
): Promise<string> {
  const key = await promisify(pbkdf2)(password, salt, 1000, 32, 'sha1');
  return Buffer.concat([Buffer.of(0), salt, key]).toString('base64');
}

export async function matchesPbkdf2(
  stored: string | undefined,
  password: string,
): Promise<boolean> {
  const salt = Buffer.from(stored ?? '', 'base64').subarray(1, 17);
  return sameText(await hashWithPbkdf2(password, salt), stored?.trim() ?? '');
}

/** The digest of each `hashAlgorithmType`, and for a keyed one the length of its key. */
export const hashAlgorithms = {
  MD5: ['md5'],
  SHA1: ['sha1'],
  SHA256: ['sha256'],
  SHA384: ['sha384'],
  SHA512: ['sha512'],
  HMACMD5: ['md5', 64],
  HMACSHA1: ['sha1', 64],
  HMACSHA256: ['sha256', 64],
  HMACSHA384: ['sha384', 128],
  HMACSHA512: ['sha512', 128],
} as const;

/** As `SqlMembershipProvider` hashes. A keyed algorithm has the salt, repeated, for its key. */
export function hashWithSalt(
  algorithm: keyof typeof hashAlgorithms,
  salt: Buffer,
  password: Buffer,
): Buffer {
  const [digest, keyBytes]: readonly [string, number?] = hashAlgorithms[algorithm];
  const hash = keyBytes
    ? createHmac(digest, Buffer.alloc(keyBytes, salt.length > 0 ? salt : 0))
    : createHash(digest).update(salt);
  return hash.update(password).digest();
}

/** In a time that tells nothing of either, not even a length. */
export function sameText(a: string, b: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text, 'utf16le').digest();
  return timingSafeEqual(digest(a), digest(b));
}
