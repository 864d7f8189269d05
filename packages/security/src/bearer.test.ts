import { createHmac, generateKeyPairSync, sign } from 'node:crypto';
import { connect } from '@samewire/client';
import { startHost } from '@samewire/host';
import { rest } from '@samewire/rest';
import { openVault, Vault } from '../test/vault.js';
import { bearer } from './index.js';

const pair = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
const { privateKey, publicKey } = pair();
const pem = publicKey.export({ type: 'spki', format: 'pem' });
const terms = { issuer: 'https://issuer.example', audience: 'vault', algorithms: ['ES256'] };
const now = Math.floor(Date.now() / 1000);
const { service, ran, logger, logged } = openVault();

const signedBy = (key) => (text) => sign('sha256', text, { key, dsaEncoding: 'ieee-p1363' });
const hmac = (secret) => (text) => createHmac('sha256', secret).update(text).digest();

function token(claims = {}, alg = 'ES256', signer = signedBy(privateKey)) {
  const all = { iss: terms.issuer, aud: 'vault', sub: 'ada', exp: now + 3600, ...claims };
  const parts = [{ alg }, all].map((each) =>
    Buffer.from(JSON.stringify(each)).toString('base64url'),
  );
  return `${parts.join('.')}.${signer(Buffer.from(parts.join('.'))).toString('base64url')}`;
}

let host;
beforeAll(async () => {
  const authentication = bearer({ ...terms, publicKey: pem });
  host = await startHost({
    port: 0,
    endpoints: [rest('/api', service, { authentication, logger })],
  });
});
afterAll(() => host.close());
beforeEach(() => void ran.splice(0));

test('a token gives the handler its subject, roles and claims', async () => {
  const credentials = { bearer: async () => token({ role: 'keeper', team: 'blue' }) };
  const client = connect(Vault, `${host.origin}/api`, { protocol: 'rest', credentials });
  expect(await client.Open()).toBe('opened');
  expect(ran[0].identity).toMatchObject({
    name: 'ada',
    method: 'bearer',
    claims: { team: 'blue' },
  });
});

test.each([
  ['an expired token', token({ exp: now - 3600 })],
  ['one with no expiry', token({ exp: undefined })],
  ['one that is not valid yet', token({ nbf: now + 3600 })],
  ["another issuer's", token({ iss: 'https://other.example' })],
  ["another audience's", token({ aud: 'other' })],
  ['one with no subject', token({ sub: undefined })],
  ['one that another key signed', token({}, 'ES256', signedBy(pair().privateKey))],
  ['an unsigned one', token({}, 'none', () => Buffer.alloc(0))],
  ['one signed with the public key as a secret', token({}, 'HS256', hmac(pem))],
  ['other text', 'not.a.token'],
])('%s is refused before the handler runs', async (_, given) => {
  const headers = { Authorization: `Bearer ${given}` };
  const response = await fetch(`${host.origin}/api/IVault/WhoAmI`, { method: 'POST', headers });
  expect(response.status).toBe(401);
  expect(response.headers.get('www-authenticate')).toBe('Bearer error="invalid_token"');
  expect(await response.json()).toMatchObject({ status: 401, title: 'Unauthorized' });
  expect(ran).toEqual([]);
  expect(logged.join()).not.toContain(given);
});

test('a secret, a key set and its address serve as keys too', async () => {
  const secret = 'thirty-two bytes of shared text!';
  const shared = bearer({ ...terms, algorithms: ['HS256'], secret });
  expect(await shared.verify(token({}, 'HS256', hmac(secret)))).toMatchObject({ name: 'ada' });
  const keys = { keys: [publicKey.export({ format: 'jwk' })] };
  const app = (_, response) => response.end(JSON.stringify(keys));
  const issuer = await startHost({ port: 0, endpoints: [], app });
  try {
    for (const jwks of [keys, `${issuer.origin}/keys`]) {
      expect(await bearer({ ...terms, jwks }).verify(token())).toMatchObject({ name: 'ada' });
    }
  } finally {
    await issuer.close();
  }
});

test.each([
  [{ publicKey: pem, algorithms: ['HS256'] }, 'the HS algorithms need a secret'],
  [{ secret: 'short', algorithms: ['HS256'] }, 'at least 32 bytes'],
  [{ publicKey: pem, algorithms: ['none'] }, 'algorithms.0'],
  [{ publicKey: pem, audience: undefined }, 'audience'],
  [{ jwks: 'http://issuer.example/keys' }, 'expected an https address'],
  [{}, 'give one of publicKey, jwks and secret'],
])('weak options stop start-up: %#', (options, message) => {
  expect(() => bearer({ ...terms, ...options })).toThrow(message);
});
