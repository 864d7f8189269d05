import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { parseXml } from '@samewire/codecs';
import { xmlElement } from '@samewire/core';
import { startHost } from '@samewire/host';
import { transactionNamespace } from '@samewire/runtime';
import { anonymous, basic, clientCertificate, usernameToken } from '@samewire/security';
import { openDatabase } from '@samewire/sql';
import { transactionCoordinator } from '@samewire/transactions';
import { issueAll } from '../../../security/test/certificates.js';
import {
  basicHeader,
  openVault,
  passwords,
  Vault,
  vaultUsers,
} from '../../../security/test/vault.js';
import { openRawSession } from '../../test/channels.js';
import { wcf } from '../wcf.js';

const { authority, server, alice, expired, forged } = issueAll();
const ca = authority.cert;
const certificates = clientCertificate({ issuers: ca });
const inTls = (clientCredential) => ({ kind: 'netTcp', security: 'transport', clientCredential });
const webSocket = { kind: 'netHttp', webSockets: 'always' };
const inMessage = { security: 'transportWithMessageCredential', clientCredential: 'userName' };
const overTcp = { ...inMessage, kind: 'custom', transport: 'tcp', encoding: 'binary' };
let users;

beforeAll(async () => void (users = await vaultUsers()));
const stops: (() => unknown)[] = [];
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
});

async function serve(binding, options = {}, { host: more, service: own, before = [] }: any = {}) {
  const { service, ran, logger, logged } = openVault(own);
  const endpoints = [
    ...before,
    wcf('/V', service, { endpoints: [{ binding }], logger, ...options }),
  ];
  const host = await startHost({
    endpoints,
    port: 0,
    tcp: { port: 0, tls: server },
    logger,
    ...more,
  });
  stops.push(() => host.close());
  const via = `${binding.kind === 'netHttp' ? host.origin : host.tcpOrigin}/V`;
  const open = (proof = {}, headers?) =>
    openRawSession(Vault, via, { tls: { ca, ...proof }, headers });
  return { host, ran, logged, open };
}

