import { connect } from '@samewire/client';
import { contract, DateTime, Decimal, Fault, rawOperation, xmlElement } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import {
  failureOf,
  gate,
  Ledger,
  post,
  protocols,
  startLedger,
  startUnreliableLink,
} from '../../test/hosts.js';
import { MemoryDatabase } from '../../test/memory-database.js';
import { Signer } from '../signer.js';
import { digestHeader, signatureHeader } from './messages.js';
import { digestOf } from './peers.js';

// The owner has no endpoint for the service, and the other host reaches it over a link that can fail.
let database, link, owner, other, id, intercepted;
const noting = (name) => [(_input, _context, next) => (intercepted.push(name), next())];

async function startOwner(peerTimeoutMs) {
  owner = await startLedger(database, {
    hidden: true,
    address: link.origin,
    interceptors: noting('owner'),
    limits: { peerTimeoutMs },
  });
  id = await owner.begin();
}

beforeEach(async () => {
  [database, intercepted] = [new MemoryDatabase(), []];
  link = await startUnreliableLink(() => owner.origin);
  other = await startLedger(database, { interceptors: noting('other') });
  // Long enough that a busy machine is never taken for a lost link.
  await startOwner(50_000);
});
afterEach(() => Promise.all([link.close(), owner.close(), other.close()]));

const add = (row) => post(`${other.origin}/api/Ledger/Add`, { row }, { 'Transaction-Id': id });
const entry = {
  Amount: Decimal.parse('79228162514264337593543950.335'),
  Count: 2n ** 63n - 1n,
  At: DateTime.parse('2024-02-29T01:02:03.1234567Z'),
  Note: null,
};

describe.each(protocols)('a call over %s', (name, path, options) => {
  const client = () =>
    connect(Ledger, other.origin + path, {
      ...options,
      headers: { 'Transaction-Id': id, Key: 'k' },
    });

  test('runs once at the owner, which sees its caller and loses nothing', async () => {
    let seen, response;
    owner.handlers.Echo = async (input, context) => {
      seen = context;
      await database.write('a');
      context.responseHeaders.Receipt = { Value: `for ${context.requestHeaders.Token.Value}` };
      context.http.addResponseHeader('Served-By', 'owner');
      context.http.setStatus(201);
      return { result: input.entry, count: 1 };
    };
    const answer = await client().Echo(
      { entry },
      { soapHeaders: { Token: { Value: 't' } }, onResponse: (each) => (response = each) },
    );
    expect(answer).toEqual({ result: entry, count: 1 });
    expect(`${answer.result.Amount} ${answer.result.At}`).toBe(`${entry.Amount} ${entry.At}`);
    expect(response).toMatchObject({
      status: name === 'REST' ? 201 : 200,
      headers: { 'served-by': 'owner' },
      soapHeaders: { Receipt: { Value: 'for t' } },
    });
    expect(seen.http).toMatchObject({ remoteAddress: '127.0.0.1', headers: { key: 'k' } });
    expect(seen.http.url).toContain(other.origin + path);
    expect([intercepted, database.rows]).toEqual([['owner'], []]);
    expect((await other.commit(id)).status).toBe(200);
    expect(database.rows).toEqual(['a']);
  });

  test('gets a typed fault whole, which dooms', async () => {
    owner.handlers.Echo = (input, { fault }) =>
      Promise.reject(fault('Refused', input.entry, 'No.'));
    const fault = await failureOf(client().Echo({ entry }));
    expect(fault).toMatchObject({ fault: 'Refused', value: entry, message: 'No.' });
    expect((await other.commit(id)).status).toBe(409);
  });

  test('learns nothing of an error that was not meant for it', async () => {
    owner.handlers.Add = () => Promise.reject(new Error('the secret'));
    expect((await failureOf(client().Add({ row: 'a' }))).message).not.toContain('secret');
    expect(other.logged.join()).toContain('the secret');
    expect((await other.commit(id)).status).toBe(409);
  });
});

describe('SOAP', () => {
  const client = () =>
    connect(Ledger, `${other.origin}/Ledger.asmx`, {
      soap: '1.2',
      headers: { 'Transaction-Id': id },
    });

  test("carries undeclared headers both ways, and a fault's parts", async () => {
    const header = xmlElement('Trace', { namespace: 'urn:t' }, ['<1>']);
    owner.handlers.Add = (_input, { soap }) => {
      expect(soap.unknownHeaders[0].inherited.get('soap')).toMatch(/soap-envelope/);
      soap.extraResponseHeaders.push(...soap.unknownHeaders);
    };
    let response;
    await client().Add(
      { row: 'a' },
      { extraSoapHeaders: [header], onResponse: (r) => (response = r) },
    );
    expect(response.unknownSoapHeaders).toMatchObject([
      { name: 'Trace', children: header.children },
    ]);

    const parts = {
      code: 'Client',
      subcodes: [{ name: 'Low', namespace: 'urn:t' }],
      actor: 'urn:a',
    };
    owner.handlers.Add = () => Promise.reject(new Fault('No.', { ...parts, detail: header }));
    const fault = await failureOf(client().Add({ row: 'a' }));
    expect(fault).toMatchObject({ ...parts, detail: [{ name: 'Trace' }] });
  });

  test('dooms on a result that JSON can carry and XML cannot', async () => {
    owner.handlers.Scoped = () => database.write('a').then(() => '\ud800');
    expect(await failureOf(client().Scoped({ row: 'a' }))).toBeInstanceOf(Fault);
    expect([(await owner.commit(id)).status, database.rows]).toEqual([409, []]);
  });

  test('carries a raw message, to a host that implements its service', async () => {
    const Raw = contract('Raw', {}, { Any: rawOperation({ transaction: { flow: 'mandatory' } }) });
    const serve = ({ transactions }, Any) => implement(Raw, { Any }, { transactions });
    const host = await startHost({ port: 0, endpoints: [wcf('/Raw.svc', serve(other))] });
    const message = { action: 'urn:do', body: [xmlElement('Thing', {}, ['1'])] };
    const call = () =>
      connect(Raw, `${host.origin}/Raw.svc`).Any(message, { headers: { 'Transaction-Id': id } });
    await expect(call()).rejects.toThrow(/does not implement Any of .*Raw/);
    serve(owner, ({ body }) => ({ action: 'urn:done', body }));
    id = await owner.begin();
    expect((await call()).body).toMatchObject([{ name: 'Thing', children: [{ text: '1' }] }]);
    await host.close();
  });
});

