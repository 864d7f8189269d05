import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@samewire/client';
import { startLegacyHost } from '../../../../apps/legacy-host/src/index.js';
import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { IAgentService } from '../../../../packages/contracts/src/index.js';
import { basicHeader } from '../../../../packages/security/test/vault.js';
import { agentPath, startBothHosts } from './both-hosts.js';

let hosts;
beforeAll(async () => (hosts = await startBothHosts(startLegacyHost, startModernHost)));
afterAll(() => hosts?.close());

const format = 'xmlSerializer';
const ways = [
  ['legacy', `${agentPath}.asmx`, {}],
  ['legacy', `${agentPath}.svc`, { format }],
  ['legacy', `${agentPath}.svc/ws`, { format, binding: 'wsHttp' }],
  ['modern', `${agentPath}.svc`, {}],
  ['modern', `${agentPath}.svc/ws`, { binding: 'wsHttp' }],
  ['modern', '/agent', { protocol: 'rest', prefix: '' }],
];
const client = ([host, path, options], more?) =>
  connect(IAgentService, hosts[host] + path, {
    ...options,
    credentials: { username: 'demo', password: hosts.password },
    ...more,
  });
const billing = async (way = ways[0]) => (await client(way).GetGroups())[0];

test('the password is told once, and no file of the database has it', () => {
  expect(hosts.told).toHaveLength(1);
  const files = readdirSync(hosts.folder).map((name) => readFileSync(join(hosts.folder, name)));
  expect(files.some((bytes) => bytes.includes('$scrypt$'))).toBe(true);
  expect(files.some((bytes) => bytes.includes(hosts.password))).toBe(false);
});

describe.each(ways)('the %s host at %s', (...way) => {
  test('signs in and out, and the other host sees it', async () => {
    const { Id } = await billing(way);
    const other = way[0] === 'legacy' ? ways.at(-1) : ways[0];
    expect(await client(way).SignInMultiple({ groupIds: [Id] })).toBe(true);
    expect(await billing(other)).toMatchObject({ Name: 'Billing', IsSignedIn: true });
    expect(await client(way).SignOut({ groupId: Id })).toBe(true);
    expect(await billing(other)).toMatchObject({ Name: 'Billing', IsSignedIn: false });
  });

  test('answers 401 without credentials', async () => {
    const call = client(way, { credentials: undefined }).IsAgent();
    await expect(call).rejects.toMatchObject({ status: 401 });
  });
});

test.each([
  ['a wrong password', () => basicHeader('demo', 'guess')],
  ['an agent with no password', () => basicHeader('demo2', hosts.password)],
  ['a name that the database could not hold', () => basicHeader(`\0${'x'.repeat(300)}`, 'x')],
])('%s gets 401', async (_, headers) => {
  const { status } = await fetch(`${hosts.modern}/agent/IsAgent`, { headers: headers() });
  expect(status).toBe(401);
});

test('a transaction that the user began is theirs alone, also through the other host', async () => {
  const demo = basicHeader('demo', hosts.password);
  const post = (path, headers?) => fetch(hosts.legacy + path, { method: 'POST', headers });
  const { id } = await (await post('/transactions', demo)).json();
  const within = client(ways.at(-1), { headers: { 'Transaction-Id': id } });
  expect(await within.SignIn({ groupId: (await billing()).Id })).toBe(true);
  expect((await post(`/transactions/${id}/commit`)).status).toBe(401);
  expect((await billing()).IsSignedIn).toBe(false);
  expect((await post(`/transactions/${id}/commit`, demo)).status).toBe(200);
  expect((await billing()).IsSignedIn).toBe(true);
});
