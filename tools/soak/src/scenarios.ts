import { deepStrictEqual, rejects, strictEqual } from 'node:assert';
import { randomUUID } from 'node:crypto';
import {
  type Client,
  connect,
  type ConnectOptions,
  disconnect,
  transactionScope,
} from '@samewire/client';
import { type Contract, Decimal } from '@samewire/core';
import { chunk, IFiles, ILedger, IRoom, IShop, login } from './contracts.js';

export interface Origins {
  readonly http: string;
  readonly tcp: string;
}

/** One client's whole visit. It throws if an answer is wrong. */
export type Scenario = (origins: Origins, doomed: boolean) => Promise<void>;

/** `address` is a path after `http`, `ws` or `tcp`. */
function visit<Of extends Contract>(
  contract: Of,
  address: string,
  options: ConnectOptions<Of>,
  work: (client: Client<Of>, doomed: boolean) => Promise<void>,
): Scenario {
  return async ({ http, tcp }, doomed) => {
    const origins: Record<string, string> = { http, tcp, ws: http.replace('http', 'ws') };
    const url = address.replace(/^\w+/, (scheme) => origins[scheme]!);
    const client = connect(contract, url, { ...options, retry: false, onWarning() {} });
    try {
      await work(client, doomed);
    } finally {
      await disconnect(client);
    }
  };
}

const shopping = (address: string, options: ConnectOptions<typeof IShop> = {}) =>
  visit(IShop, address, options, async (shop) => {
    // Text that differs each time shows a cache with no bound.
    const lines = [1n, 2n ** 62n].map((Code) => ({
      Name: `<é> ${randomUUID()}`,
      Price: Decimal.from('1.500'),
      Code,
    }));
    const shown = (list: typeof lines | null) =>
      list?.map((line) => `${line.Name} ${line.Price} ${line.Code}`);
    for (const call of [shop.Echo, shop.Unported])
      deepStrictEqual(shown((await call({ lines })) as typeof lines), shown(lines));
    await rejects(shop.Refuse(), /Refused/);
  });

const meeting = (address: string, options: ConnectOptions<typeof IRoom>): Scenario => {
  return (origins, doomed) => {
    let news = 0;
    const callbacks = { OnNews: () => news++, Answer: ({ n }: { n: number }) => 2 * n };
    return visit(IRoom, address, { ...options, callbacks }, async (room) => {
      await room.Join();
      deepStrictEqual([await room.Ask({ n: 1 }), await room.Ask({ n: 20 })], [2, 42]);
      strictEqual(news > 0, true, 'No one-way callback came.');
    })(origins, doomed);
  };
};

const chunkSum = chunk.reduce((sum, byte) => sum + byte, 0);

const streaming = (address: string, options: ConnectOptions<typeof IFiles> = {}) =>
  visit(IFiles, address, options, async (files, doomed) => {
    async function* data() {
      yield* [chunk, chunk];
    }
    strictEqual(await files.Upload({ data: data() }), 2 * chunkSum);
    // More than a socket holds, so that the host has to wait for a client that does not read.
    const chunks = doomed ? 1000 : 2;
    const received: Uint8Array[] = [];
    for await (const bytes of await files.Download({ chunks })) {
      if (received.push(bytes) > 50) break;
    }
    deepStrictEqual(Buffer.concat(received), Buffer.concat([chunk, chunk]));
  });

const transacting = visit(ILedger, 'http/Ledger.svc', {}, async (ledger, doomed) => {
  const [kept, undone] = [{ id: randomUUID() }, { id: randomUUID() }];
  // SQLite has one writer, so all wait for a transaction whose client has gone.
  const scope = { timeoutMs: doomed ? 1000 : 60_000 };
  await transactionScope(() => ledger.Enter(kept), scope);
  const regret = () => ledger.Enter(undone).then(() => Promise.reject(new Error('Undo it.')));
  await rejects(transactionScope(regret, scope), /Undo it/);
  deepStrictEqual([await ledger.Count(kept), await ledger.Count(undone)], [1, 0]);
});

export const scenarios: Readonly<Record<string, Scenario>> = {
  ASMX: shopping('http/Shop.asmx'),
  'cookie session': visit(IShop, 'http/Shop.asmx', { soap: '1.2' }, async (shop) => {
    deepStrictEqual([await shop.Visit(), await shop.Visit()], [1, 2]);
  }),
  authentication: visit(IShop, 'http/Staff.asmx', { credentials: login }, async (shop) => {
    strictEqual(await shop.WhoAmI(), login.username);
  }),
  basicHttp: shopping('http/Shop.svc'),
  wsHttp: shopping('http/Shop.svc/ws', { binding: 'wsHttp' }),
  'net.tcp': shopping('tcp/Shop.svc'),
  REST: shopping('http/rest', { protocol: 'rest' }),
  'fallback and shadow': shopping('http/Old.asmx'),
  'net.tcp callbacks': meeting('tcp/Room.svc', {}),
  'SOAP WebSocket': meeting('http/Room.svc', { binding: 'netHttp' }),
  'JSON WebSocket': meeting('ws/room', {}),
  'text stream': streaming('http/Files.svc'),
  'MTOM stream': streaming('http/Files.svc/mtom', {
    binding: { kind: 'basicHttp', encoding: 'mtom' },
  }),
  'net.tcp stream': streaming('tcp/Files.svc', {
    binding: { kind: 'netTcp', transferMode: 'streamed' },
  }),
  'REST stream': streaming('http/files', { protocol: 'rest' }),
  transactions: transacting,
};
