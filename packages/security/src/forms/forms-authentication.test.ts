import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { anonymous, formsAuthentication } from '../index.js';

const machineKey = { validationKey: 'AB'.repeat(64), decryptionKey: 'CD'.repeat(32) };
const logger = { info() {}, warn: jest.fn(), error() {} };
const identify = ({ name, userData }) => name !== 'gone' && { name, roles: [userData] };
const forms = formsAuthentication({ machineKey, loginUrl: '/Log in.aspx', identify, logger });
const secure = formsAuthentication({
  machineKey,
  requireSsl: true,
  domain: 'shop.invalid',
  logger,
});

const Desk = contract(
  'Desk',
  {},
  {
    Who: operation({ output: t.string }),
    LogIn: operation({ input: { persistent: t.boolean } }),
    LogOut: operation(),
  },
);
const ran = [];
const handlers = (own) => ({
  Who(_, { identity, http }) {
    ran.push(identity?.name);
    http.addResponseHeader('Set-Cookie', 'other=1');
    return identity
      ? `${identity.name} by ${identity.method} with ${identity.claims.userData}`
      : 'nobody';
  },
  LogIn: ({ persistent }, context) => own.signIn(context, 'ann', { persistent, userData: 'Staff' }),
  LogOut: (_, context) => own.signOut(context),
});

let host;
beforeAll(async () => {
  const service = implement(Desk, handlers(forms));
  const authorization = [
    { action: 'allow', roles: ['staff'] },
    { action: 'deny', users: ['*'] },
  ];
  const staff = implement(Desk, handlers(forms), { authorization });
  const options = { logger, script: true, authentication: forms };
  const endpoints = [
    asmx('/Desk.asmx', service, options),
    asmx('/Debug.asmx', service, { ...options, includeErrorDetail: true }),
    asmx('/Open.asmx', service, { ...options, authentication: [forms, anonymous()] }),
    asmx('/Staff.asmx', staff, { ...options, authentication: [forms, anonymous()] }),
    asmx('/Tls.asmx', implement(Desk, handlers(secure)), {
      ...options,
      trustProxy: 'loopback',
      authentication: [secure, anonymous()],
    }),
    wcf('/Desk.svc', service, { logger, authentication: forms }),
    wcf('/Staff.svc', staff, { logger, authentication: forms }),
  ];
  host = await startHost({ port: 0, endpoints, logger });
});
afterAll(() => host.close());
beforeEach(() => void ran.splice(0));

const minutes = (count) => new Date(Date.now() + count * 60_000);
const ticket = (changes = {}) =>
  forms.encrypt({
    name: 'ann',
    issued: minutes(-1),
    expires: minutes(29),
    persistent: false,
    userData: 'Staff',
    cookiePath: '/',
    version: 2,
    ...changes,
  });

async function send(path, headers, body) {
  const response = await fetch(host.origin + path, {
    method: 'POST',
    redirect: 'manual',
    headers,
    body,
  });
  const cookies = response.headers.getSetCookie();
  return {
    status: response.status,
    headers: response.headers,
    cookies,
    text: await response.text(),
  };
}
const cookie = (value) => (value === undefined ? {} : { Cookie: `a=b; .aspxauth=${value}` });
const script = (path, value?, body = '{}', more = {}) =>
  send(
    path,
    { 'Content-Type': 'application/json; charset=utf-8', ...cookie(value), ...more },
    body,
  );
const soap = (path, value?) =>
  send(
    path,
    {
      'Content-Type': 'text/xml; charset=utf-8',
      SOAPAction: `"http://tempuri.org/${path.includes('.svc') ? 'Desk/' : ''}Who"`,
      ...cookie(value),
    },
    '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><Who xmlns="http://tempuri.org/"/></Body></Envelope>',
  );
const valueOf = (header) => /=(\w*)/.exec(header)[1];

