const synonyms = {
  Server: ['data source', 'address', 'addr', 'network address'],
  Database: ['initial catalog'],
  'User ID': ['uid', 'user'],
  Password: ['pwd'],
  'Integrated Security': ['trusted_connection'],
  Authentication: [],
  ServerSPN: ['server spn'],
  'Failover Partner': ['failoverpartner'],
  FailoverPartnerSPN: ['failover partner spn'],
  ConnectRetryCount: ['connect retry count'],
  ConnectRetryInterval: ['connect retry interval'],
  'Provider Connection String': [],
  Encrypt: [],
  TrustServerCertificate: ['trust server certificate'],
  HostNameInCertificate: ['host name in certificate'],
  'Connect Timeout': ['connection timeout', 'timeout'],
  'Command Timeout': [],
  Pooling: [],
  'Min Pool Size': [],
  'Max Pool Size': [],
  'Load Balance Timeout': ['connection lifetime'],
  'Application Name': ['app'],
  'Workstation ID': ['wsid'],
  'Current Language': ['language'],
  'Packet Size': [],
  ApplicationIntent: ['application intent'],
  MultiSubnetFailover: ['multi subnet failover'],
};

export type Keyword = keyof typeof synonyms;

/** By each spelling, in lower case. */
export const honoured = new Map(
  Object.entries(synonyms).flatMap(([keyword, others]) =>
    [keyword.toLowerCase(), ...others].map((word) => [word, keyword as Keyword] as const),
  ),
);

/** These tune what .NET's client does inside. No result depends on them. */
export const ignored = new Set([
  'multipleactiveresultsets',
  'multiple active result sets',
  'persist security info',
  'persistsecurityinfo',
  'asynchronous processing',
  'async',
  'connection reset',
  'poolblockingperiod',
  'pool blocking period',
  'transparentnetworkipresolution',
  'transparent network ip resolution',
  'ipaddresspreference',
  'ip address preference',
  'transaction binding',
  // Entity Framework's model.
  'metadata',
]);

interface Refusal {
  readonly name: string;
  /** The values that ask for nothing. */
  readonly harmless?: RegExp;
  /** Completes "asks for NAME, which". */
  readonly advice: string;
}

const off = /^(false|no)$/i;
const attach =
  "is not supported. Attach the database to a server once, with CREATE DATABASE Name ON (FILENAME = 'path.mdf') FOR ATTACH, and write Initial Catalog=Name in its place.";
const encrypted = 'needs Always Encrypted, and that is not supported. Remove it.';

const refusals: readonly (Refusal & { readonly also?: readonly string[] })[] = [
  { name: 'AttachDbFilename', also: ['extended properties', 'initial file name'], advice: attach },
  { name: 'User Instance', harmless: off, advice: attach },
  {
    name: 'Enlist',
    harmless: /^(true|yes)$/i,
    advice: "cannot be turned off. Use transactionScope with the option 'suppress'.",
  },
  {
    name: 'Network Library',
    also: ['net', 'network'],
    harmless: /^dbmssocn$/i,
    advice: 'can only be TCP. Remove it, and enable TCP on the server.',
  },
  { name: 'Column Encryption Setting', harmless: /^disabled$/i, advice: encrypted },
  { name: 'Enclave Attestation Url', advice: encrypted },
  { name: 'Attestation Protocol', advice: encrypted },
  {
    name: 'ServerCertificate',
    also: ['server certificate'],
    advice: 'is not supported. Name that file in the variable NODE_EXTRA_CA_CERTS.',
  },
  {
    name: 'Type System Version',
    harmless: /^(latest|sql server 20(08|12))$/i,
    advice: 'can only be Latest. Remove it.',
  },
  { name: 'Context Connection', harmless: off, advice: 'works only inside SQL Server. Remove it.' },
  { name: 'Replication', harmless: off, advice: 'is not supported. Remove it.' },
  {
    name: 'Provider',
    also: ['driver', 'dsn'],
    advice: "belongs to OLE DB or ODBC. Give SqlClient's own connection string.",
  },
];

export const refused = new Map<string, Refusal>(
  refusals.flatMap((refusal) =>
    [refusal.name.toLowerCase(), ...(refusal.also ?? [])].map((word) => [word, refusal] as const),
  ),
);
