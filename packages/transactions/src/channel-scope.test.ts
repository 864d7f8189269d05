import { connect, disconnect, transactionScope } from '@samewire/client';
import { startHost } from '@samewire/host';
import { webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { Ledger, startLedger } from '../test/hosts.js';
import { MemoryDatabase } from '../test/memory-database.js';

let database, ledger, host;
beforeEach(async () => {
  database = new MemoryDatabase();
  ledger = await startLedger(database);
  const { service, transactions } = ledger;
  const endpoints = [
    transactions.endpoint,
    wcf('/Ledger', service, { endpoints: [{ binding: 'netTcp' }] }),
    webSocket('/live', service),
  ];
  host = await startHost({ port: 0, tcp: { port: 0 }, endpoints });
});
afterEach(async () => {
  await host.close();
  await ledger.close();
});

test.each([
  ['net.tcp', () => [`${host.tcpOrigin}/Ledger`, { transactions: `${host.origin}/transactions` }]],
  ['a JSON WebSocket', () => [`${host.origin}/live`, { protocol: 'webSocket' }]],
  ['a session in memory', () => [ledger.service, { binding: 'netTcp' }]],
])("over %s, each call of one session is in its own caller's transaction", async (_name, way) => {
  const client = connect(Ledger, ...way());
  const undone = transactionScope(async () => {
    await client.Add({ row: 'undone' });
    expect(await client.List()).toEqual(['undone']);
    throw new Error('Give up.');
  });
  await expect(undone).rejects.toThrow('Give up.');
  await client.Add({ row: 'outside' });
  await transactionScope(() => client.Add({ row: 'kept' }));
  expect(await client.List()).toEqual(['outside', 'kept']);
  await disconnect(client);
});

test('a net.tcp client that knows no coordinator runs nothing outside its scope', async () => {
  const client = connect(Ledger, `${host.tcpOrigin}/Ledger`);
  await expect(transactionScope(() => client.Add({ row: 'a' }))).rejects.toThrow('transactions:');
  expect(database.rows).toEqual([]);
});
