import { createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import type { JSONWebKeySet, JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { type BearerAuthenticator, CredentialsError } from './authenticator.js';
import { checked, functionSchema, type KeySource, keySource, readKeySource } from './options.js';
import { identityOf, type Lookup, type Verdict } from './user.js';

const symmetric = ['HS256', 'HS384', 'HS512'] as const;
const asymmetric = [
  ...(['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'] as const),
  ...(['ES256', 'ES384', 'ES512', 'EdDSA'] as const),
];

type Claims = Readonly<Record<string, unknown>>;

/** Which tokens `bearer()` accepts. Give one of `publicKey`, `jwks` and `secret`. */
export interface BearerOptions {
  readonly issuer: string | readonly string[];
  readonly audience: string | readonly string[];
  /** The signature algorithms to accept. A token that names another is refused. */
  readonly algorithms: readonly (typeof symmetric | typeof asymmetric)[number][];
  /** A public key or a certificate, as PEM. */
  readonly publicKey?: KeySource;
  /** A key set, or the https address at which the issuer publishes it. */
  readonly jwks?: string | { readonly keys: readonly object[] };
  /** For the HS algorithms: the secret itself, of at least 32 bytes. */
  readonly secret?: string | Uint8Array;
  /** By default 60,000. */
  readonly maxClockSkewMs?: number;
  /** By default the name is `sub`, and the roles are `roles` or `role`. */
  readonly identify?: Lookup<[claims: Claims]>;
}

const names = z.union([z.string().min(1), z.array(z.string().min(1)).min(1)]);
const isPrivate = (url: string) =>
  URL.canParse(url) && /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?\/)/.test(url);

const schema = z
  .strictObject({
    issuer: names,
    audience: names,
    algorithms: z.array(z.enum([...symmetric, ...asymmetric])).min(1),
    publicKey: keySource.optional(),
    jwks: z
      .union([
        z.string().refine(isPrivate, 'expected an https address'),
        z.looseObject({ keys: z.array(z.looseObject({ kty: z.string() })) }),
      ])
      .optional(),
    secret: keySource
      .refine((secret) => Buffer.byteLength(secret) >= 32, 'expected at least 32 bytes')
      .optional(),
    maxClockSkewMs: z.int().nonnegative().default(60_000),
    identify: functionSchema<Lookup<[Claims]>>().optional(),
  })
  .refine(
    ({ publicKey, jwks, secret }) => [publicKey, jwks, secret].filter(Boolean).length === 1,
    'give one of publicKey, jwks and secret',
  )
  .refine(
    ({ algorithms, secret }) => algorithms.every((each) => each.startsWith('HS') === !!secret),
    'the HS algorithms need a secret, and the others a publicKey or jwks',
  );

/**
 * Accepts signed JSON Web Tokens in `Authorization: Bearer`. Each token must have an expiry.
 *
 * @example
 * ```ts
 * const authentication = bearer({
 *   issuer: 'https://login.example',
 *   audience: 'shop',
 *   algorithms: ['RS256'],
 *   jwks: 'https://login.example/keys',
 * });
 * ```
 */
export function bearer(options: BearerOptions): BearerAuthenticator {
  const settings = checked(schema, 'bearer()', options);
  const { issuer, audience, algorithms, jwks, identify = usualUser } = settings;
  const key = keyOf(settings);
  const clockTolerance = settings.maxClockSkewMs / 1000;
  const checks = { issuer, audience, algorithms, clockTolerance, requiredClaims: ['exp'] };
  let keys: JWTVerifyGetKey | undefined = key && (() => key);
  let library: Promise<typeof import('jose')> | undefined;

  async function claimsOf(token: string): Promise<Claims> {
    // Most processes that import `samewire` check no token.
    const jose = await (library ??= import('jose'));
    keys ??=
      typeof jwks === 'string'
        ? jose.createRemoteJWKSet(new URL(jwks))
        : jose.createLocalJWKSet(jwks as JSONWebKeySet);
    try {
      return (await jose.jwtVerify(token, keys, checks)).payload;
    } catch (error) {
      throw refusalFor(error);
    }
  }

  return {
    kind: 'bearer',
    async verify(token) {
      const verdict = await identify(await claimsOf(token));
      return identityOf(verdict, 'bearer', 'The token names no user who may call.');
    },
  };
}

function keyOf({ publicKey, secret }: z.output<typeof schema>): KeyObject | undefined {
  if (secret) return createSecretKey(Buffer.from(secret));
  if (!publicKey) return undefined;
  const pem = readKeySource('bearer(): publicKey', publicKey);
  try {
    return createPublicKey(pem);
  } catch (cause) {
    throw new TypeError('bearer(): publicKey is not a public key or a certificate in PEM.', {
      cause,
    });
  }
}

function usualUser(claims: Claims): Verdict {
  const { sub, roles, role } = claims;
  if (typeof sub !== 'string' || sub === '') return undefined;
  const given = [roles ?? role].flat().filter((each) => typeof each === 'string');
  return { name: sub, roles: given, claims };
}

/** jose's errors carry the token's claims, so none is passed on. */
function refusalFor(error: unknown): unknown {
  const { code = '', claim, name } = error as { code?: string; claim?: string; name?: string };
  const wrong = (problem: string) => new CredentialsError('wrong', `The token ${problem}.`);
  if (code === 'ERR_JWT_EXPIRED') return new CredentialsError('stale', 'The token has expired.');
  if (code === 'ERR_JWT_CLAIM_VALIDATION_FAILED') return wrong(`has a wrong "${claim}", or none`);
  if (code === 'ERR_JOSE_ALG_NOT_ALLOWED') return wrong('has an algorithm that is not allowed');
  if (/^ERR_JWKS_.*MATCHING/.test(code)) return wrong('names no one key of the key set');
  // A TypeError says that the token's algorithm does not suit the key.
  if (/^ERR_(JW[ST]_|JOSE_NOT_SUPPORTED)/.test(code) || name === 'TypeError') {
    return wrong('is not a JWT with a valid signature');
  }
  return new Error("The issuer's key set cannot be fetched.", { cause: error });
}
