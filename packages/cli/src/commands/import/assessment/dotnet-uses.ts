/** A part of .NET that a method may use, and what takes its place. */
export interface DotnetUse {
  readonly name: string;
  /** Code stands in backticks. */
  readonly replacement: string;
  /** Whether the port must find its own way, with a library or a redesign. */
  readonly isOutside: boolean;
}

type Rule = readonly [name: string, api: RegExp, replacement: string];

/** Matches a member of any of the classes through which ASP.NET code reaches its request. */
const web = (members: string) =>
  String.raw`^System\.Web\.(HttpContext(Base)?|Services\.WebService|UI\.Page)\.(${members})$`;
const any = (...patterns: string[]) => new RegExp(patterns.join('|'));

const provided: readonly Rule[] = [
  ['Session', any(web('Session'), String.raw`^System\.Web\.SessionState\.`), '`context.session`'],
  [
    'The signed-in user',
    any(
      web('User'),
      String.raw`\.Thread\.CurrentPrincipal$|\.ServiceSecurityContext\.|\.Principal\.I(Principal|Identity)\.`,
    ),
    '`context.identity`',
  ],
  [
    'Forms authentication',
    /^System\.Web\.Security\.Forms/,
    '`formsAuthentication()` from `samewire/security`, with `signIn` and `signOut`',
  ],
  [
    'Membership and roles',
    /^System\.Web\.Security\.(Membership|Roles)|\bWebSecurity\b|AspNet\.Identity\./,
    '`samewire/membership` checks passwords and reads roles',
  ],
  [
    'Request',
    any(
      web('Request'),
      String.raw`^System\.Web\.HttpRequest|\.IncomingWebRequestContext\.|\.IncomingMessageProperties$`,
    ),
    '`context.request`',
  ],
  [
    'Response',
    any(web('Response'), String.raw`^System\.Web\.HttpResponse|\.OutgoingWebResponseContext\.`),
    '`context.response`',
  ],
  [
    'SOAP headers',
    /\.(Incoming|Outgoing)MessageHeaders$|\.Soap(Unknown)?Header\./,
    '`context.requestHeaders`, `context.responseHeaders` and `context.soap`',
  ],
  ['The registry', /^Microsoft\.Win32\.Registry/, 'For a setting, `settings.ts`'],
  ['Callbacks', /\.GetCallbackChannel$/, '`context.callback`'],
  [
    'Faults',
    /\.(SoapException|(Web)?FaultException(`1)?)$/,
    '`Fault`, or `context.fault()` for a typed one',
  ],
  [
    'Settings',
    /\.((Web)?ConfigurationManager|ConfigurationSettings|ApplicationSettingsBase)\b|^\?(Web)?ConfigurationManager$/,
    '`settings.ts`, which reads the environment',
  ],
  [
    'SQL commands',
    /\.SqlClient\.Sql(Command|Connection|DataReader)\b|\.(IDbCommand|DbCommand)\b|^\?Sql(Command|Connection)$|^Dapper\./,
    '`db.query` and `db.reader`, with the `sql` tag of `samewire/sql`',
  ],
  [
    'Stored procedures',
    /\.CommandType\.StoredProcedure$|\.Execute(Function|MethodCall)$|\bGetStoredProcCommand$/,
    '`db.procedure` of `samewire/sql`',
  ],
  [
    'Data adapters',
    /\.(Sql|Db|IDb|I)?DataAdapter\b|\.SqlCommandBuilder\b/,
    '`DataAdapter` and `fillDataSet()` of `samewire/sql`',
  ],
  ['DataSets', /^System\.Data\.Data(Set|Table|Row)\b/, '`dataSet()`, `dataTable()` and `rowsOf()`'],
  ['Bulk copy', /\.SqlBulkCopy\b/, '`db.bulkCopy`'],
  ['Query notifications', /\.Sql(Cache)?Dependency\b/, 'A change feed of `samewire/sql`'],
  [
    'Entity Framework',
    /^System\.Data\.(Entity|Objects)\.|^Microsoft\.EntityFrameworkCore\.|^\?(DbContext|DbSet|ObjectContext)\b/,
    'TypeORM. An .edmx becomes entities in `models/`',
  ],
  ['LINQ to SQL', /^System\.Data\.Linq\./, 'TypeORM. A .dbml becomes entities in `models/`'],
  [
    'Transactions',
    /^System\.Transactions\.|\.BeginTransaction$/,
    '`db.transaction` or `transactionScope()`, on one database',
  ],
  [
    'Other SOAP services',
    /\.((Duplex)?(ClientBase|ChannelFactory)|SoapHttpClientProtocol)\b/,
    '`connect()`, with the contract that importing their WSDL gives',
  ],
  [
    'Culture and formats',
    /^System\.Globalization\.|^System\.(DateTime|Decimal|Double)\.(Try)?Parse|\.JavaScriptSerializer\b/,
    '`format`, `parse` and `toScriptJson` of `samewire/text`',
  ],
  [
    'XML serializers',
    /\.(Xml|DataContract)Serializer\b/,
    '`serializeXml`, `serializeDataContract` and their inverses in `samewire/text`',
  ],
  [
    'Application state and caches',
    any(
      web('Application|Cache'),
      String.raw`^System\.(Web|Runtime)\.Caching\.|\.HttpApplicationState\b`,
    ),
    "A module's variables, which workers do not share",
  ],
  [
    'Logging',
    /^(log4net|NLog|Serilog)\.|^\?ILog(ger)?$|^System\.Diagnostics\.(EventLog|Trace)\b/,
    '`context.log`',
  ],
  [
    'HTTP calls',
    /^System\.Net\.((Http)?WebRequest|WebClient|Http\.HttpClient)\b/,
    "Node's `fetch`",
  ],
  ['Files', /^System\.IO\.(File|Directory)(Info|Stream)?\b|\.MapPath$/, '`node:fs`'],
  ['Cryptography', /^System\.Security\.Cryptography\./, '`node:crypto`'],
  ['Other programs', /^System\.Diagnostics\.Process\.Start$/, '`node:child_process`'],
  [
    'Threads and timers',
    /^System\.(Threading\.(Thread\.Start|ThreadPool|Timer)|Timers\.Timer)\b/,
    'Promises and timers, on one thread',
  ],
];

const outside: readonly Rule[] = [
  [
    'Other databases',
    /(^|[?.])(MySql|Npgsql|Oracle|OleDb|Odbc|SqlCe|Firebird|Fb|MongoDB)(Command|Connection|Client|\.)/,
    "That database's driver from npm",
  ],
  ['Mail', /^System\.(Net|Web)\.Mail\./, 'A mail library from npm'],
  ['Images', /^System\.Drawing\.(Bitmap|Image|Graphics)\b/, 'An image library from npm'],
  [
    'Windows APIs',
    /^System\.(DirectoryServices|Management|Messaging|ServiceProcess|EnterpriseServices)\.|\.WindowsIdentity\.Impersonate$/,
    'Nothing does. Redesign it, or leave the operation to the old server with `--fallback`',
  ],
];

const unknown: DotnetUse = {
  name: 'Other libraries',
  replacement: 'Their code was not read. Port it, or find a package on npm',
  isOutside: true,
};

const rules = [...provided, ...outside].map((rule) => ({
  api: rule[1],
  use: { name: rule[0], replacement: rule[2], isOutside: outside.includes(rule) },
}));

/** The parts that a member or class belongs to. Most of .NET's base library belongs to none. */
export function usesOf(api: string): DotnetUse[] {
  const found = rules.filter((each) => each.api.test(api)).map(({ use }) => use);
  const isKnown = found.length > 0 || /^(System|Microsoft\.(VisualBasic|CSharp|Win32))\./.test(api);
  return isKnown ? found : [unknown];
}
