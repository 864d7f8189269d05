import {
  defaultLogger,
  fannedOut,
  type Logger,
  receivePublished,
  setSharedState,
} from '@samewire/runtime';
import type { RedisState } from './redis-state.js';

/** The options of `shareThroughRedis()`. */
export interface RedisOptions {
  /** Begins every key. Give each application on one Redis its own. By default `samewire`. */
  readonly prefix?: string | undefined;
  readonly logger?: Logger;
}

/** The connection that `shareThroughRedis()` opened. */
export interface RedisSharing {
  /** Call it once the hosts have stopped. */
  close(): Promise<void>;
}

let current: { key: string; users: number; state: Promise<RedisState> } | undefined;

/**
 * Makes this process share cookie sessions, replay protection and callbacks with all processes that
 * use the same Redis and prefix. It rejects if Redis cannot be reached, and reconnects by itself
 * later on. A call locks its session. It is refused after waiting 60 s, and a dead process's lock
 * is free after 10 s.
 *
 * @example
 * ```ts
 * const redis = await shareThroughRedis('redis://127.0.0.1:6379', { prefix: 'shop' });
 * ```
 */
export async function shareThroughRedis(
  url: string,
  { prefix = 'samewire', logger = defaultLogger() }: RedisOptions = {},
): Promise<RedisSharing> {
  const settings = { url: parseUrl(url), prefix, logger, receive: receivePublished };
  const key = `${prefix} ${url}`;
  if (current && current.key !== key) throw new Error('This process already uses another Redis.');
  const shared = (current ??= {
    key,
    users: 0,
    state: import('./redis-state.js').then(({ connectRedis }) => connectRedis(settings)),
  });
  const state = await shared.state.catch((error: unknown) => {
    current = undefined;
    throw error;
  });
  shared.users++;
  setSharedState(state);
  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    await fannedOut();
    if (--shared.users > 0) return;
    current = undefined;
    setSharedState(undefined);
    await state.close();
  }
  return { close: () => (closed ??= close()) };
}

/** The error does not repeat the text, which may hold a password. */
function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.host && /^rediss?:$/.test(url.protocol) && /^(\/\d*)?$/.test(url.pathname)) return url;
  throw new TypeError(
    'The URL of Redis must look like redis://HOST:6379 or rediss://USER:PASSWORD@HOST:6379/0, ' +
      'with any / # ? @ in the password percent-encoded.',
  );
}
