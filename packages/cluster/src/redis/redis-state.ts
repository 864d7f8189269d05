import { createClient } from '@redis/client';
import { type Logger, placeInLineMs, type SharedState, ThrottledWarnings } from '@samewire/runtime';
import { lockScript, rememberScript, renewScript, unlockScript } from './scripts.js';

export interface RedisState extends SharedState {
  close(): Promise<void>;
}

interface Settings {
  readonly url: URL;
  readonly prefix: string;
  readonly logger: Logger;
  receive(message: string): void;
}

const answerMs = 5000;

/** It rejects if Redis cannot be reached now. Later it reconnects for as long as it takes. */
export async function connectRedis({
  url,
  prefix,
  logger,
  receive,
}: Settings): Promise<RedisState> {
  const name = `Redis at ${url.host}`;
  const warnings = new ThrottledWarnings(logger);
  let state: 'starting' | 'up' | 'down' | 'closed' =
    'starting'; /** Commands whose time has run out. While there is one, Redis has stalled. */
  let overdue = 0;
  const isReachable = () => state === 'up' && overdue === 0;

  const commands = createClient({
    url: url.href,
    RESP: 2,
    // A call is refused at once, and does not wait for Redis to come back.
    disableOfflineQueue: true,
    commandsQueueMaxLength: 100_000,
    // Together these find a connection whose other end has vanished.
    pingInterval: answerMs,
    socket: {
      connectTimeout: answerMs,
      socketTimeout: 3 * answerMs,
      reconnectStrategy: (tries, cause) =>
        state === 'starting' ? cause : Math.min(50 * 2 ** tries, 1000),
    },
  });
  const listener = commands.duplicate();
  const clients = [commands, listener];
  for (const client of clients) {
    client.on('error', (error: Error) => {
      if (state !== 'up') return;
      state = 'down';
      logger.error({}, `${name} is out of reach: ${reasonOf(error)}.`);
    });
    client.on('ready', () => {
      if (state !== 'down' || !clients.every(({ isReady }) => isReady)) return;
      state = 'up';
      logger.info({}, `${name} is back.`);
    });
  }
  function destroy(): void {
    state = 'closed';
    for (const client of clients) if (client.isOpen) client.destroy();
  }
  async function run<Reply>(...words: (string | number)[]): Promise<Reply> {
    let sent: Promise<Reply> | undefined;
    try {
      return await inTime((sent = commands.sendCommand<Reply>(words.map(String))));
    } catch (cause) {
      overdue++;
      const settled = () => overdue--;
      void Promise.resolve(sent).then(settled, settled);
      const message = `${name} failed: ${reasonOf(cause)}.`;
      if (state === 'up') warnings.warn({}, message);
      throw new Error(message, { cause });
    }
  }

  // Channels are common to all of a server's databases.
  const channel = `${prefix}:callbacks:${Number(url.pathname.slice(1))}`;
  try {
    await inTime(Promise.all(clients.map((client) => client.connect())));
    await inTime(listener.subscribe(channel, receive));
    // A user who may not run scripts learns of it now.
    await inTime(commands.sendCommand(['EVAL', 'return 1', '0']));
  } catch (cause) {
    destroy();
    throw new Error(`${name} cannot be used: ${reasonOf(cause)}.`, { cause });
  }
  state = 'up';

  const valueKey = (key: string) => `${prefix}:session:${key}`;
  const onSession = <Reply>(script: string, key: string, ...rest: (string | number)[]) =>
    run<Reply>(
      'EVAL',
      script,
      3,
      ...['', ':lock', ':next'].map((end) => valueKey(key) + end),
      ...rest,
    );
  return {
    get reachable() {
      return isReachable();
    },
    async lock(key, token, leaseMs) {
      if (overdue > 0) throw new Error(`${name} has stopped answering.`);
      const got = await onSession<[string | null] | null>(
        lockScript,
        key,
        token,
        leaseMs,
        placeInLineMs,
      );
      return got ? { value: got[0] ?? undefined } : undefined;
    },
    renew: (key, token, leaseMs) => onSession(renewScript, key, token, leaseMs),
    async unlock(key, token, change) {
      const rest =
        typeof change === 'object'
          ? [change.value, Math.ceil(change.ttlMs)]
          : change
            ? [change]
            : [];
      return (await onSession(unlockScript, key, token, ...rest)) === 1;
    },
    read: async (key) => (await run<string | null>('GET', valueKey(key))) ?? undefined,
    remember: async (key, ttlMs) =>
      (await run<number | null>(
        'EVAL',
        rememberScript,
        1,
        `${prefix}:replay:${key}`,
        Math.ceil(ttlMs),
      )) ?? undefined,
    publish: (message) => run('PUBLISH', channel, message),
    async close() {
      // Commands are answered in order, so this waits for those that are under way.
      await run('PING').catch(() => {});
      destroy();
    },
  };
}

function inTime<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const late = () => reject(new Error(`it did not answer within ${answerMs} ms`));
    // After a long pause of this process, the answer may be there and not yet read.
    const timer = setTimeout(() => setImmediate(late), answerMs);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A name with several addresses fails with an error that has only a code. */
function reasonOf(error: unknown): string {
  const { message, code, originalError } = error as NodeJS.ErrnoException & {
    originalError?: Error;
  };
  return originalError ? reasonOf(originalError) : (message || String(code)).replace(/\.$/, '');
}
