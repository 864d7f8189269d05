import { SqlError } from '../errors.js';
import { honoured, ignored, type Keyword, refused } from './keywords.js';

export interface SqlServerSettings {
  readonly host: string;
  readonly instance?: string;
  readonly port?: number;
  readonly database?: string;
  readonly user: string;
  /** A function, so that nothing that prints the settings shows it. */
  readonly password: () => string;
  readonly encrypt: boolean | 'strict';
  readonly trustServerCertificate: boolean;
  readonly certificateName?: string;
  readonly connectTimeoutMs: number;
  readonly commandTimeoutMs: number;
  readonly pooling: boolean;
  readonly minPoolSize: number;
  readonly maxPoolSize: number;
  readonly lifetimeMs: number;
  readonly applicationName: string;
  readonly workstation?: string;
  readonly language?: string;
  readonly packetSize?: number;
  readonly readOnlyIntent: boolean;
  readonly multiSubnetFailover: boolean;
}

const invalid = (problem: string) => new SqlError('connection', `The connection string ${problem}`);

/** A path may hold `=` too, but only after a folder's name. */
export function isConnectionString(text: string): boolean {
  return /^[^/\\]*=|;[^/\\;]*=/.test(text);
}

// A keyword, then a value in either kind of quotes, in which that quote is doubled, or a bare one.
// No two parts can take the same white space, or a long run of it would be tried in every split.
const pair =
  /[\s;]*(?!\s)((?:[^=;]|==)+)=(?!=)\s*(?:"((?:[^"]|"")*)"\s*|'((?:[^']|'')*)'\s*|(?!["'\s])([^;]*))(?:;|$)/y;

/** No message quotes the text, since any part of it may be a piece of a password. */
function readPairs(text: string): Map<Keyword, string> {
  const values = new Map<string, string>();
  const quoting = 'A value that has a semicolon, or starts with a quote, needs quotes around it.';
  let afterPassword = false;
  for (let at = 0, count = 1; !/^[\s;]*$/.test(text.slice(at)); at = pair.lastIndex, count++) {
    pair.lastIndex = at;
    const [, written, double, single, bare] = pair.exec(text) ?? [];
    if (written === undefined)
      throw invalid(`has no keyword=value as its part ${count}. ${quoting}`);
    const word = written.trimEnd().toLowerCase();
    const keyword = honoured.get(word);
    if (!keyword && !ignored.has(word) && !refused.has(word)) {
      const which =
        afterPassword || !/^[a-z ]{1,40}$/.test(word) ? '' : `, "${written.trimEnd()}",`;
      throw invalid(`has an unknown keyword${which} in its part ${count}. ${quoting}`);
    }
    afterPassword ||= keyword === 'Password';
    const value = double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'") ?? bare!.trimEnd();
    values.set(keyword ?? refused.get(word)?.name ?? word, value);
  }
  for (const { name, harmless, advice } of refused.values()) {
    const value = values.get(name);
    if (value && !harmless?.test(value)) throw invalid(`asks for ${name}, which ${advice}`);
  }
  return values as Map<Keyword, string>;
}

function readServer(source: string): Pick<SqlServerSettings, 'host' | 'instance' | 'port'> {
  if (/^(np:|lpc:|admin:|\\\\|\(localdb\))/i.test(source)) {
    throw invalid(
      'names LocalDB, a named pipe, shared memory or the admin port, but only TCP is supported. ' +
        'Enable TCP on the server and write Server=host,port, or use a SQLite file.',
    );
  }
  const [, name, instance, port] =
    /^(?:tcp:)?\s*([^\\,\s=]+)\s*(?:\\([^\\,\s=]+)\s*)?(?:,\s*(\d{1,5}))?$/i.exec(source) ?? [];
  if (!name || /^[^:]*:\d+$/.test(name) || Number(port) < 1 || Number(port) > 65535) {
    throw invalid('needs Server=host, Server=host,port or Server=host\\instance.');
  }
  const host = /^(\.|\(local\))$/i.test(name) ? 'localhost' : name.replace(/^\[(.*)\]$/, '$1');
  // As in .NET, a port makes the instance's name needless.
  return instance && !port ? { host, instance } : { host, port: Number(port ?? 1433) };
}

/** Reads what `SqlConnectionStringBuilder` reads. Of a repeated keyword, the last counts. */
export function parseConnectionString(text: string): SqlServerSettings {
  const values = readPairs(text);
  function choice<Value>(keyword: Keyword, choices: Record<string, Value>, fallback: Value): Value {
    const value = values.get(keyword)?.toLowerCase();
    if (!value) return fallback;
    if (Object.hasOwn(choices, value)) return choices[value]!;
    throw invalid(`needs one of these for ${keyword}: ${Object.keys(choices).join(', ')}.`);
  }
  function number(keyword: Keyword, min: number, max: number): number | undefined {
    const value = values.get(keyword);
    if (!value) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw invalid(`needs a whole number from ${min} to ${max} for ${keyword}.`);
  }
  const booleans = { true: true, false: false, yes: true, no: false };
  const modes = { ...booleans, mandatory: true, optional: false, strict: 'strict' as const };
  const duration = (keyword: Keyword, seconds: number) =>
    (number(keyword, 0, 2e6) ?? seconds) * 1000;
  const optional = (keyword: Keyword) => values.get(keyword) || undefined;

  const server = readServer(values.get('Server') ?? '');
  const user = optional('User ID');
  if (!user) throw invalid('needs the User ID and Password of a SQL Server login.');
  const password = values.get('Password') ?? '';
  const minPoolSize = number('Min Pool Size', 0, 32767) ?? 0;
  const maxPoolSize = number('Max Pool Size', 1, 32767) ?? 100;
  if (minPoolSize > maxPoolSize) throw invalid('has a Min Pool Size above its Max Pool Size.');
  return {
    ...server,
    database: optional('Database'),
    user,
    password: () => password,
    encrypt: choice<boolean | 'strict'>('Encrypt', modes, true),
    trustServerCertificate: choice('TrustServerCertificate', booleans, false),
    certificateName: optional('HostNameInCertificate'),
    connectTimeoutMs: duration('Connect Timeout', 15),
    commandTimeoutMs: duration('Command Timeout', 30),
    pooling: choice('Pooling', booleans, true),
    minPoolSize,
    maxPoolSize,
    lifetimeMs: duration('Load Balance Timeout', 0),
    applicationName: optional('Application Name') ?? 'Samewire',
    workstation: optional('Workstation ID'),
    language: optional('Current Language'),
    packetSize: number('Packet Size', 512, 32768),
    readOnlyIntent: choice('ApplicationIntent', { readonly: true, readwrite: false }, false),
    multiSubnetFailover: choice('MultiSubnetFailover', booleans, false),
  };
}
