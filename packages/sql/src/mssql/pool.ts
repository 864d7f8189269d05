import { defaultLogger, type Logger } from '@samewire/runtime';
import mssql from 'mssql';
import { Connection } from 'tedious';
import type { Driver } from '../engine/driver.js';
import { messageOf, SqlError } from '../errors.js';
import type { SqlServerSettings } from './connection-string.js';
import { readExactly } from './exact-connection.js';
import { announcesTransactions, linkTo } from './link.js';
import { type Link, sqlServerDriver } from './sql-server-driver.js';

/** The part of `mssql`'s pool that lends its connections. */
interface Pool extends mssql.ConnectionPool {
  acquire(requester: object): Promise<Connection>;
  release(connection: Connection): unknown;
}

const longest = 2 ** 31 - 1;

export async function openSqlServer(
  settings: SqlServerSettings,
  options: { readonly timeoutMs?: number; readonly logger?: Logger },
): Promise<Driver> {
  const { host, instance, port, database, user, pooling, lifetimeMs } = settings;
  const name = `${host}${instance ? `\\${instance}` : `,${port}`}/${database ?? ''}`;
  const connectTimeoutMs = settings.connectTimeoutMs || longest;
  const openedAt = new WeakMap<Connection, number>();
  let announces: boolean | undefined;
  const used = new WeakSet<Connection>();
  const pool = new mssql.ConnectionPool({
    ...configOf(settings, connectTimeoutMs),
    beforeConnect(connection: Connection) {
      readExactly(connection);
      // The driver would force US English, where ADO.NET leaves dates to the login's language.
      const language = settings.language ?? null;
      Object.assign(connection.config.options, { language, dateFormat: null, datefirst: null });
      openedAt.set(connection, performance.now());
      connection.on('error', (error) => {
        const fields = { database: name, reason: error.message };
        (options.logger ?? defaultLogger()).warn(fields, 'A database connection was lost');
        connection.close();
      });
    },
  }) as Pool;
  // Each failure also reaches whoever was waiting for the connection.
  pool.on('error', () => {});

  // A new error, since the driver's may lead to its settings.
  function unreachable(error: unknown): SqlError {
    const reason = messageOf(error);
    if (reason.startsWith('Failed to acquire')) {
      return new SqlError(
        'timeout',
        `No connection to ${name} came free in ${connectTimeoutMs} ms. Close every reader, or ` +
          `raise Max Pool Size from ${settings.maxPoolSize}.`,
      );
    }
    const advice = /certificate/i.test(reason)
      ? " Name the server's certificate authority in NODE_EXTRA_CA_CERTS, or set " +
        'TrustServerCertificate=True to encrypt without checking who answers.'
      : '';
    return new SqlError('connection', `Cannot connect to ${name}: ${reason}${advice}`);
  }

  /** As in ADO.NET, nothing of the last use is left. It also finds a connection that has died. */
  function reset(connection: Connection): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(done, Math.min(connectTimeoutMs, 5000), true);
      function done(failed?: unknown) {
        clearTimeout(timer);
        resolve(!failed);
      }
      connection.reset(done);
    });
  }

  async function take(): Promise<Link> {
    const connection = await pool.acquire(pool).catch((error) => {
      throw unreachable(error);
    });
    const release = (keep: boolean) => {
      const old = lifetimeMs > 0 && performance.now() - openedAt.get(connection)! > lifetimeMs;
      if (!keep || !pooling || old) connection.close();
      pool.release(connection);
    };
    if (!(connection instanceof Connection)) {
      release(false);
      throw new SqlError('other', 'mssql has loaded a second copy of tedious. Run npm dedupe.');
    }
    if (used.has(connection) && !(await reset(connection))) {
      release(false);
      return take();
    }
    used.add(connection);
    try {
      announces ??= await announcesTransactions(connection);
    } catch (error) {
      release(false);
      throw error;
    }
    return linkTo(connection, announces, release);
  }

  await pool.connect().catch((error) => {
    throw unreachable(error);
  });
  return sqlServerDriver({
    key: `mssql:${JSON.stringify([name.toLowerCase(), user, settings.readOnlyIntent])}`,
    name,
    timeoutMs: options.timeoutMs ?? settings.commandTimeoutMs,
    take,
    close: () => pool.close(),
  });
}

function configOf(settings: SqlServerSettings, connectTimeoutMs: number): mssql.config {
  return {
    server: settings.host,
    port: settings.port,
    database: settings.database,
    user: settings.user,
    password: settings.password(),
    connectionTimeout: connectTimeoutMs,
    requestTimeout: 0,
    ...{ validateConnection: 'socket' as unknown as boolean },
    pool: {
      min: settings.pooling ? settings.minPoolSize : 0,
      max: settings.maxPoolSize,
      idleTimeoutMillis: 240_000,
      // A little longer, so that a failure to connect is reported as that.
      acquireTimeoutMillis: Math.min(connectTimeoutMs + 250, longest),
      createTimeoutMillis: Math.min(connectTimeoutMs + 500, longest),
    },
    options: {
      instanceName: settings.instance,
      encrypt: settings.encrypt as boolean,
      trustServerCertificate: settings.trustServerCertificate && settings.encrypt !== 'strict',
      serverName: settings.certificateName,
      appName: settings.applicationName,
      workstationId: settings.workstation,
      cancelTimeout: 2000,
      packetSize: settings.packetSize,
      readOnlyIntent: settings.readOnlyIntent,
      multiSubnetFailover: settings.multiSubnetFailover,
      lowerCaseGuids: true,
      useUTC: true,
    },
  };
}