describe('net.tcp with TLS', () => {
  test("a certificate's identity is the call's and the session's, with its roles", async () => {
    const identify = () => ({ name: 'alice', roles: ['keeper'] });
    const authentication = clientCertificate({ issuers: ca, identify });
    const { open, ran } = await serve(inTls('certificate'), { authentication });
    const { call } = await open(alice);
    expect([await call('WhoAmI'), await call('Open')]).toEqual(['alice by certificate', 'opened']);
    expect(ran[0].channel.identity.name).toBe('alice');
  });

  test.each([
    ['absent', {}, 'no client certificate'],
    ['forged', forged, 'No trusted, current issuer'],
    ['expired', expired, 'has expired'],
  ])('a certificate that is %s opens no session', async (_, proof, cause) => {
    const { open, logged } = await serve(inTls('certificate'), { authentication: certificates });
    await expect(open(proof)).rejects.toMatchObject({ fault: 'EndpointAccessDenied' });
    expect(logged).toEqual([expect.stringContaining(cause)]);
  });

  test('an authenticator that throws lets nobody in', async () => {
    const identify = () => Promise.reject(new Error('No database.'));
    const authentication = clientCertificate({ issuers: ca, identify });
    const { open, logged } = await serve(inTls('certificate'), { authentication });
    await expect(open(alice)).rejects.toMatchObject({ fault: 'EndpointUnavailable' });
    expect(logged.join()).toContain('No database.');
  });

  test('with anonymous() a certificate is optional, and roles still guard', async () => {
    const { open, ran } = await serve(inTls('none'), {
      authentication: [certificates, anonymous()],
    });
    await expect(open(forged)).rejects.toMatchObject({ fault: 'EndpointAccessDenied' });
    const { call } = await open();
    await call('Alarm');
    await expect(call('Open')).rejects.toThrow('Access is denied.');
    expect(ran).toEqual([]);
    expect(await call('WhoAmI')).toBe('nobody');
  });

  test('a resumed TLS session keeps its certificate', async () => {
    const { open } = await serve(inTls('certificate'), { authentication: certificates });
    const proof = { ...alice, maxVersion: 'TLSv1.2' };
    const session = (await open(proof)).channel.socket.getSession();
    const { call, channel } = await open({ ...proof, session });
    expect(channel.socket.isSessionReused()).toBe(true);
    expect(await call('WhoAmI')).toBe('alice by certificate');
  });

  test('a record that is not TLS closes its own session', async () => {
    const { open } = await serve(inTls('none'));
    const [bad, good] = [await open(), await open()];
    await bad.call('WhoAmI');
    bad.underTls.write(Buffer.from('1703030020'.padEnd(74, '0'), 'hex'));
    expect(await bad.channel.closed).toBeDefined();
    expect(await good.call('WhoAmI')).toBe('nobody');
  });

  test.each([
    ['goes on in the clear', '\x0c and more', 60_000, /ssl-tls failed/],
    ['stalls', '', 200, /did not come within 200 ms/],
  ])('a client that asks for TLS and %s is dropped', async (_, rest, preambleTimeoutMs, cause) => {
    const tcp = { port: 0, tls: server, preambleTimeoutMs };
    const { host, logged } = await serve(inTls('none'), {}, { host: { tcp } });
    const socket = connect(Number(new URL(host.tcpOrigin).port), '127.0.0.1');
    socket.write(`\0\x01\0\x01\x02\x02\x0dnet.tcp://h/V\x03\x08\x09\x13application/ssl-tls${rest}`);
    const answer = await buffer(socket).catch(() => Buffer.alloc(0));
    expect(answer.includes(0x0b)).toBe(false);
    while (logged.length === 0) await setImmediate();
    expect(logged).toEqual([expect.stringMatching(cause)]);
  });

  test('the description names the policy', async () => {
    const endpoints = [{ binding: inTls('certificate'), authentication: certificates }];
    const { host } = await serve({}, { endpoints });
    const wsdl = await (await fetch(`${host.origin}/V?singleWsdl`)).text();
    expect(wsdl).toMatch(/<msf:SslTransportSecurity[^>]*><msf:RequireClientCertificate/);
  });

  test('a host with no certificate does not start', async () => {
    const started = serve(inTls('none'), {}, { host: { tcp: { port: 0 } } });
    await expect(started).rejects.toThrow('the host has no certificate');
  });

  test.each([
    [inTls('windows'), {}, /Windows transport security.*'none' or 'certificate'/],
    [{ ...inTls('windows'), kind: 'netNamedPipe' }, {}, /Windows transport security/],
    [inTls(undefined), {}, /no clientCredential stated/],
    [inTls('certificate'), {}, /clientCertificate\(/],
    [{ ...inMessage, kind: 'netTcp' }, {}, /secure conversation/],
    [inTls('none'), { authentication: basic({ users: () => undefined }) }, /cannot carry basic/],
    ['netTcp', { authentication: certificates }, /cannot carry certificate/],
    ['netTcp', { requireTls: true }, /has no TLS/],
  ])('security %# is refused by name at start-up', (binding, options, name) => {
    const { service } = openVault();
    expect(() => wcf('/V', service, { ...options, endpoints: [{ binding }] })).toThrow(name);
  });
});

describe("a WebSocket's handshake", () => {
  const asAlice = basicHeader('alice', passwords.alice);

  test('needs the credentials that a request would', async () => {
    const { open } = await serve(webSocket, { authentication: basic({ users }) });
    const challenge = {
      status: 401,
      headers: { 'www-authenticate': expect.stringMatching(/^Basic/) },
    };
    await expect(open()).rejects.toMatchObject(challenge);
    await expect(open({}, basicHeader('alice', 'wrong'))).rejects.toMatchObject(challenge);
    const forwarded = { ...asAlice, 'X-Forwarded-For': '192.0.2.1' };
    await expect(open({}, forwarded)).rejects.toMatchObject({ status: 403 });
    expect(await (await open({}, asAlice)).call('Open')).toBe('opened');
    const { call } = await open({}, basicHeader('bob', passwords.bob));
    await expect(call('Open')).rejects.toThrow('Access is denied.');
  });

  test("gives the session its caller's address behind a trusted proxy", async () => {
    const { open, ran } = await serve(webSocket, { trustProxy: 'loopback' });
    await (await open({}, { 'X-Forwarded-For': '192.0.2.1' })).call('WhoAmI');
    expect(ran[0].channel.remoteAddress).toBe('192.0.2.1');
  });

  test("is refused from another origin's page", async () => {
    const { open, host } = await serve(webSocket);
    for (const Origin of ['https://other.example', 'null', 'http://127.0.0.1:1']) {
      await expect(open({}, { Origin })).rejects.toMatchObject({ status: 403 });
    }
    expect(await (await open({}, { Origin: host.origin })).call('WhoAmI')).toBe('nobody');
  });

  test("cannot join another identity's transaction", async () => {
    const authentication = basic({ users });
    const database = await openDatabase(':memory:');
    const log = await database.transactionLog();
    const transactions = transactionCoordinator({ log, authentication });
    stops.push(
      () => database.close(),
      () => transactions.close(),
    );
    const more = { service: { transactions }, before: [transactions.endpoint] };
    const { open, host, ran } = await serve(webSocket, { authentication }, more);
    const begun = await fetch(`${host.origin}/transactions`, { method: 'POST', headers: asAlice });
    const { id } = await begun.json();
    const header = [xmlElement('Transaction-Id', { namespace: transactionNamespace }, [id])];
    const bob = await open({}, basicHeader('bob', passwords.bob));
    await expect(bob.call('WhoAmI', {}, header)).rejects.toThrow(/transaction/i);
    expect(ran).toEqual([]);
    expect(await (await open({}, asAlice)).call('WhoAmI', {}, header)).toBe('alice by basic');
  });
});

describe.each([
  ['net.tcp', overTcp],
  ['a WebSocket', { ...webSocket, ...inMessage }],
])('a UsernameToken over %s', (_, binding) => {
  const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity';
  const token = (name, created = new Date()) => [
    parseXml(
      `<Security xmlns="${oasis}-secext-1.0.xsd"><Timestamp xmlns="${oasis}-utility-1.0.xsd">` +
        `<Created>${created.toISOString()}</Created></Timestamp><UsernameToken>` +
        `<Username>${name}</Username><Password><![CDATA[${passwords[name]}]]></Password>` +
        '</UsernameToken></Security>',
    ),
  ];
  const start = () =>
    serve(binding, { authentication: usernameToken({ users, duplicateWindowMs: 0 }) });

  test('gives the session to the first identity, and ends it on another', async () => {
    const { open, ran } = await start();
    const { call, channel } = await open();
    expect(await call('WhoAmI', {}, token('bob'))).toBe('bob by usernameToken');
    await expect(call('Open', {}, token('alice'))).rejects.toThrow('belongs to another identity');
    await channel.closed;
    expect(ran.map(({ channel }) => channel.identity.name)).toEqual(['bob']);
  });

  test('runs equal one-way calls after their client has closed, but no replay of them', async () => {
    const { open, ran, host, logged } = await start();
    const header = token('alice');
    for (const _session of ['own', 'replayed']) {
      const { call, channel } = await open();
      for (let n = 0; n < 5; n++) await call('Alarm', {}, header);
      channel.close(60_000);
      await channel.closed;
    }
    await host.close();
    expect(ran).toHaveLength(5);
    expect(logged).toEqual([expect.stringContaining('received before')]);
  });

  test('is needed in every message, and must be fresh', async () => {
    const { open, ran } = await start();
    for (const header of [undefined, token('alice', new Date(Date.now() - 3_600_000))]) {
      const { call } = await open();
      await call('WhoAmI', {}, token('alice'));
      await expect(call('Open', {}, header)).rejects.toThrow('verifying security');
    }
    expect(ran.map(({ operation }) => operation)).toEqual(['WhoAmI', 'WhoAmI']);
  });
});
