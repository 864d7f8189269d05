import { createHash } from 'node:crypto';
import { refuseInWorker } from '@samewire/runtime';
import type { SecurityHeader, UsernameToken } from '@samewire/soap';
import { z } from 'zod';
import {
  CredentialsError,
  type SecuredMessage,
  type UsernameTokenAuthenticator,
} from '../authenticator.js';
import { checked, functionSchema } from '../options.js';
import { verifyPassword } from '../passwords/basic.js';
import type { PasswordValidator } from '../passwords/user-store.js';
import { defaultReplayCache, MemoryReplayCache, type ReplayCache } from './replay-cache.js';

/** The users that `usernameToken()` accepts, and how it detects old or replayed messages. */
export interface UsernameTokenOptions {
  /** What `userStore()` gives, or a function of your own. */
  readonly users: PasswordValidator;
  /** By default one for all endpoints, all workers, and all instances that share a Redis. */
  readonly replayCache?: ReplayCache;
  /** How far a caller's clock may be from ours. By default five minutes, as in WCF. */
  readonly maxClockSkewMs?: number;
  /** How old a message may be, whenever it says that it expires. By default five minutes. */
  readonly replayWindowMs?: number;
  /**
   * How long an exact copy of a message with no nonce and no message id is accepted. Two honest
   * calls in one tick of the caller's clock have the same bytes, so they look like a replay. 0
   * refuses every copy. By default 2,000.
   */
  readonly duplicateWindowMs?: number;
  /** Whether a message with no `Timestamp` is refused. By default false, as in WCF. */
  readonly requireTimestamp?: boolean;
  /**
   * By default true. False is as in WCF, which takes a message twice, and looks at neither the
   * `Nonce` nor the `Created` of a token. A `Timestamp` must be fresh either way.
   */
  readonly detectReplays?: boolean;
}

const duration = z.int().nonnegative();

const schema = z.strictObject({
  users: functionSchema<PasswordValidator>(),
  replayCache: z
    .custom<ReplayCache>(
      (value) => typeof Reflect.get(Object(value), 'remember') === 'function',
      'expected an object with the method remember',
    )
    .optional(),
  maxClockSkewMs: duration.default(300_000),
  replayWindowMs: duration.default(300_000),
  duplicateWindowMs: duration.default(2000),
  requireTimestamp: z.boolean().default(false),
  detectReplays: z.boolean().default(true),
});

type Settings = z.output<typeof schema>;

/**
 * Accepts WS-Security's UsernameToken with a text password, as in WCF's
 * `TransportWithMessageCredential`. Nothing is signed in this mode, so only TLS protects the
 * password.
 *
 * @example
 * ```ts
 * const authentication = usernameToken({ users, duplicateWindowMs: 0 });
 * ```
 */
export function usernameToken(options: UsernameTokenOptions): UsernameTokenAuthenticator {
  const settings = checked(schema, 'usernameToken()', options);
  const { users, replayCache = defaultReplayCache, duplicateWindowMs } = settings;
  if (replayCache instanceof MemoryReplayCache) {
    refuseInWorker(
      'Each worker would have a MemoryReplayCache of its own. Leave out "replayCache"',
    );
  }
  return {
    kind: 'usernameToken',
    async verify(header, message) {
      const { token } = header;
      if (!token) throw new CredentialsError('unsupported', 'The header has no UsernameToken.');
      const ttlMs = freshFor(header, token, settings);
      const identity = await verifyPassword(users, 'usernameToken', token.name, token.password);
      if (!settings.detectReplays) return identity;
      // Only after the password, so that a stranger cannot fill the cache.
      const unique = token.nonce ?? message.messageId;
      if (unique === undefined && ttlMs === undefined) return identity;
      const key = keyOf(identity.name, unique ?? piecesOf(message, token.password));
      const age = await replayCache.remember(
        key,
        ttlMs ?? settings.replayWindowMs + settings.maxClockSkewMs,
      );
      if (age === undefined || (unique === undefined && age < duplicateWindowMs)) return identity;
      throw new CredentialsError('replayed', 'The message has been received before.');
    },
  };
}

/** How much longer the message would be accepted. Nothing can tell that of one with no time. */
function freshFor({ timestamp }: SecurityHeader, token: UsernameToken, settings: Settings) {
  const { maxClockSkewMs, replayWindowMs, requireTimestamp } = settings;
  if (!timestamp && requireTimestamp) {
    throw new CredentialsError('unsupported', 'The header has no Timestamp.');
  }
  const created = timestamp?.created ?? (settings.detectReplays ? token.created : undefined);
  if (created === undefined) return undefined;
  const stale = (problem: string) => new CredentialsError('stale', `The message ${problem}.`);
  const now = Date.now();
  const expires = Math.min(timestamp?.expires ?? Infinity, created + replayWindowMs);
  if (expires < created) throw stale('expires before it was made');
  if (created > now + maxClockSkewMs) throw stale("is from the future; check the caller's clock");
  if (expires + maxClockSkewMs <= now) throw stale("has expired; check the caller's clock");
  // A copy that is just in time may yet wait for its password's check.
  return expires + maxClockSkewMs - now + 30_000;
}

/** The message without its password, which whoever reads a shared cache could otherwise guess at. */
function piecesOf({ action = '', bytes }: SecuredMessage, password: string): Uint8Array[] {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const escaped = password.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const secret = whole.includes(`>${escaped}<`) ? `>${escaped}<` : password;
  const at = whole.indexOf(secret);
  const rest =
    at < 0 ? [whole] : [whole.subarray(0, at), whole.subarray(at + Buffer.byteLength(secret))];
  return [Buffer.from(JSON.stringify(action)), ...rest];
}

function keyOf(name: string, content: string | readonly Uint8Array[]): string {
  const hash = createHash('sha256').update(JSON.stringify(name));
  for (const piece of typeof content === 'string' ? [content] : content) hash.update(piece);
  return hash.digest().toString('base64url', 0, 18);
}
