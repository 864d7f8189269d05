import { connect } from '@samewire/client';
import { contract, Fault, operation, xmlElement } from '@samewire/core';
import { startHost } from '@samewire/host';
import {
  currentTransaction,
  implement,
  TransactionFault,
  transactionScope,
} from '@samewire/runtime';
import { rest, webHttp } from '@samewire/rest';
import express from 'express';
import supertest from 'supertest';
import { failureOf, Ledger, post, protocols, startLedger } from '../test/hosts.js';
import { MemoryDatabase } from '../test/memory-database.js';

let database, host;
beforeEach(async () => (host = await startLedger((database = new MemoryDatabase()))));
afterEach(() => host.close());

const within = (id) => ({ headers: { 'Transaction-Id': id } });
const kindOf = async (call) => TransactionFault.from(await failureOf(call))?.kind;

describe.each(protocols)('over %s', (_name, path, options) => {
  const client = () => connect(Ledger, host.origin + path, options);

  test('work is seen in its transaction, and outside only after the commit', async () => {
    const id = await host.begin();
    await client().Add({ row: 'a' }, within(id));
    await client().Mandatory({ row: 'b' }, within(id));
    await client().Add({ row: 'bystander' });
    expect(await client().List({}, within(id))).toEqual(['bystander', 'a', 'b']);
    expect(await client().List()).toEqual(['bystander']);
    expect(await host.commit(id)).toEqual({ status: 200, body: { outcome: 'committed' } });
    expect(database.rows).toEqual(['bystander', 'a', 'b']);
  });

  test('a call that cannot be in the transaction does not run', async () => {
    const [open, committed, rolledBack] = [
      await host.begin(),
      await host.begin(),
      await host.begin(),
    ];
    await host.commit(committed);
    await host.rollback(rolledBack);
    const row = { row: 'a' };
    expect(await kindOf(client().Plain(row, within(open)))).toBe('notAllowed');
    expect(await kindOf(client().Notify(row, within(open)))).toBe('notAllowed');
    expect(await kindOf(client().Mandatory(row))).toBe('required');
    expect(await kindOf(client().Add(row, within(committed)))).toBe('ended');
    expect(await kindOf(client().Add(row, within(rolledBack)))).toBe('aborted');
    expect(await kindOf(client().Add(row, within('made-up')))).toBe('unknown');
    expect(await kindOf(client().Add(row, within('')))).toBe('unknown');
    expect(await kindOf(client().Add(row, within(`${open}, ${committed}`)))).toBe('distributed');
    expect((await host.commit(open)).status).toBe(200);
    expect(database.rows).toEqual([]);
  });

  test.each([
    ['a fault', () => Promise.reject(new Fault('No.'))],
    ['an error', () => Promise.reject(new Error('No.'))],
    ['a result outside the contract', () => ({ not: 'text' })],
  ])('%s dooms a scope, and a flowed transaction', async (_name, end) => {
    host.handlers.Scoped = ({ row }) => database.write(row).then(end);
    expect(await failureOf(client().Scoped({ row: 'a' }))).toBeInstanceOf(Fault);
    const id = await host.begin();
    await client().Add({ row: 'b' }, within(id));
    expect(await failureOf(client().Scoped({ row: 'c' }, within(id)))).toBeInstanceOf(Fault);
    expect(await host.commit(id)).toMatchObject({ status: 409, body: { outcome: 'rolledBack' } });
    expect(database.rows).toEqual([]);
  });

  test('a scope has committed when its answer comes, and says so if it could not', async () => {
    await client().Scoped({ row: 'a' });
    expect(database.rows).toEqual(['a']);
    database.afterCommit = () => {
      throw new TransactionFault('inDoubt', 'The connection was lost.');
    };
    expect(await kindOf(client().Scoped({ row: 'b' }))).toBe('inDoubt');
  });
});

