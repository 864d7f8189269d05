import { asmx } from '@samewire/asmx';
import { connect, CookieJar } from '@samewire/client';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { rest, webHttp } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { as, basicHeader, openVault, passwords, Vault, vaultUsers } from '../test/vault.js';
import { anonymous, basic, negotiate, usernameToken } from './index.js';

const { service, ran, logger, logged } = openVault();
const [alice, bob] = ['alice', 'bob'].map((name) => basicHeader(name, passwords[name]));
const remote = { 'X-Forwarded-For': '203.0.113.7' };
let host, users;

beforeAll(async () => {
  users = await vaultUsers();
  const options = { authentication: basic({ users }), logger };
  const transport = { kind: 'basicHttp', security: 'transport', clientCredential: 'none' };
  const broken = basic({ users: () => Promise.reject(new Error('The directory is down.')) });
  host = await startHost({
    port: 0,
    endpoints: [
      asmx('/Vault.asmx', service, { ...options, script: true, protocols: { httpGet: true } }),
      wcf('/Vault.svc', service, options),
      wcf('/Tls.svc', service, {
        logger,
        trustProxy: 'loopback',
        endpoints: [{ binding: transport }],
      }),
      wcf('/Direct.svc', service, { logger, endpoints: [{ binding: transport }] }),
      rest('/api', service, { ...options, cors: { origins: ['https://app.example'] } }),
      webHttp('/web', service, options),
      rest('/proxied', service, { ...options, trustProxy: 'loopback' }),
      rest('/mixed', service, { logger, authentication: [basic({ users }), anonymous()] }),
      rest('/open', service, { logger }),
      rest('/broken', service, { logger, authentication: broken }),
    ],
  });
});
afterAll(() => host.close());
beforeEach(() => void ran.splice(0));

