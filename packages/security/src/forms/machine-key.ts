import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  randomBytes,
  timingSafeEqual,
} from 'node:crypto';
import { z } from 'zod';

/** The attributes of the old site's `<machineKey>`. */
export interface MachineKeyOptions {
  /** In hexadecimal. By default the environment's `MACHINE_VALIDATION_KEY`. */
  readonly validationKey?: string | undefined;
  /** In hexadecimal. By default the environment's `MACHINE_DECRYPTION_KEY`. */
  readonly decryptionKey?: string | undefined;
  /** By default `HMACSHA256`. Before .NET 4 the default was `SHA1`. */
  readonly validation?:
    'SHA1' | 'HMACSHA256' | 'HMACSHA384' | 'HMACSHA512' | 'MD5' | 'AES' | '3DES';
  /** By default `Auto`. */
  readonly decryption?: 'Auto' | 'AES' | '3DES' | 'DES';
  /**
   * By default `Framework45`, which a site has if its `<httpRuntime>` has a `targetFramework` of 4.5
   * or later. Any other site has one of the older two, whose tickets are alike.
   */
  readonly compatibilityMode?: 'Framework45' | 'Framework20SP2' | 'Framework20SP1';
}

const digests = {
  SHA1: 'sha1',
  HMACSHA256: 'sha256',
  HMACSHA384: 'sha384',
  HMACSHA512: 'sha512',
  MD5: 'md5',
  // These two encrypt view state, and sign as SHA1 does.
  AES: 'sha1',
  '3DES': 'sha1',
} as const;

export const machineKeySchema = z
  .strictObject({
    validationKey: z.string().optional(),
    decryptionKey: z.string().optional(),
    validation: z.enum(Object.keys(digests) as (keyof typeof digests)[]).default('HMACSHA256'),
    decryption: z.enum(['Auto', 'AES', '3DES', 'DES']).default('Auto'),
    compatibilityMode: z
      .enum(['Framework45', 'Framework20SP2', 'Framework20SP1'])
      .default('Framework45'),
  })
  .prefault({});

export type MachineKey = z.output<typeof machineKeySchema>;

/** Turns bytes into what a client may hold, and back. What was changed comes back as nothing. */
export interface Protector {
  protect(data: Buffer): Buffer;
  unprotect(data: Buffer): Buffer | undefined;
}

/** What `<forms protection>` says. The mode Framework45 always does both. */
export type Protection = 'All' | 'Encryption' | 'Validation';

export function ticketProtector(settings: MachineKey, protection: Protection): Protector {
  const validationKey = keyOf(settings, 'validationKey');
  const decryptionKey = keyOf(settings, 'decryptionKey');
  if (settings.compatibilityMode === 'Framework45') {
    if (!/^(SHA1|HMAC)/.test(settings.validation)) {
      throw new TypeError(`The mode Framework45 has no validation ${settings.validation}.`);
    }
    const derived = (key: Buffer) => deriveKey(key, 'FormsAuthentication.Ticket');
    const cipher = cipherOf(settings.decryption.replace('Auto', 'AES'), derived(decryptionKey));
    return inOrder(withOwnIv(cipher), signer(settings, derived(validationKey)));
  }
  const signed = signer(settings, validationKey);
  const encrypted = withRandomStart(cipherOf(settings.decryption, decryptionKey));
  if (protection === 'Validation') return signed;
  return inOrder(...(protection === 'All' ? [signed] : []), encrypted, signed);
}

/** As a membership provider keeps a password in the format `Encrypted`, in any mode. */
export function passwordEncryptor(settings: MachineKey): (data: Buffer) => Buffer {
  const cipher = cipherOf(settings.decryption, keyOf(settings, 'decryptionKey'));
  return (data) => encrypt(cipher, data);
}

const variables = {
  validationKey: 'MACHINE_VALIDATION_KEY',
  decryptionKey: 'MACHINE_DECRYPTION_KEY',
};

/** What to do about a site whose keys only its own server knows. */
const fixedKeysAdvice =
  'If it has none, or says AutoGenerate or IsolateApps, only the old server knows its keys. Give ' +
  'that site fixed ones (IIS Manager, Machine Key, Generate Keys), which signs its users out ' +
  'once, and use those.';