test('calls may run side by side', async () => {
  const rows = Array.from({ length: 30 }, (_, index) => `row ${index}`);
  await Promise.all(rows.map(add));
  await other.commit(id);
  expect(database.rows.toSorted()).toEqual(rows.toSorted());
});

describe('when the link between the hosts fails', () => {
  const loseAll = (action, loss) => (_url, body) =>
    body.includes(`"action":"${action}"`) ? loss : undefined;

  test.each(['request', 'answer'])("losing a call's %s dooms", async (loss) => {
    await add('a');
    link.lose = loseAll('call', loss);
    expect((await add('b')).body).toMatchObject({ kind: 'aborted' });
    expect([(await owner.commit(id)).status, database.rows]).toEqual([409, []]);
    expect(other.logged.join()).toContain('did not answer');
    expect(other.logged.join()).not.toContain(id.split('.')[1]);
  });

  test('a call that ran unheard cannot commit, even if nothing tells the owner', async () => {
    await owner.close();
    await startOwner(1500);
    link.lose = (_url, body) => (body.includes('"action":"call"') ? 'answer' : 'request');
    jest.spyOn(database.log, 'resolve').mockRejectedValue(new Error('down'));
    expect((await add('a')).body).toMatchObject({ kind: 'inDoubt' });
    expect(intercepted).toEqual(['owner']);
    expect((await owner.commit(id)).body.detail).toMatch(/lost between two hosts/);
    expect(database.rows).toEqual([]);
  });

  test("losing a confirmation's answer does no harm", async () => {
    link.lose = loseAll('confirm', 'answer');
    expect((await add('a')).status).toBe(204);
    expect([(await other.commit(id)).status, database.rows]).toEqual([200, ['a']]);
  });

  test("losing a commit's answer still gives its outcome", async () => {
    await add('a');
    link.lose = loseAll('end', 'answer');
    expect([(await other.commit(id)).status, database.rows]).toEqual([200, ['a']]);
  });

  test('a live owner cannot commit what another host has reported as rolled back', async () => {
    await add('a');
    link.lose = () => 'request';
    expect((await other.commit(id)).body.outcome).toBe('rolledBack');
    expect((await owner.commit(id)).body.outcome).toBe('rolledBack');
    expect(database.rows).toEqual([]);
  });
});

test("a caller that goes away aborts the handler's signal at the owner", async () => {
  const [entered, aborted, caller] = [gate(), gate(), new AbortController()];
  await owner.close();
  owner = await startLedger(database);
  id = await owner.begin();
  owner.handlers.Add = (_input, { signal }) => {
    signal.addEventListener('abort', aborted.open);
    entered.open();
    return aborted;
  };
  const options = { signal: caller.signal, headers: { 'Transaction-Id': id } };
  const call = failureOf(connect(Ledger, `${other.origin}/Ledger.svc`).Add({ row: 'a' }, options));
  await entered;
  caller.abort();
  await Promise.all([call, aborted]);
  expect((await owner.commit(id)).status).toBe(409);
});

test('the route between hosts takes neither an id nor an altered request', async () => {
  let captured;
  link.lose = (_url, body) => void (captured ??= body);
  await add('a');
  const send = async (body, digest, signature) => {
    const headers = { [digestHeader]: digest, [signatureHeader]: signature, 'Transaction-Id': id };
    const url = `${owner.origin}/transactions/peer`;
    return (await fetch(url, { method: 'POST', body, headers })).status;
  };
  const digest = digestOf(captured);
  const signature = new Signer(await database.log.secret()).sign('request', digest);
  const cut = id.lastIndexOf('.');
  expect(await send(captured, digest, '')).toBe(403);
  expect(await send(captured, id.slice(0, cut), id.slice(cut + 1))).toBe(403);
  expect(await send(`${captured} `, digest, signature)).toBe(403);
  // An exact copy is let in, but does not run again.
  expect(await send(captured, digest, signature)).toBe(200);
  expect(intercepted).toEqual(['owner']);
});
