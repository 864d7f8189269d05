import { SqlError } from '../errors.js';
import { honoured, ignored, type Keyword, refused } from './keywords.js';

export interface Server {
  readonly host: string;
  readonly instance?: string;
  /** Absent if it is to be asked of the instance's SQL Server Browser. */
  readonly port?: number;
}

/** By the value of the keyword `Authentication`, in lower case and without spaces. */
const authentications = {
  sqlpassword: 'password',
  activedirectorydefault: 'entraDefault',
  activedirectorymanagedidentity: 'entraManagedIdentity',
  activedirectorymsi: 'entraManagedIdentity',
  activedirectoryworkloadidentity: 'entraWorkloadIdentity',
  activedirectoryserviceprincipal: 'entraServicePrincipal',
  activedirectorypassword: 'entraPassword',
} as const;

export interface SqlServerSettings extends Server {
  readonly partner?: Server;
  readonly database?: string;
  readonly authentication: 'integrated' | (typeof authentications)[keyof typeof authentications];
  /** The Kerberos names of the server and its partner, where they are not the usual ones. */
  readonly serverSpn?: string;
  readonly partnerSpn?: string;
  /** Empty where the account is the process's own. */
  readonly user: string;
  /** A function, so that nothing that prints the settings shows it. */
  readonly password: () => string;
  readonly encrypt: boolean | 'strict';
  readonly trustServerCertificate: boolean;
  readonly certificateName?: string;
  readonly connectTimeoutMs: number;
  readonly commandTimeoutMs: number;
  readonly retryCount: number;
  readonly retryIntervalMs: number;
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
function readPairs(text: string, outermost = true): Map<Keyword, string> {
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
  // Entity Framework wraps SqlClient's string in its own, which names the model.
  const inner = values.get('Provider Connection String');
  if (inner !== undefined && outermost) {
    if (/^((System|Microsoft)\.Data\.SqlClient)?$/i.test(values.get('Provider') ?? '')) {
      return readPairs(inner, false);
    }
    throw invalid("is Entity Framework's, for a provider other than SqlClient.");
  }
  for (const { name, harmless, advice } of refused.values()) {
    const value = values.get(name);
    if (value && !harmless?.test(value)) throw invalid(`asks for ${name}, which ${advice}`);
  }
  return values as Map<Keyword, string>;
}

export function readServer(source: string): Server {
  if (/^\(localdb\)/i.test(source)) {
    throw invalid(
      'names LocalDB, which listens on a named pipe, but only TCP is supported. Attach the .mdf ' +
        'file to SQL Server Express or Developer with TCP enabled, and write ' +
        'Server=localhost,1433;Initial Catalog=Name. To work with no server, use a SQLite file.',
    );
  }
  if (/^(np:|lpc:|admin:|\\\\)/i.test(source)) {
    throw invalid(
      'names a named pipe, shared memory or the admin port, but only TCP is supported. ' +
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

function readAuthentication(values: Map<Keyword, string>, integrated: boolean, hasToken: boolean) {
  const written = values.get('Authentication')?.toLowerCase().replaceAll(' ', '');
  if ([written, integrated, hasToken].filter(Boolean).length > 1) {
    throw invalid('can have only one of Authentication, Integrated Security and an accessToken.');
  }
  if (written && !Object.hasOwn(authentications, written)) {
    throw invalid(
      'needs for Authentication either Sql Password, or Active Directory and then Default, ' +
        'Managed Identity, Workload Identity, Service Principal or Password. For any other way ' +
        'to Entra ID, give openDatabase an accessToken.',
    );
  }
  if (integrated) return 'integrated';
  const chosen = authentications[(written || 'sqlpassword') as keyof typeof authentications];
  if (!hasToken && !values.get('User ID') && /password|principal/i.test(chosen)) {
    throw invalid('needs the User ID and Password of a login, or Integrated Security=True.');
  }
  return chosen;
}

/** Reads what `SqlConnectionStringBuilder` reads. Of a repeated keyword, the last counts. */
export function parseConnectionString(text: string, hasToken = false): SqlServerSettings {
  // A string copied from a config file still has XML's quotes around Entity Framework's inner one.
  const copied = /connection string\s*=\s*&quot;/i.test(text);
  const values = readPairs(copied ? text.replaceAll('&quot;', '"') : text);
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
  const integrated = choice('Integrated Security', { ...booleans, sspi: true }, false);
  const partner = optional('Failover Partner');
  const multiSubnetFailover = choice('MultiSubnetFailover', booleans, false);
  if (partner && (multiSubnetFailover || !optional('Database'))) {
    throw invalid('has a Failover Partner, so it needs a Database and no MultiSubnetFailover.');
  }
  const password = values.get('Password') ?? '';
  const minPoolSize = number('Min Pool Size', 0, 32767) ?? 0;
  const maxPoolSize = number('Max Pool Size', 1, 32767) ?? 100;
  if (minPoolSize > maxPoolSize) throw invalid('has a Min Pool Size above its Max Pool Size.');
  return {
    ...server,
    database: optional('Database'),
    partner: partner === undefined ? undefined : readServer(partner),
    authentication: readAuthentication(values, integrated, hasToken),
    serverSpn: optional('ServerSPN'),
    partnerSpn: optional('FailoverPartnerSPN'),
    user: optional('User ID') ?? '',
    password: () => password,
    encrypt: choice<boolean | 'strict'>('Encrypt', modes, true),
    trustServerCertificate: choice('TrustServerCertificate', booleans, false),
    certificateName: optional('HostNameInCertificate'),
    connectTimeoutMs: duration('Connect Timeout', 15),
    commandTimeoutMs: duration('Command Timeout', 30),
    retryCount: number('ConnectRetryCount', 0, 255) ?? 1,
    retryIntervalMs: (number('ConnectRetryInterval', 1, 60) ?? 10) * 1000,
    pooling: choice('Pooling', booleans, true),
    minPoolSize,
    maxPoolSize,
    lifetimeMs: duration('Load Balance Timeout', 0),
    applicationName: optional('Application Name') ?? 'Samewire',
    workstation: optional('Workstation ID'),
    language: optional('Current Language'),
    packetSize: number('Packet Size', 512, 32768),
    readOnlyIntent: choice('ApplicationIntent', { readonly: true, readwrite: false }, false),
    multiSubnetFailover,
  };
}
