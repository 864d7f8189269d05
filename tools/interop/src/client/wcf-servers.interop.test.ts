import { channelOf, connect, disconnect, isTypedFault } from '@samewire/client';
import { DateTime, Decimal } from '@samewire/core';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { Auction, Stock, Store } from './store.js';
import { startMonoServiceHost, startSoapCore } from './wcf-servers.js';

const line = {
  Item: '<nail> & é😀',
  Count: 9_007_199_254_740_993n,
  Price: Decimal.from('1.500'),
  Due: DateTime.parse('2024-02-29T12:00:00.1234567Z'),
  Photo: new Uint8Array([0, 255]),
  Shelf: null,
};
const basic = ['basicHttp', '/Store.svc', {}];
const ws = ['wsHttp', '/Ws.svc', { binding: 'wsHttp' }];
const binary = ['binary over HTTP', '/Binary.svc', { binding: 'netHttp' }];
const xml = ['basicHttp with the XmlSerializer', '/Xml.svc', { format: 'xmlSerializer' }];

function callsTo(start, endpoints, refusal) {
  let server;
  beforeAll(async () => (server = await start()));
  afterAll(() => server?.stop());
  const open = (contract, path, options) =>
    connect(contract, server.origin + path, { reading: 'strict', ...options });

  describe.each(endpoints)('over %s', (name, path, options) => {
    const store = () => open(Store, path, options);

    test('results and out parameters', async () => {
      expect(await store().Add({ x: 40, y: 2 })).toBe(42);
      expect(await store().Divide({ x: 7, y: 2 })).toEqual({ result: 3, remainder: 1 });
    });

    test('the server understands a record, an array and null', async () => {
      expect(await store().Describe({ line })).toBe(
        '<nail> & é😀|9007199254740993|1.500|2024-02-29T12:00:00.1234567Z|00-FF|',
      );
      expect(await store().Join({ words: ['a', null, ''] })).toBe('a+null+');
      expect(await store().Describe()).toBeNull();
    });

    test('records come back whole', async () => {
      expect(await store().Repeat({ line, times: 2 })).toEqual([line, line]);
    });

    test('a typed fault', async () => {
      const error = await store()
        .Reserve({ item: 'nail' })
        .catch((thrown) => thrown);
      expect(error).toMatchObject({ message: 'Too few.', value: { Item: 'nail', Left: 2 } });
      expect(isTypedFault(error, Store.operations.Reserve, 'Shortage')).toBe(true);
    });

    test('an untyped fault', async () => {
      const fault = { name: 'Fault', message: expect.stringContaining(refusal) };
      await expect(store().Refuse({ reason: 'No & no.' })).rejects.toMatchObject(fault);
    });

    test('a one-way call', async () => {
      await store().Notify({ text: name });
      let notice;
      for (let tries = 0; tries < 500 && notice !== name; tries++)
        notice = await store().LastNotice();
      expect(notice).toBe(name);
    });
  });

  test('a dictionary', async () => {
    const counts = new Map([
      ['a', 1],
      ['__proto__', 2],
    ]);
    expect([...(await open(Stock, '/Stock.svc').Double({ counts }))]).toEqual([
      ['a', 2],
      ['__proto__', 4],
    ]);
  });
}

// Unlike WCF, Mono hides the reason of a fault that no contract declares.
describe("our client calls Mono's ServiceHost", () =>
  callsTo(startMonoServiceHost, [basic, ws, binary], 'due to an internal error'));

describe('our client calls Mono over net.tcp', () => {
  let server;
  afterEach(() => server?.stop());

  test("with both sides' dictionaries kept from call to call", async () => {
    server = await startMonoServiceHost('Store');
    const store = connect(Store, `${server.origin}/Store`, { reading: 'strict' });
    for (let round = 0; round < 3; round++) {
      expect(await store.Divide({ x: 7, y: 2 })).toEqual({ result: 3, remainder: 1 });
      expect(await store.Describe({ line })).toContain('é😀|9007199254740993|1.500|2024-02-29');
      expect(await store.Repeat({ line, times: 2 })).toEqual([line, line]);
    }
    // Unlike WCF, Mono does not relate a fault here to its request, which makes it the session's.
    await expect(store.Reserve({ item: 'nail' })).rejects.toThrow('Too few.');
    expect(channelOf(store).state).toBe('faulted');
  });

  test('with an instance for each session, and callbacks', async () => {
    server = await startMonoServiceHost('Auction');
    for (let session = 0; session < 2; session++) {
      const heard = [];
      const callbacks = { Hear: ({ n }) => heard.push(n), Bid: () => Decimal.from('2.50') };
      const auction = connect(Auction, `${server.origin}/Auction`, { callbacks });
      expect([await auction.Visits(), await auction.Visits()]).toEqual([1, 2]);
      await auction.Count({ to: 3 });
      expect(await auction.Sell({ least: Decimal.from('1') })).toBe('sold for 2.50');
      expect(heard).toEqual([1, 2, 3]);
      await disconnect(auction);
      // Mono answers our end record by dropping the connection.
      expect(channelOf(auction).state).toBe('closed');
    }
  });
});

if (hasDotnet()) {
  describe('our client calls SoapCore', () => callsTo(startSoapCore, [basic, ws, xml], 'No & no.'));
} else {
  process.stderr.write('SKIPPED: calls to SoapCore. Install the .NET 10 SDK.\n');
  test.skip('our client calls SoapCore, which needs dotnet', () => {});
}