function keyOf(settings: MachineKey, name: keyof typeof variables): Buffer {
  const text = (settings[name] ?? process.env[variables[name]] ?? '').trim();
  const source = settings[name] === undefined ? variables[name] : `machineKey.${name}`;
  const shortest = name === 'validationKey' ? 40 : 16;
  if (/^([\da-f]{2})+$/i.test(text) && text.length >= shortest) return Buffer.from(text, 'hex');
  const problem = text === '' ? 'is not set' : `is not a key of ${shortest} or more hex digits`;
  throw new TypeError(
    `${source} ${problem}. Give it the ${name} of the old site's <machineKey>. ${fixedKeysAdvice}`,
  );
}

/** NIST SP 800-108 in counter mode with HMAC-SHA512, to a key of the same length. */
function deriveKey(key: Buffer, label: string): Buffer {
  const number = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const blocks = Array.from({ length: Math.ceil(key.length / 64) }, (_, index) =>
    createHmac('sha512', key)
      .update(number(index + 1))
      .update(`${label}\0`)
      .update(number(key.length * 8))
      .digest(),
  );
  return Buffer.concat(blocks, key.length);
}

interface Cipher {
  readonly name: string;
  readonly key: Buffer;
  /** Of the key as .NET has it. */
  readonly keyBytes: number;
  readonly blockBytes: number;
}

function cipherOf(algorithm: string, key: Buffer): Cipher {
  const { length } = key;
  // OpenSSL has dropped DES, but triple DES with one key thrice is the same cipher.
  const triple = (...parts: Buffer[]) => ({ name: 'des-ede3-cbc', key: Buffer.concat(parts, 24) });
  if (algorithm === 'DES' || (algorithm === 'Auto' && length === 8)) {
    const first = key.subarray(0, 8);
    return { ...triple(first, first, first), keyBytes: 8, blockBytes: 8 };
  }
  const isTriple = algorithm === '3DES';
  if (!(isTriple ? [16, 24] : [16, 24, 32]).includes(length)) {
    throw new TypeError(`A decryptionKey of ${length * 2} hex digits does not fit ${algorithm}.`);
  }
  return isTriple
    ? { ...triple(key, key), keyBytes: length, blockBytes: 8 }
    : { name: `aes-${length * 8}-cbc`, key, keyBytes: length, blockBytes: 16 };
}

function encrypt({ name, key, blockBytes }: Cipher, data: Buffer, iv?: Buffer): Buffer {
  const cipher = createCipheriv(name, key, iv ?? Buffer.alloc(blockBytes));
  return Buffer.concat([cipher.update(data), cipher.final()]);
}

function decrypt({ name, key, blockBytes }: Cipher, data: Buffer, iv?: Buffer) {
  try {
    const decipher = createDecipheriv(name, key, iv ?? Buffer.alloc(blockBytes));
    return Buffer.concat([decipher.update(data), decipher.final()]);
  } catch {
    // Its signature was right, so only the decryptionKey is wrong.
    return undefined;
  }
}

function withOwnIv(cipher: Cipher): Protector {
  const { blockBytes } = cipher;
  return {
    protect(data) {
      const iv = randomBytes(blockBytes);
      return Buffer.concat([iv, encrypt(cipher, data, iv)]);
    },
    unprotect: (data) => decrypt(cipher, data.subarray(blockBytes), data.subarray(0, blockBytes)),
  };
}

/** The older modes have an IV of zeros, and encrypt as many random bytes as the key has first. */
function withRandomStart(cipher: Cipher): Protector {
  return {
    protect: (data) => encrypt(cipher, Buffer.concat([randomBytes(cipher.keyBytes), data])),
    unprotect: (data) => decrypt(cipher, data)?.subarray(cipher.keyBytes),
  };
}

function signer({ validation }: MachineKey, key: Buffer): Protector {
  const digest = digests[validation];
  const sign = (data: Buffer) =>
    digest === 'md5'
      ? createHash(digest).update(data).update(key).digest()
      : createHmac(digest, key).update(data).digest();
  const { length } = sign(Buffer.alloc(0));
  return {
    protect: (data) => Buffer.concat([data, sign(data)]),
    unprotect(data) {
      if (data.length <= length) return undefined;
      const content = data.subarray(0, -length);
      return timingSafeEqual(sign(content), data.subarray(-length)) ? content : undefined;
    },
  };
}

/** The last step is undone first, so nothing is decrypted before its signature is checked. */
function inOrder(...steps: Protector[]): Protector {
  return {
    protect: (data) => steps.reduce((bytes, step) => step.protect(bytes), data),
    unprotect: (data) =>
      steps.reduceRight<Buffer | undefined>((bytes, step) => bytes && step.unprotect(bytes), data),
  };
}