async function send(path, { headers, ...init } = {}, more = {}) {
  const all = { ...headers, ...more };
  const response = await fetch(host.origin + path, { method: 'POST', ...init, headers: all });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

const soap = (name, action = `urn:example:vault/${name}`) => ({
  headers: { 'Content-Type': 'text/xml', SOAPAction: `"${action}"` },
  body:
    '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>' +
    `<${name} xmlns="urn:example:vault"/></Body></Envelope>`,
});
const svc = (name) => soap(name, `urn:example:vault/IVault/${name}`);
const typed = (type, body) => ({ headers: { 'Content-Type': type }, body });

const ways = {
  'ASMX SOAP': (name) => ['/Vault.asmx', soap(name)],
  'ASMX in other letters': (name) => ['//%76AULT.asmx', soap(name)],
  'ASMX GET': (name) => [`/Vault.asmx/${name}`, { method: 'GET' }],
  'ASMX form': (name) => [`/Vault.asmx/${name}`, typed('application/x-www-form-urlencoded', '')],
  'ASMX script': (name) => [`/vault.asmx/${name.toLowerCase()}`, typed('application/json', '{}')],
  WCF: (name) => ['/VAULT.svc/', svc(name)],
  REST: (name) => [`/api/ivault/${name.toUpperCase()}/`, {}],
  webHttp: (name) => [`/web/${name}`, {}],
};

describe.each(Object.entries(ways))('%s', (way, to) => {
  test('gives the handler the identity', async () => {
    expect((await send(...to('WhoAmI'), alice)).text).toContain('alice by basic');
    expect((await send(...to('Open'), alice)).text).toContain('opened');
  });

  test('challenges absent, wrong and malformed credentials', async () => {
    const given = [
      {},
      basicHeader('alice', 'guess'),
      basicHeader('alice', ''),
      basicHeader('eve', 'x'),
    ];
    for (const headers of [...given, { Authorization: 'Basic !' }, { Authorization: 'Bearer x' }]) {
      const { status, headers: answered } = await send(...to('WhoAmI'), headers);
      expect([status, answered.get('www-authenticate')]).toEqual([
        401,
        'Basic realm="Samewire", charset="UTF-8"',
      ]);
    }
    expect(ran).toEqual([]);
  });

  test('refuses a caller without the role, one-way calls too, and makes no instance', async () => {
    const refused = await send(...to('Open'), bob);
    expect(refused.status).toBe(way === 'WCF' ? 500 : 403);
    expect(refused.text).toContain('Access is denied.');
    expect((await send(...to('Alarm'), bob)).status).toBe(403);
    expect(ran).toEqual([]);
  });
});

test('descriptions are guarded too', async () => {
  const paths = ['/Vault.asmx?wsdl', '/Vault.asmx/js', '/Vault.svc?wsdl', '/api/help', '/web/help'];
  for (const path of paths) {
    expect((await send(path, { method: 'GET' })).status).toBe(401);
    expect((await send(path, { method: 'GET' }, bob)).status).toBe(200);
  }
  expect((await send('/Vault.svc/mex')).status).toBe(401);
});

test("a password in .NET Framework's code page is understood", async () => {
  const headers = basicHeader('alice', passwords.alice, 'latin1');
  expect((await send('/api/IVault/WhoAmI', { headers })).status).toBe(200);
});

test('over plain HTTP from elsewhere, credentials are neither asked for nor taken', async () => {
  for (const headers of [{}, alice, { ...alice, 'X-Forwarded-Proto': 'https' }]) {
    const answer = await send('/api/IVault/WhoAmI', { headers }, remote);
    expect([answer.status, answer.headers.has('www-authenticate')]).toEqual([403, false]);
  }
  expect(ran).toEqual([]);
  expect((await send('/proxied/IVault/WhoAmI', { headers: alice }, remote)).status).toBe(200);
});

test("a host's trusted proxies count for the endpoints that name none", async () => {
  const at = (path, trustProxy?) =>
    rest(path, service, { logger, trustProxy, authentication: basic({ users }) });
  const endpoints = [at('/usual'), at('/own', '192.0.2.1')];
  const behind = await startHost({ port: 0, trustProxy: 'loopback', endpoints });
  const init = { method: 'POST', headers: { ...alice, ...remote } };
  const status = async (path) => (await fetch(`${behind.origin}${path}/IVault/Open`, init)).status;
  const statuses = [await status('/usual'), await status('/own')];
  await behind.close();
  expect(statuses).toEqual([200, 403]);
});

test('a binding with transport security needs TLS up to the host or its proxy', async () => {
  const via = (path, proto) => send(path, svc('WhoAmI'), { ...remote, 'X-Forwarded-Proto': proto });
  expect((await via('/Tls.svc', 'https')).status).toBe(200);
  expect((await via('/Tls.svc', 'http')).status).toBe(403);
  expect((await via('/Direct.svc', 'https')).status).toBe(403);
});

test('where anonymous callers are let in, roles still hold', async () => {
  expect((await send('/mixed/IVault/WhoAmI')).text).toBe('"nobody"');
  expect((await send('/mixed/IVault/WhoAmI', { headers: basicHeader('bob', 'x') })).status).toBe(
    401,
  );
  expect((await send('/mixed/IVault/Open')).status).toBe(401);
  expect((await send('/open/IVault/Open', { headers: alice })).status).toBe(403);
  expect(ran).toHaveLength(1);
});

test('roles hold in memory', async () => {
  const identity = { name: 'ada', method: 'test', roles: ['keeper'] };
  await expect(connect(Vault, service).Open()).rejects.toMatchObject({ status: 401 });
  const other = connect(Vault, service, { identity: { ...identity, roles: [] } });
  await expect(other.Alarm()).rejects.toMatchObject({ status: 403 });
  expect(ran).toEqual([]);
  expect(await connect(Vault, service, { identity }).Open()).toBe('opened');
});

test('a preflight needs no credentials, and a page can read its refusal', async () => {
  const headers = { Origin: 'https://app.example', 'Access-Control-Request-Method': 'POST' };
  expect((await send('/api/IVault/Open', { method: 'OPTIONS', headers })).status).toBe(204);
  const refused = await send('/api/IVault/Open', { headers });
  expect(refused.headers.get('access-control-allow-origin')).toBe('https://app.example');
});

test("one identity's cookie does not open another's session", async () => {
  const cookies = new CookieJar();
  const count = (name) =>
    connect(Vault, `${host.origin}/Vault.asmx`, { cookies, ...as(name) }).Count();
  const counts = [
    await count('alice'),
    await count('alice'),
    await count('bob'),
    await count('alice'),
  ];
  expect(counts).toEqual([1, 2, 1, 3]);
});

test('a validator that fails lets no one in, and no log has a secret', async () => {
  expect((await send('/broken/IVault/WhoAmI', { headers: alice })).status).toBe(500);
  expect(ran).toEqual([]);
  await send('/api/IVault/WhoAmI', { headers: basicHeader('typed-in-the-wrong-box', 'guess') });
  const log = logged.join();
  expect(log).toContain('The directory is down.');
  expect(log).toContain('The user name or the password is wrong.');
  for (const secret of [passwords.alice, alice.Authorization.slice(6), 'guess', 'wrong-box']) {
    expect(log).not.toContain(secret);
  }
});

test('a client sends no credentials in the clear to another machine', () => {
  expect(() => connect(Vault, 'http://vault.example/V.asmx', as('bob'))).toThrow(
    'only to an https',
  );
});

test('start-up fails where an endpoint would take less than was asked for', () => {
  const at = (binding, authentication) => () =>
    wcf('/V.svc', service, { authentication, endpoints: [{ binding }] });
  const inMessage = { security: 'transportWithMessageCredential', clientCredential: 'userName' };
  const inTls = (clientCredential) => ({
    kind: 'basicHttp',
    security: 'transport',
    clientCredential,
  });
  const [password, token] = [basic({ users }), usernameToken({ users })];
  expect(at(inTls('basic'))).toThrow('Give its "authentication" basic({ users })');
  expect(at(inTls('windows'), [password, anonymous()])).toThrow('negotiate({ keytab })');
  expect(at(inTls(undefined), password)).toThrow('no clientCredential stated');
  expect(at(inTls('ntlm'), password)).toThrow('ntlm credentials');
  expect(at({ kind: 'wsHttp', ...inMessage }, token)).toThrow('secure conversation');
  expect(at({ kind: 'wsHttp', security: 'message' }, token)).toThrow('the security mode message');
  expect(at('basicHttp', token)).toThrow('needs a binding with the security mode');
  expect(at('basicHttp', [])).toThrow('to let anyone in, give anonymous()');
  expect(at('netTcp', password)).toThrow('nothing would guard this endpoint');
  expect(() => asmx('/V.asmx', service, { authentication: token })).toThrow(
    'only on a wcf endpoint',
  );
  expect(() => implement(Vault, {}, { roles: { open: ['keeper'] } })).toThrow('names open');
  expect(() => implement(Vault, {}, { roles: { Open: 'keeper' } })).toThrow('an array of roles');
  // Whichever this machine lacks first.
  expect(() => negotiate({ keytab: 'missing.keytab' })).toThrow(/missing\.keytab|koffi|libgssapi/);
});
