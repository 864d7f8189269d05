import { randomUUID } from 'node:crypto';
import { connect } from '@samewire/client';
import { startHost } from '@samewire/host';
import { wcf } from '@samewire/wcf';
import { as, openVault, passwords, Vault, vaultUsers } from '../../test/vault.js';
import { MemoryReplayCache, usernameToken } from '../index.js';

const { service, ran, logger, logged } = openVault();
const security = { security: 'transportWithMessageCredential', clientCredential: 'userName' };
const basicHttp = { kind: 'basicHttp', ...security };
const wsHttp = { kind: 'wsHttp', ...security, secureConversation: false };
const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-';
let host;

beforeAll(async () => {
  const users = await vaultUsers();
  const at = (address, binding, options) => ({
    address,
    binding,
    authentication: usernameToken({ users, ...options }),
  });
  const cache = new MemoryReplayCache();
  let asked = 0;
  // The first call finds the host busy only after its message has been noted.
  const flaky = {
    remember: (...args) =>
      asked++ > 0
        ? cache.remember(...args)
        : cache
            .remember(...args)
            .then(() => new MemoryReplayCache({ maxEntries: 0 }).remember(...args)),
  };
  const endpoints = [
    at('', basicHttp),
    at('ws', wsHttp),
    at('strict', basicHttp, { duplicateWindowMs: 0 }),
    at('timed', basicHttp, { requireTimestamp: true }),
    at('asWcf', basicHttp, { detectReplays: false }),
    at('flaky', basicHttp, { replayCache: flaky }),
  ];
  host = await startHost({ port: 0, endpoints: [wcf('/V.svc', service, { logger, endpoints })] });
});
afterAll(() => host.close());
beforeEach(() => void ran.splice(0));
afterEach(() => jest.restoreAllMocks());

const time = (name, offset) =>
  `<u:${name}>${new Date(Date.now() + offset).toISOString()}</u:${name}>`;
const stamp = (created = 0, expires = created + 300_000) =>
  `<u:Timestamp>${time('Created', created)}${time('Expires', expires)}</u:Timestamp>`;
const token = ({ password = passwords.bob, more = '', type = 'PasswordText' } = {}) =>
  `<o:UsernameToken u:Id="uuid-${randomUUID()}-1"><o:Username>bob</o:Username>` +
  `<o:Password Type="${oasis}username-token-profile-1.0#${type}">${password}</o:Password>` +
  `${more}</o:UsernameToken>`;
const header = (content) =>
  `<o:Security s:mustUnderstand="1" xmlns:o="${oasis}wssecurity-secext-1.0.xsd" ` +
  `xmlns:u="${oasis}wssecurity-utility-1.0.xsd">${content}</o:Security>`;

async function post(headers, { address = '', name = 'WhoAmI', http = {} } = {}) {
  const response = await fetch(`${host.origin}/V.svc/${address}`, {
    method: 'POST',
    headers: {
      'Content-Type': 'text/xml',
      SOAPAction: `urn:example:vault/IVault/${name}`,
      ...http,
    },
    body:
      `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>${headers}` +
      `</s:Header><s:Body><${name} xmlns="urn:example:vault"/></s:Body></s:Envelope>`,
  });
  return `${response.status} ${await response.text()}`;
}

const later = (ms) => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + ms);

test.each([
  ['', basicHttp],
  ['ws', wsHttp],
])(
  "our client signs in at '%s', and the handler never sees the password",
  async (path, binding) => {
    const client = connect(Vault, `${host.origin}/V.svc/${path}`, { binding, ...as('alice') });
    const all = await Promise.all(Array.from({ length: 10 }, () => client.WhoAmI()));
    expect(new Set(all)).toEqual(new Set(['alice by usernameToken']));
    expect(ran[0].soap.unknownHeaders).toEqual([]);
    expect(ran[0].http.headers.authorization).toBeUndefined();
    await expect(client.Fail()).rejects.toThrow('It is stuck.');
  },
);

test("our client's second try is no replay", async () => {
  const options = { binding: basicHttp, retry: { delayMs: 0 }, ...as('bob') };
  expect(await connect(Vault, `${host.origin}/V.svc/flaky`, options).WhoAmI()).toMatch('bob');
});

test('replies and faults have a timestamp', async () => {
  expect(await post(header(stamp() + token()))).toMatch(/^200.*<u:Timestamp.*bob by/);
  expect(await post(header(stamp() + token()), { name: 'Open' })).toMatch(/Timestamp.*is denied/);
});

