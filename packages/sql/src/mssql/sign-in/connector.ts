import { setTimeout as pause } from 'node:timers/promises';
import { messageOf, SqlError } from '../../errors.js';
import { readServer, type Server, type SqlServerSettings } from '../connection-string.js';
import type { Connection } from '../tds/connection.js';
import type { Credential } from './credential.js';
import { logIn } from './login.js';

/** The errors after which SqlClient signs in again: a database that is starting, moving or busy. */
const transient = new Set([4060, 10928, 10929, 40197, 40501, 40613, 42108, 42109]);
/** A wrong or expired login, which no other server would accept. */
const badLogin = new Set([18456, 18488]);
/** With a failover partner, each round gives both servers this much more of the timeout. */
const share = 0.08;
const longest = 2 ** 31 - 1;
const maxRoutes = 10;

const numberOf = (error: unknown) => (SqlError.is(error) ? (error.number ?? 0) : 0);

/** Gives a function that opens a connection, with SqlClient's retries. No statement is retried. */
export function connector(
  settings: SqlServerSettings,
  credential: Credential,
  name: string,
): (closing: AbortSignal) => Promise<Connection> {
  const timeoutMs = settings.connectTimeoutMs || longest;
  /** The one that answered last comes first. */
  let servers: Server[] = [settings, ...(settings.partner ? [settings.partner] : [])];

  /** Follows the server's redirections, as of Azure's gateway or a read-only listener. */
  async function reach(first: Server, limitMs: number, closing: AbortSignal): Promise<Connection> {
    const attempt = new AbortController();
    const stop = () => attempt.abort(closing.reason);
    const late = () => attempt.abort(new Error(`It gave no answer in ${timeoutMs}ms.`));
    const timer = setTimeout(late, limitMs);
    closing.addEventListener('abort', stop);
    try {
      for (let server = first, routes = 0; routes <= maxRoutes; routes++) {
        const connection = await logIn(server, settings, credential, attempt.signal);
        if (!connection.route) return connection;
        connection.close();
        const [host = '', instance] = connection.route.server.split('\\');
        server = { host, instance, port: connection.route.port };
      }
      throw new Error(`It redirected the login more than ${maxRoutes} times.`);
    } catch (error) {
      throw attempt.signal.aborted ? attempt.signal.reason : error;
    } finally {
      clearTimeout(timer);
      closing.removeEventListener('abort', stop);
    }
  }

  /** As in SqlClient, the mirror that a server names replaces that of the connection string. */
  function remember(server: Server, { partner }: Connection): void {
    const others = servers.filter((other) => other !== server);
    try {
      servers = [server, ...(partner && settings.database ? [readServer(partner)] : others)];
    } catch {
      // A mirror that TCP cannot reach is of no use to us.
      servers = [server, ...others];
    }
  }

  async function anyServer(left: () => number, closing: AbortSignal): Promise<Connection> {
    const candidates = servers;
    const failsOver = candidates.length > 1 || settings.multiSubnetFailover;
    for (let round = 1; ; round++) {
      let failure: unknown;
      for (const server of candidates) {
        try {
          const limitMs = failsOver
            ? round * share * (settings.connectTimeoutMs || 15_000)
            : longest;
          const connection = await reach(server, Math.min(limitMs, left()), closing);
          remember(server, connection);
          return connection;
        } catch (error) {
          const refusedByOnly = candidates.length === 1 && numberOf(error) !== 0;
          if (!failsOver || refusedByOnly || badLogin.has(numberOf(error))) throw error;
          closing.throwIfAborted();
          // What a server said tells more than another's silence.
          if (numberOf(failure) === 0) failure = error;
        }
      }
      const pauseMs = Math.min(100 * 2 ** (round - 1), 1000);
      if (left() <= pauseMs) throw failure;
      await pause(pauseMs, undefined, { signal: closing });
    }
  }

  return async (closing) => {
    const deadline = performance.now() + timeoutMs;
    const left = () => Math.max(deadline - performance.now(), 1);
    for (let retries = settings.retryCount; ; retries--) {
      try {
        return await anyServer(left, closing);
      } catch (error) {
        const mayPass = transient.has(numberOf(error)) && left() > settings.retryIntervalMs;
        if (!mayPass || retries === 0) throw unreachable(name, error);
      }
      await pause(settings.retryIntervalMs, undefined, { signal: closing });
    }
  };
}

/** A new error, since a library's own may lead to its settings. */
function unreachable(name: string, error: unknown): SqlError {
  const causes = (error as Partial<AggregateError>).errors;
  const reason = (error instanceof SqlError ? [error] : (causes ?? [error]))
    .map(messageOf)
    .join(' ');
  const advice = /certificate(?!, or set)/i.test(reason)
    ? " Name the server's certificate authority in NODE_EXTRA_CA_CERTS, or set " +
      'TrustServerCertificate=True to encrypt without checking who answers.'
    : '';
  const { number, errors } = SqlError.is(error) ? error : ({} as Partial<SqlError>);
  const message = `Cannot connect to ${name}: ${reason}${advice}`;
  return new SqlError('connection', message, { number, errors });
}