describe.each(protocols.slice(0, 4))('the SOAP headers of %s', (_name, path, options) => {
  const add = (row, header, more = {}) =>
    connect(Ledger, host.origin + path, options).Add(
      { row },
      { extraSoapHeaders: [header], ...more },
    );
  const idHeader = (id, namespace = 'urn:samewire:transactions') =>
    xmlElement('Transaction-Id', { namespace }, [id]);
  const insisting = (header) => {
    const namespace = /1\.2|ws/.test(_name)
      ? 'http://www.w3.org/2003/05/soap-envelope'
      : 'http://schemas.xmlsoap.org/soap/envelope/';
    const flag = { kind: 'attribute', name: 'mustUnderstand', namespace, prefix: '', value: '1' };
    return { ...header, attributes: [flag] };
  };

  test('carry an id, which is understood', async () => {
    const id = await host.begin();
    await add('a', insisting(idHeader(`\n  ${id}\n`)));
    await add('b', idHeader(id, 'urn:mistyped'));
    await add('c', idHeader(id), within(id));
    await add('d', idHeader(''), within(id));
    expect(await kindOf(add('e', idHeader(await host.begin()), within(id)))).toBe('distributed');
    expect(database.rows).toEqual([]);
    await host.commit(id);
    expect(database.rows).toEqual(['a', 'b', 'c', 'd']);
  });

  test.each([
    ['OleTxTransaction', 'http://schemas.microsoft.com/ws/2006/02/tx/oletx'],
    ['CoordinationContext', 'http://schemas.xmlsoap.org/ws/2004/10/wscoor'],
    ['CoordinationContext', 'http://docs.oasis-open.org/ws-tx/wscoor/2006/06'],
  ])('bring no %s of %s', async (name, namespace) => {
    const header = xmlElement(name, { namespace });
    await expect(add('a', header)).rejects.toThrow(/MSDTC/);
    await expect(add('a', insisting(header))).rejects.toThrow(/MSDTC/);
    const client = connect(Ledger, host.origin + path, { ...options, extraSoapHeaders: [header] });
    await expect(client.Plain({ row: 'a' })).rejects.toThrow(/MSDTC/);
    await expect(client.Notify({ row: 'a' })).rejects.toThrow(/MSDTC/);
    expect(database.rows).toEqual([]);
  });
});

test('script and form calls join too', async () => {
  const id = await host.begin();
  const url = `${host.origin}/Ledger.asmx/Add`;
  await post(url, { row: 'script' }, { 'Transaction-Id': id });
  await fetch(url, { method: 'POST', body: new URLSearchParams({ row: 'form' }), ...within(id) });
  expect(database.rows).toEqual([]);
  await host.commit(id);
  expect(database.rows).toEqual(['script', 'form']);
});

test('a REST caller gets a status and the kind', async () => {
  const id = await host.begin();
  await host.rollback(id);
  expect(
    await post(`${host.origin}/api/Ledger/Add`, { row: 'a' }, within(id).headers),
  ).toMatchObject({
    status: 409,
    body: { kind: 'aborted', detail: 'The transaction was rolled back, since that was asked for.' },
  });
  expect(await post(`${host.origin}/api/Ledger/Mandatory`, { row: 'a' })).toMatchObject({
    status: 400,
    body: { kind: 'required' },
  });
});

test('webHttp joins, and says why it does not', async () => {
  const Web = contract(
    'Web',
    {},
    {
      Add: operation({ transaction: { flow: 'mandatory' } }),
      Notify: operation({ oneWay: true }),
    },
  );
  const Add = () => database.write('a');
  const service = implement(Web, { Add, Notify: Add }, { transactions: host.transactions });
  const http = supertest(express().use(webHttp('/web', service)));
  const id = await host.begin();
  await http.post('/web/Add').set('Transaction-Id', id).expect(200);
  await http.post('/web/Add').expect(400, /only in its caller/);
  await http
    .post('/web/Notify')
    .set('Transaction-Id', id)
    .expect(400, /one-way/);
  expect(database.rows).toEqual([]);
  await host.commit(id);
  expect(database.rows).toEqual(['a']);
});