test.each(['/Desk.asmx', '/Desk.svc', '/Staff.asmx', '/Staff.svc'])(
  '%s takes only a good ticket',
  async (path) => {
    const good = ticket();
    const foreign = formsAuthentication({
      machineKey: { ...machineKey, validationKey: 'EF'.repeat(64) },
    });
    const bad = [
      undefined,
      '',
      good.slice(0, -2),
      foreign.encrypt(forms.decrypt(good)),
      ticket({ issued: minutes(-31), expires: minutes(-1) }),
      ticket({ name: 'gone' }),
      ticket({ name: '' }),
    ];
    for (const value of bad) expect((await soap(path, value)).status).toBe(302);
    expect(ran).toEqual([]);
    expect((await soap(path, good)).text).toContain('ann by forms with Staff');
    expect(JSON.stringify(logger.warn.mock.calls)).toMatch(/^(?!.*[\dA-F]{32}).*could not be read/);
  },
);

// The expected answers are those of FormsAuthenticationModule and ScriptModule in the reference source.
test('an anonymous caller is sent to the login page, and a script is told', async () => {
  const { headers, text } = await soap('/Desk.asmx?a=1&b=%3C~');
  const location = '/Log%20in.aspx?ReturnUrl=%2fDesk.asmx%3fa%3d1%26b%3d%253C%7e&a=1&b=%3C~';
  expect(headers.get('location')).toBe(location);
  expect(text).toBe(
    '<html><head><title>Object moved</title></head><body>\r\n' +
      `<h2>Object moved to <a href="${location.replaceAll('&', '&amp;')}">here</a>.</h2>\r\n</body></html>\r\n`,
  );
  expect((await soap('/Desk.asmx?ReturnUrl=x')).status).toBe(401);
  const told = await script('/Desk.asmx/Who');
  expect([told.status, told.headers.get('jsonerror'), told.text]).toEqual([
    401,
    'true',
    '{"Message":"There was an error processing the request.","StackTrace":"","ExceptionType":""}',
  ]);
  expect((await script('/Debug.asmx/Who')).text).toContain('"Authentication failed."');
});

test.each(['/Staff.asmx', '/Staff.svc'])(
  'a user that the rules of %s refuse is sent there too',
  async (path) => {
    expect((await soap(path, ticket({ userData: 'Guest' }))).status).toBe(302);
    expect(ran).toEqual([]);
  },
);

test('a caller whose ticket has expired can sign in again, and out', async () => {
  const expired = ticket({ expires: minutes(-1) });
  expect((await script('/Open.asmx/Who', expired)).text).toContain('nobody');
  const [set] = (await script('/Open.asmx/LogIn', expired, '{"persistent":false}')).cookies;
  expect(set).toMatch(/^\.ASPXAUTH=[\dA-F]+; path=\/; HttpOnly; SameSite=Lax$/);
  const { issued, expires } = forms.decrypt(valueOf(set));
  expect(expires - issued).toBe(30 * 60_000);
  expect((await script('/Desk.asmx/LogOut', valueOf(set))).cookies).toEqual([
    '.ASPXAUTH=; expires=Tue, 12-Oct-1999 00:00:00 GMT; path=/; HttpOnly; SameSite=Lax',
  ]);
});

test("a ticket is renewed in the second half of its life, beside the handler's cookies", async () => {
  expect((await script('/Desk.asmx/Who', ticket())).cookies).toEqual(['other=1']);
  const old = { issued: minutes(-6), expires: minutes(4), persistent: true, cookiePath: '/a;b' };
  const [renewal, other] = (await script('/Desk.asmx/Who', ticket(old))).cookies;
  expect([renewal, other]).toEqual([
    expect.stringMatching(/; expires=.* GMT; path=\/a%3Bb;/),
    'other=1',
  ]);
  const { issued, expires, ...kept } = forms.decrypt(valueOf(renewal));
  expect(kept).toMatchObject({ name: 'ann', userData: 'Staff', persistent: true });
  expect([issued > old.issued, expires - issued]).toEqual([true, old.expires - old.issued]);
});

test('with requireSsl a ticket counts, and is issued, only over HTTPS', async () => {
  const tls = { 'X-Forwarded-Proto': 'https', 'X-Forwarded-For': '203.0.113.7' };
  const logIn = (more?) => script('/Tls.asmx/LogIn', undefined, '{"persistent":true}', more);
  expect((await script('/Tls.asmx/Who', ticket())).text).toContain('nobody');
  expect((await script('/Tls.asmx/Who', ticket(), '{}', tls)).text).toContain('ann');
  expect(await logIn()).toMatchObject({ status: 500, cookies: [] });
  expect((await logIn(tls)).cookies[0]).toMatch(/; domain=shop\.invalid; expires=.*; secure;/);
});