test.each([
  ['no header', () => '', 'exactly one Security header'],
  ['two headers', () => header(stamp() + token()).repeat(2), 'exactly one Security header'],
  ['no token', () => header(stamp()), 'no UsernameToken'],
  ['two tokens', () => header(stamp() + token() + token()), 'UsernameToken twice'],
  [
    'a wrong password',
    () => header(stamp() + token({ password: 'guess' })),
    'FailedAuthentication',
  ],
  ['an expired message', () => header(stamp(-500_000, -400_000) + token()), 'has expired'],
  ['an old one with a late expiry', () => header(stamp(-700_000, 1e9) + token()), 'has expired'],
  ['one from the future', () => header(stamp(400_000) + token()), 'from the future'],
  ['a time that is none', () => header(stamp().replace(/\d{4}/, 'x') + token()), 'not a date'],
  ['a digest', () => header(stamp() + token({ type: 'PasswordDigest' })), 'PasswordDigest'],
  ['encryption', () => header(`${stamp()}<EncryptedData/>`), 'message-level encryption'],
  ['a signature', () => header(`${stamp()}${token()}<Signature/>`), 'message-level signing'],
])('%s is refused before the handler runs', async (_, headers, reason) => {
  for (const name of ['WhoAmI', 'Alarm']) {
    expect(await post(headers(), { name })).toMatch(new RegExp(`^500.*${reason}`));
  }
  expect(ran).toEqual([]);
  expect(logged.join()).not.toMatch(/guess|second secret/);
});

// A client that builds its messages from strings may not escape a password.
test.each(['a<hunter2>', 'a<hunter2:b>'])('no part of the raw %s is logged', async (password) => {
  const warn = jest.spyOn(logger, 'warn');
  expect(await post(header(stamp() + token({ password })))).toMatch(/^400/);
  expect(warn.mock.lastCall[1]).toMatch(/not well-formed XML\. Line 1, position \d+\.$/);
  expect(logged.join()).not.toContain('hunter2');
});

test('a token over plain HTTP from elsewhere is refused', async () => {
  const http = { 'X-Forwarded-For': '203.0.113.7' };
  expect(await post(header(stamp() + token()), { http })).toMatch(/^403/);
});

test('a nonce is taken once, even under a new timestamp', async () => {
  const same = token({ more: '<o:Nonce>bm9uY2UgMQ==</o:Nonce>' });
  const answers = await Promise.all([0, 0, 5].map((ms) => post(header(stamp(ms) + same))));
  expect(answers.filter((each) => each.includes('received before'))).toHaveLength(2);
  expect(ran).toHaveLength(1);
});

test('with no nonce, twins of one moment pass, and a later copy never does', async () => {
  const message = header(stamp() + token());
  later(0);
  expect([await post(message), await post(message)].join()).toMatch(/^200.*,200/);
  later(2000);
  expect(await post(message)).toMatch('received before');
  later(597_000);
  expect(await post(message)).toMatch(/received before|has expired/);
  later(60_000);
  expect(await post(message)).toMatch('has expired');
  expect(ran).toHaveLength(2);
});

test('with no window, only calls that differ may share a header', async () => {
  const [message, address] = [header(stamp() + token()), 'strict'];
  expect(await post(message, { address })).toMatch(/^200/);
  expect(await post(message, { address, name: 'Fail' })).toMatch('It is stuck.');
  expect(await post(message, { address })).toMatch('received before');
});

test('as in WCF a message needs no timestamp, unless that is required', async () => {
  expect(await post(header(token()))).toMatch(/^200(?!.*Timestamp)/);
  expect(await post(header(token()), { address: 'timed' })).toMatch(/^500.*no Timestamp/);
});

test('without detectReplays, only a timestamp can make a message stale', async () => {
  const address = 'asWcf';
  const old = token({ more: `<o:Nonce>b2xk</o:Nonce>${time('Created', -9e6)}` });
  expect(await post(header(old))).toMatch('has expired');
  expect(await post(header(old), { address })).toMatch(/^200/);
  expect(await post(header(old), { address })).toMatch(/^200/);
  expect(await post(header(stamp(-9e6) + old), { address })).toMatch('has expired');
});

test('a full cache refuses newcomers, forgets nothing live, and makes room in time', async () => {
  const cache = new MemoryReplayCache({ maxEntries: 1 });
  later(0);
  expect(await cache.remember('a', 1000)).toBeUndefined();
  await expect(cache.remember('b', 1000)).rejects.toMatchObject({ problem: 'busy' });
  later(999);
  expect(await cache.remember('a', 1000)).toBe(999);
  later(60_000);
  expect(await cache.remember('b', 1000)).toBeUndefined();
});