test('OpenAPI, the help page and CORS know the header', async () => {
  const cors = { origins: ['https://app.example'], headers: ['Authorization'] };
  const other = await startLedger(database, { cors });
  const api = rest('/api', other.service, { cors });
  const http = supertest(express().use(other.transactions.endpoint, api));
  const { paths } = (await http.get('/api/openapi.json')).body;
  const headersOf = (name) => paths[`/Ledger/${name}`].post.parameters;
  expect(headersOf('Add')).toMatchObject([
    { name: 'Transaction-Id', in: 'header', required: false },
  ]);
  expect(headersOf('Mandatory')).toMatchObject([{ required: true }]);
  expect(headersOf('Plain')).toBeUndefined();
  await http.get('/api/help').expect(/Transaction-Id/);
  for (const path of ['/api/Ledger/Add', '/transactions']) {
    await http
      .options(path)
      .set({ Origin: cors.origins[0], 'Access-Control-Request-Method': 'POST' })
      .expect('Access-Control-Allow-Origin', cors.origins[0])
      .expect('Access-Control-Allow-Headers', 'Content-Type, Transaction-Id, Authorization');
  }
  await other.close();
});

test('a request that cannot be read leaves the transaction open', async () => {
  const id = await host.begin();
  const add = (row) => post(`${host.origin}/api/Ledger/Add`, { row }, within(id).headers);
  expect([(await add('a')).status, (await add([])).status]).toEqual([204, 400]);
  await host.commit(id);
  expect(database.rows).toEqual(['a']);
});

test('an empty header is none where no transaction could flow', async () => {
  await post(`${host.origin}/api/Ledger/Plain`, { row: 'a' }, within('').headers);
  expect(database.rows).toEqual(['a']);
});

test("an operation's isolation level must be the transaction's", async () => {
  const client = connect(Ledger, `${host.origin}/Ledger.asmx`);
  const [usual, snapshot] = [await host.begin(), await host.begin({ isolation: 'snapshot' })];
  await client.Snapshot({ row: 'a' }, within(snapshot));
  expect(await kindOf(client.Snapshot({ row: 'b' }, within(usual)))).toBe('notAllowed');
  expect([(await host.commit(snapshot)).status, (await host.commit(usual)).status]).toEqual([
    200, 409,
  ]);
  expect(database.rows).toEqual(['a']);
});

test("a coordinator's isolation level is for those that state none, and refuses no other", async () => {
  const own = await startLedger(database, { isolation: 'readCommitted' });
  try {
    own.handlers.Scoped = () => currentTransaction()!.isolation;
    const client = connect(Ledger, `${own.origin}/Ledger.asmx`);
    const level = (options?) => client.Scoped({ row: '' }, options);
    expect(await level()).toBe('readCommitted');
    expect(await level(within(await own.begin()))).toBe('readCommitted');
    expect(await level(within(await own.begin({ isolation: 'snapshot' })))).toBe('snapshot');
    expect(await transactionScope(level)).toBe('serializable');
  } finally {
    await own.close();
  }
  await expect(startLedger(database, { isolation: 'chaos' })).rejects.toThrow('an isolation level');
});

test('with no coordinator a scope works, an id is refused, and no outer scope is lent', async () => {
  const write = ({ row }) => database.write(row);
  const service = implement(Ledger, { Scoped: write, Add: write, Plain: write });
  const alone = await transactionScope(() =>
    startHost({ port: 0, endpoints: [rest('/', service)] }),
  );
  const client = connect(Ledger, alone.origin, { protocol: 'rest' });
  await client.Scoped({ row: 'a' });
  await client.Plain({ row: 'b' });
  await expect(client.Add({ row: 'c' }, within(await host.begin()))).rejects.toThrow(
    /no transaction coordinator/,
  );
  await expect(client.Plain({ row: 'd' }, within(await host.begin()))).rejects.toThrow(
    /cannot join a transaction/,
  );
  await client.Plain({ row: 'traced' }, within('0f8fad5b-d9cb-469f-a165-70867728950e'));
  await alone.close();
  expect(database.rows).toEqual(['a', 'b', 'traced']);
});
