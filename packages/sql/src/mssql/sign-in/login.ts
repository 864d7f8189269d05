import { lookup } from 'node:dns';
import { once } from 'node:events';
import { isIP, type Socket } from 'node:net';
import { hostname } from 'node:os';
import { connect as connectTls, type SecureContextOptions, type TLSSocket } from 'node:tls';
import { connectInParallel, connectInSequence } from 'tedious/lib/connector.js';
import { instanceLookup } from 'tedious/lib/instance-lookup.js';
import { messageOf, SqlError, type SqlMessage } from '../../errors.js';
import type { Server, SqlServerSettings } from '../connection-string.js';
import { Connection, messageTypes } from '../tds/connection.js';
import { Login7, Prelogin } from '../tds/tedious.js';
import type { Credential, SignIn } from './credential.js';

/** PRELOGIN's option ENCRYPTION. */
const encryption = { loginOnly: 0, on: 1, unsupported: 2, required: 3 };
const [tds72, tds74, tds8] = [0x72000000, 0x74000004, 8];
const defaultPacketSize = 8000;

/**
 * Where nobody asked for encryption, an old server's TLS is still better than none. Its own
 * certificate has a short key and SHA-1, which OpenSSL otherwise refuses.
 */
const anyTls: SecureContextOptions = { minVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' };

/** One attempt to sign in to one server. The connection may have a `route` to another. */
export async function logIn(
  server: Server,
  settings: SqlServerSettings,
  credential: Credential,
  signal: AbortSignal,
): Promise<Connection> {
  const { host, instance = '' } = server;
  const port =
    server.port ?? (await instanceLookup({ server: host, instanceName: instance, signal }));
  const open = settings.multiSubnetFailover ? connectInParallel : connectInSequence;
  let socket: Socket = await open({ host, port }, lookup, signal);
  let tls: TLSSocket | undefined;
  const name = settings.certificateName ?? host;
  if (settings.encrypt === 'strict') socket = tls = await strictTls(socket, name, signal);

  const packetSize = settings.packetSize ?? defaultPacketSize;
  // Until the server has agreed to a size, the protocol's default is the limit.
  const connection = new Connection(socket, Math.min(packetSize, 4096));
  let signIn: SignIn | undefined;
  const stop = () => connection.close(new SqlError('connection', messageOf(signal.reason)));
  signal.addEventListener('abort', stop);
  try {
    const demanded = settings.encrypt !== false || credential.needsTls;
    const asked = tls ? encryption.unsupported : demanded ? encryption.on : encryption.loginOnly;
    const answer = await preLogin(connection, asked);
    const loginOnly = !tls && answer.encryption === encryption.loginOnly;
    if (!tls && demanded && (loginOnly || answer.encryption === encryption.unsupported)) {
      throw new Error(
        'The server offers no encryption, so the login was not sent. Give the server a ' +
          'certificate, or set Encrypt=False on a network that you trust.',
      );
    }
    if (!tls && answer.encryption !== encryption.unsupported) {
      const verify = demanded && !settings.trustServerCertificate;
      const sent = isIP(name) && !verify ? '' : name;
      tls = await connection.startTls(demanded ? {} : { ...anyTls }, sent, verify);
    }

    const login = loginFor(server, settings, packetSize);
    const federated = answer.fedAuthRequired === 1;
    signIn = credential.begin({ server, port, federated, tls: loginOnly ? undefined : tls });
    await until(signal, signIn.start(login));
    connection.send(messageTypes.login, login.toBuffer());
    if (loginOnly) await connection.stopTls();
    await finish(connection, signIn, signal);
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  } finally {
    signal.removeEventListener('abort', stop);
    signIn?.end?.();
  }
}

/** TDS 8 puts TLS first, and always checks the certificate. */
async function strictTls(socket: Socket, name: string, signal: AbortSignal): Promise<TLSSocket> {
  const servername = isIP(name) ? undefined : name;
  const tls = connectTls({ socket, host: name, servername, ALPNProtocols: ['tds/8.0'] });
  try {
    await once(tls, 'secureConnect', { signal });
    return tls;
  } catch (error) {
    tls.destroy();
    throw error;
  }
}

async function preLogin(connection: Connection, asked: number) {
  const version = { major: 19, minor: 0, build: 0, subbuild: 0 };
  const { data } = new Prelogin({ encrypt: true, version });
  // tedious cannot ask for `loginOnly`. The second option's entry says where its value is.
  data[data.readUInt16BE(6)] = asked;
  connection.send(messageTypes.preLogin, data);
  const pieces: Buffer[] = [];
  for await (const piece of connection.receive()) pieces.push(piece);
  try {
    return new Prelogin(Buffer.concat(pieces));
  } catch (cause) {
    throw new Error('What answers there is not SQL Server.', { cause });
  }
}

function loginFor({ host, instance }: Server, settings: SqlServerSettings, packetSize: number) {
  const login = new Login7({
    tdsVersion: tds74,
    packetSize,
    clientProgVer: 0,
    clientPid: process.pid,
    connectionId: 0,
    clientTimeZone: new Date().getTimezoneOffset(),
    clientLcid: 0x409,
  });
  return Object.assign(login, {
    hostname: settings.workstation ?? hostname(),
    serverName: instance ? `${host}\\${instance}` : host,
    appName: settings.applicationName,
    libraryName: 'Samewire',
    language: settings.language,
    database: settings.database,
    readOnlyIntent: settings.readOnlyIntent,
    initDbFatal: true,
  });
}

/** Answers the server's challenges until it accepts the login or refuses it. */
async function finish(connection: Connection, signIn: SignIn, signal: AbortSignal): Promise<void> {
  for (;;) {
    const errors: SqlMessage[] = [];
    let version: number | undefined;
    let challenge: { kind: 'sspi' | 'federation'; data: Buffer } | undefined;
    for await (const tokens of connection.tokens()) {
      for (const token of tokens) {
        if (token.kind === 'message' && token.message.class > 10) errors.push(token.message);
        else if (token.kind === 'loginAck') version = token.version;
        else if (token.kind === 'sspi' || token.kind === 'federation') challenge = token;
      }
    }
    if (version === undefined && (errors.length > 0 || !challenge)) {
      const text = errors.map(({ message }) => message).join(' ') || 'The login failed.';
      throw new SqlError('connection', text, { number: errors[0]?.number, errors });
    }
    // The last challenge is the server's own proof, which is checked and needs no reply.
    const reply =
      challenge && (await until(signal, signIn.answer?.(challenge.kind, challenge.data)));
    if (version !== undefined) {
      if (version >= tds72 || version >>> 24 === tds8) return;
      throw new Error('The server is older than SQL Server 2005, which is not supported.');
    }
    const type = challenge?.kind === 'sspi' ? messageTypes.sspi : messageTypes.federationToken;
    if (reply?.length) connection.send(type, reply);
  }
}

/** A ticket or a token is asked of another server, which may take longer than we can wait. */
function until<Value>(signal: AbortSignal, work: Value | Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', stop));
  });
}
