import { setMaxListeners } from 'node:events';
import { defaultLogger, type Logger } from '@samewire/runtime';
import { Pool, TimeoutError } from 'tarn';
import type { Driver } from '../engine/driver.js';
import { closedError, SqlError } from '../errors.js';
import type { SqlServerSettings } from './connection-string.js';
import { announcesTransactions, linkTo, ownStatements } from './link.js';
import { ask } from './request.js';
import { connector } from './sign-in/connector.js';
import { credentialFor } from './sign-in/choose-credential.js';
import { type Link, sqlServerDriver } from './sql-server-driver.js';
import type { Connection } from './tds/connection.js';
import { bulkLoadWriter } from './tds/rows.js';

interface PoolOptions {
  readonly timeoutMs?: number;
  readonly logger?: Logger;
  readonly accessToken?: () => string | Promise<string>;
}

interface Pooled {
  readonly connection: Connection;
  readonly openedAt: number;
  used: boolean;
}

const longest = 2 ** 31 - 1;

export async function openSqlServer(
  settings: SqlServerSettings,
  options: PoolOptions,
): Promise<Driver> {
  const { host, instance, port, database, user, pooling, lifetimeMs } = settings;
  const name = `${host}${instance ? `\\${instance}` : `,${port}`}/${database ?? ''}`;
  const connectTimeoutMs = settings.connectTimeoutMs || longest;
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const connect = connector(settings, await credentialFor(settings, options.accessToken), name);
  let announces: boolean | undefined;
  let collation: Buffer;

  async function create(): Promise<Pooled> {
    const connection = await connect(closing.signal);
    try {
      await ask(connection, ownStatements.prepare, { timeoutMs: connectTimeoutMs });
      announces ??= await announcesTransactions(connection);
    } catch (error) {
      connection.close();
      throw error;
    }
    collation = connection.collation;
    connection.onLost = ({ message }) => {
      const fields = { database: name, reason: message };
      (options.logger ?? defaultLogger()).warn(fields, 'A database connection was lost');
    };
    return { connection, openedAt: performance.now(), used: false };
  }

  const pool = new Pool<Pooled>({
    create,
    validate: ({ connection }) => !connection.closed,
    destroy: ({ connection }) => connection.close(),
    min: pooling ? settings.minPoolSize : 0,
    max: settings.maxPoolSize,
    idleTimeoutMillis: 240_000,
    propagateCreateError: true,
    // A little longer, so that a failure to connect is reported as that.
    acquireTimeoutMillis: Math.min(connectTimeoutMs + 250, longest),
    createTimeoutMillis: longest,
  });

  /** A connection that comes after its caller has gone goes back. */
  function acquire(signal: AbortSignal | undefined): Promise<Pooled> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const stop = () => reject(signal?.reason);
      signal?.addEventListener('abort', stop);
      pool
        .acquire()
        .promise.then(
          (pooled) => (signal?.aborted ? pool.release(pooled) : resolve(pooled)),
          (error: unknown) => reject(closing.signal.aborted ? closedError() : busy(error)),
        )
        .finally(() => signal?.removeEventListener('abort', stop));
    });
  }

  function busy(error: unknown): unknown {
    if (!(error instanceof TimeoutError)) return error;
    return new SqlError(
      'timeout',
      `No connection to ${name} came free in ${connectTimeoutMs} ms. Close every reader, or ` +
        `raise Max Pool Size from ${settings.maxPoolSize}.`,
    );
  }

  async function take(signal: AbortSignal | undefined): Promise<Link> {
    const pooled = await acquire(signal);
    const { connection, openedAt } = pooled;
    const release = (keep: boolean) => {
      const old = lifetimeMs > 0 && performance.now() - openedAt > lifetimeMs;
      if (!keep || !pooling || old) connection.close();
      pool.release(pooled);
    };
    try {
      // As in ADO.NET, nothing of the last use is left. It also finds a connection that has died.
      const timeoutMs = Math.min(connectTimeoutMs, 5000);
      if (pooled.used) await ask(connection, ownStatements.prepare, { timeoutMs, reset: true });
    } catch {
      release(false);
      return take(signal);
    }
    pooled.used = true;
    return linkTo(connection, announces === true, release);
  }

  async function close(): Promise<void> {
    closing.abort(closedError());
    await pool.destroy();
  }

  try {
    (await take(undefined)).release();
  } catch (error) {
    await close();
    throw error;
  }
  const login = [settings.authentication, user];
  return sqlServerDriver({
    key: `mssql:${JSON.stringify([name.toLowerCase(), login, settings.readOnlyIntent])}`,
    name,
    timeoutMs: options.timeoutMs ?? settings.commandTimeoutMs,
    take,
    bulkWriter: (table, columns, hints) => bulkLoadWriter(table, columns, hints, collation),
    close,
  });
}
