import { connect } from '@samewire/client';
import { startHost } from '@samewire/host';
import { transactionScope } from '@samewire/runtime';
import { rest } from '@samewire/rest';
import { basic } from '@samewire/security';
import {
  as,
  basicHeader,
  openVault,
  passwords,
  Vault,
  vaultUsers,
} from '../../security/test/vault.js';
import { post } from '../test/hosts.js';
import { transactionCoordinator } from './index.js';
import { Signer } from './signer.js';
import { holderOf, readId } from './ticket.js';

const secret = Buffer.alloc(32, 7);
const log = { secret: async () => secret, async record() {}, async resolve() {}, async prune() {} };
const [alice, bob] = ['alice', 'bob'].map((name) => basicHeader(name, passwords[name]));
let owner, other;

async function start(users, options) {
  const authentication = basic({ users });
  const logger = { info() {}, warn() {}, error() {} };
  const transactions = transactionCoordinator({ log, logger, authentication });
  const { service, ran } = openVault({ transactions, ...options });
  const endpoints = [
    transactions.endpoint,
    rest('/api', service, { logger, authentication }),
    rest('/open', service, { logger }),
  ];
  const { origin, close } = await startHost({ port: 0, endpoints });
  return { origin, ran, close: () => transactions.close().then(close) };
}

beforeAll(async () => {
  const users = await vaultUsers();
  [owner, other] = [await start(users), await start(users, { roles: {} })];
});
afterAll(() => Promise.all([owner.close(), other.close()]));
beforeEach(() => void owner.ran.splice(0));

const begin = async (who) => (await post(`${owner.origin}/transactions`, undefined, who)).body.id;
const call = ({ origin }, path, id, who) =>
  post(origin + path, {}, { ...who, 'Transaction-Id': id });
const end = ({ origin }, id, how, who) =>
  post(`${origin}/transactions/${id}/${how}`, undefined, who);

test('only the identity that began a transaction may join or end it, on any host', async () => {
  expect((await post(`${owner.origin}/transactions`)).status).toBe(401);
  const id = await begin(alice);
  for (const host of [owner, other]) {
    expect((await call(host, '/api/IVault/WhoAmI', id, bob)).status).toBe(403);
    expect((await call(host, '/open/IVault/WhoAmI', id)).status).toBe(401);
    expect((await end(host, id, 'commit', bob)).status).toBe(403);
    expect((await end(host, id, 'rollback', bob)).status).toBe(403);
    expect((await end(host, id, 'rollback')).status).toBe(401);
  }
  expect(owner.ran).toEqual([]);
  expect((await end(other, id, 'commit', alice)).body).toEqual({ outcome: 'committed' });
});

test('a forwarded call brings its identity to the owner, and not its password', async () => {
  const id = await begin(alice);
  expect((await call(other, '/api/IVault/Open', id, alice)).body).toBe('opened');
  expect(owner.ran[0].identity).toMatchObject({ name: 'alice', roles: ['keeper'] });
  expect(owner.ran[0].http.headers.authorization).toBeUndefined();
});

test("the owner's roles hold for a forwarded call", async () => {
  expect((await call(other, '/api/IVault/Open', await begin(bob), bob)).status).toBe(403);
  expect(owner.ran).toEqual([]);
});

test("a client's scope begins and commits under its credentials", async () => {
  const client = connect(Vault, `${owner.origin}/api`, { protocol: 'rest', ...as('alice') });
  expect(await transactionScope(() => client.WhoAmI())).toBe('alice by basic');
});

test('ids of both versions are understood', () => {
  const signer = new Signer(secret);
  const ticket = { key: 'k', instance: 'i', began: 36, timeoutMs: 10, owner: 'http://a' };
  expect(
    readId('v1.k.i.10.a.aHR0cDovL2E.lGiwpvPUiPyzcTu_d-XwpyHoT1iajO_NkzxgOLyhGqk', signer),
  ).toEqual(ticket);
  expect(
    readId(
      'v2.k.i.10.a.aHR0cDovL2E.QSCL9cleZzXOHZT-AC0FeC.WCwbnY5_yNtcGQ1uB5oGi3BMSBCsX8BgHg-m5Uw0rXs',
      signer,
    ),
  ).toEqual({
    ...ticket,
    holder: holderOf('k', { name: 'alice' }, signer),
  });
});
