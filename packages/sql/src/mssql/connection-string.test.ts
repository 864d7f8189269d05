import { inspect } from 'node:util';
import { isConnectionString, parseConnectionString } from './connection-string.js';

const login = 'User ID=app;Password=secret';
const parse = (text) => parseConnectionString(`Server=db;${login};${text}`);

test('a string from a web.config, with its defaults', () => {
  const settings = parseConnectionString(
    'Data Source=db\\SALES;Initial Catalog=Shop;Persist Security Info=True;UID=app;PWD=x;' +
      'MultipleActiveResultSets=True;App=EntityFramework; ;',
  );
  expect(settings).toMatchObject({
    host: 'db',
    instance: 'SALES',
    database: 'Shop',
    user: 'app',
    applicationName: 'EntityFramework',
    encrypt: true,
    trustServerCertificate: false,
    connectTimeoutMs: 15_000,
    commandTimeoutMs: 30_000,
    maxPoolSize: 100,
  });
});

test.each([
  ['tcp:db.example, 14330', { host: 'db.example', port: 14330 }],
  ['db\\SALES,1500', { host: 'db', port: 1500, instance: undefined }],
  ['.\\SQLEXPRESS', { host: 'localhost', instance: 'SQLEXPRESS' }],
  ['(local)', { host: 'localhost', port: 1433 }],
  ['[::1],1433', { host: '::1', port: 1433 }],
])('Address=%s', (server, expected) => {
  expect({ instance: undefined, ...parse(`Address=${server}`) }).toMatchObject(expected);
});

test.each([
  ['"a;b""c"', 'a;b"c'],
  [`' a''b" '`, ` a'b" `],
  [' a=b c ', 'a=b c'],
  ["it's", "it's"],
  ['{a}', '{a}'],
  ['', ''],
])('the password %s', (written, meant) => {
  expect(parse(`pwd =${written};Pooling=no`).password()).toBe(meant);
});

test.each([
  ['Authentication=Active Directory Interactive', 'give openDatabase an accessToken'],
  ['Authentication=constructor', 'give openDatabase an accessToken'],
  ['Authentication=Active Directory Default;Trusted_Connection=yes', 'only one of'],
  ['Failover Partner=mirror', 'needs a Database'],
  ['Provider=SQLOLEDB', 'belongs to OLE DB'],
  ['provider=MySql.Data.MySqlClient;provider connection string="Server=a"', 'other than SqlClient'],
  ['Server=(localdb)\\MSSQLLocalDB', 'Attach the .mdf file to SQL Server Express'],
  ['Server=np:db', 'only TCP'],
  ['Server=db:1433', 'Server=host,port'],
  ['AttachDbFilename=|DataDirectory|a.mdf', 'Attach the database'],
  ['Enlist=false', "'suppress'"],
  ['Column Encryption Setting=Enabled', 'Always Encrypted'],
  ['Encrypt=maybe', 'for Encrypt: true, false'],
  ['Encrypt=constructor', 'for Encrypt: true, false'],
  ['Connect Timeout=-1', 'whole number'],
  ['Min Pool Size=200', 'above its Max'],
  ['User ID=', 'needs the User ID'],
])('%s says what to do', (text, advice) => {
  expect(() => parse(text)).toThrow(advice);
});

test.each(['"', "'", '&quot;'])("Entity Framework's string, quoted by %s", (quote) => {
  const settings = parseConnectionString(
    'metadata=res://*/Shop.csdl|res://*/Shop.ssdl|res://*/Shop.msl;provider=System.Data.SqlClient;' +
      `provider connection string=${quote}data source=db;initial catalog=Shop;` +
      `integrated security=SSPI;App=EntityFramework${quote}`,
  );
  expect(settings).toMatchObject({ host: 'db', database: 'Shop', authentication: 'integrated' });
});

test('a keyword that asks for nothing is accepted', () => {
  const settings = parse('Integrated Security=True;Trusted_Connection=False;Encrypt=Strict');
  expect(settings.encrypt).toBe('strict');
});

test('an unknown keyword is named, unless it may be a piece of the password', () => {
  expect(() => parseConnectionString(`Port=1;${login}`)).toThrow('keyword, "Port", in its part 1');
  for (const password of ['a;hunter=2', 'a;hunter', '"hunter', ' "hunter', '"a"hunter']) {
    expect(() => parse(`Password=${password}`)).toThrow(/^(?!.*hunter).*needs quotes/);
  }
});

// With a pattern that backtracks, these take hours.
test('long runs of white space and semicolons are read in one pass', () => {
  const run = ' '.repeat(1_000_000);
  expect(parse(`${run}pwd${run}=${run}a${run}b${run}`).password()).toHaveLength(run.length + 2);
  expect(() => parse(`${run}a${run}`)).toThrow('has no keyword=value');
  expect(() => parse(`Server=a${run}b`)).toThrow('needs Server=host');
  expect(isConnectionString(`/${run.replaceAll(' ', ';')}`)).toBe(false);
});

test('the settings do not show the password', () => {
  const settings = parse('');
  expect(inspect(settings, { showHidden: true }) + JSON.stringify(settings)).not.toMatch('secret');
});

test.each([
  ['data/shop.db', false],
  ['C:\\data\\a=b.db', false],
  ['/tmp/a=b/shop.db', false],
  ['Sever=db', true],
  ['db\\SALES;Password=x', true],
])('%s is a connection string: %s', (text, expected) => {
  expect(isConnectionString(text)).toBe(expected);
});
