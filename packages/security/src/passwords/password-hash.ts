import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export interface HashCost {
  /** scrypt's N is two to this power. */
  readonly ln: number;
  readonly r: number;
  readonly p: number;
}

export interface PasswordHash extends HashCost {
  readonly salt: Buffer;
  readonly key: Buffer;
}

export const usualCost: HashCost = { ln: 15, r: 8, p: 3 };

const maxMemory = 256 * 1024 * 1024;
const pattern =
  /^\$scrypt\$ln=([1-9]\d?),r=([1-9]\d?),p=([1-9]\d?)\$([A-Za-z\d+/]{11,})\$([A-Za-z\d+/]{22,})$/;

/**
 * A salted scrypt hash as a PHC string, which names its own parameters. By default it takes 32 MiB
 * to compute. Each step of `cost` doubles the memory and the time.
 *
 * @example
 * ```ts
 * const passwordHash = await hashPassword('correct horse battery staple');
 * ```
 */
export async function hashPassword(
  password: string,
  { cost = usualCost.ln } = {},
): Promise<string> {
  if (typeof password !== 'string' || password === '') {
    throw new TypeError('A password must be a string that is not empty.');
  }
  if (!Number.isInteger(cost) || cost < 1 || cost > 18) {
    throw new RangeError(`A hash's cost is a whole number from 1 to 18, not ${cost}.`);
  }
  const settings = { ...usualCost, ln: cost, salt: randomBytes(16) };
  const key = await derive(password, settings, 32);
  const text = (bytes: Buffer) => bytes.toString('base64').replace(/=+$/, '');
  return `$scrypt$ln=${cost},r=${settings.r},p=${settings.p}$${text(settings.salt)}$${text(key)}`;
}

export function parseHash(text: string): PasswordHash | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const [ln, r, p] = match.slice(1, 4).map(Number) as [number, number, number];
  if (128 * 2 ** ln * r > maxMemory || ln >= 16 * r) return undefined;
  const [salt, key] = [Buffer.from(match[4]!, 'base64'), Buffer.from(match[5]!, 'base64')];
  return { ln, r, p, salt, key };
}

export async function matchesHash(password: string, hash: PasswordHash): Promise<boolean> {
  return timingSafeEqual(await derive(password, hash, hash.key.length), hash.key);
}

function derive(password: string, { ln, r, p, salt }: Omit<PasswordHash, 'key'>, length: number) {
  const options = { N: 2 ** ln, r, p, maxmem: 2 * maxMemory };
  return new Promise<Buffer>((resolve, reject) =>
    // Keyboards differ in whether an accent is a character of its own.
    scrypt(password.normalize('NFC'), salt, length, options, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}
