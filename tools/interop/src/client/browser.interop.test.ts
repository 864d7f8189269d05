import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { rest, webSocket } from '@samewire/rest';
import { basic } from '@samewire/security';
import { wcf } from '@samewire/wcf';
import { build } from 'esbuild';
import { interopFolder } from '../folders.js';
import { startBrowser } from '../help-page-browser.js';
import { Auction, Store } from './store.js';

const root = join(interopFolder, '..', '..');
const logger = { info() {}, warn() {}, error() {} };
const store = implement(Store, {
  Add: ({ x, y }) => x + y,
  Repeat: ({ line, times }) => Array(times).fill(line),
  Reserve({ item }, { fault }) {
    throw fault('Shortage', { Item: item, Left: 2 }, 'Too few.');
  },
  Notify() {},
  LastNotice(_, { http }) {
    http.addResponseHeader('Set-Cookie', 'seen=yes; path=/');
    return http.headers.cookie ?? null;
  },
  Refuse: (_, { signal }) => new Promise((end) => signal.addEventListener('abort', () => end())),
});

const auction = implement(Auction, {
  // The page's first session is dropped, so that it must open another.
  Visits: (_, { channel }) => (++visits === 1 ? channel.abort() : undefined) ?? visits,
  Count({ to }, { callback }) {
    for (let n = 1; n <= to; n++) void callback.Hear({ n });
  },
  Sell: async ({ least }, { callback, identity }) =>
    `${identity.name}: ${await callback.Bid({ least })}`,
});
const authentication = basic({ users: (name, password) => password === 'é' && { name } });

let visits = 0;
let script;
let home;
let other;
let browser;

function pages({ url }, response) {
  if (url.startsWith('/moved')) response.writeHead(307, { Location: '/api/IStore/Add' }).end();
  else if (url === '/page.js') response.setHeader('Content-Type', 'text/javascript').end(script);
  else
    response
      .setHeader('Content-Type', 'text/html')
      .end('<script type="module" src="/page.js"></script>');
}

beforeAll(async () => {
  // The built package, found through its own `exports`. For a browser, a Node import is an error.
  const contents = `
    import * as client from 'samewire/client';
    import { DateTime, Decimal } from 'samewire';
    import { Auction, Store } from './tools/interop/src/client/store.ts';
    Object.assign(window, { ...client, Auction, DateTime, Decimal, Store });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    alias: { '@samewire/core': 'samewire' },
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  script = outputFiles[0].text;
  home = await startHost({
    port: 0,
    app: pages,
    endpoints: [
      rest('/api', store, { logger }),
      webSocket('/live', store, { logger }),
      webSocket('/auction', auction, { logger, authentication }),
      asmx('/Store.asmx', store, { logger }),
      wcf('/Store.svc', store, { logger, endpoints: [{ binding: 'wsHttp' }] }),
    ],
  });
  const cors = { origins: [home.origin] };
  other = await startHost({
    port: 0,
    endpoints: [
      rest('/open', store, { logger, cors }),
      rest('/shut', store, { logger }),
      webSocket('/open-live', store, { logger, origins: cors.origins }),
      webSocket('/shut-live', store, { logger }),
    ],
  });
  browser = await startBrowser();
  await browser.open(home.origin);
});
afterAll(async () => {
  await browser?.close();
  await Promise.all([home?.close(), other?.close()]);
});

const inPage = (address, options, body) =>
  browser.evaluate(
    `(async (store) => { ${body} })(connect(Store, '${address}', ${JSON.stringify(options)}))`,
  );
const plain = { protocol: 'rest' };
const live = { protocol: 'webSocket' };

describe.each([
  ['REST', '/api', plain],
  ['a WebSocket', '/live', live],
  ['ASMX', '/Store.asmx', {}],
  ['WCF', '/Store.svc', { binding: 'wsHttp' }],
])('in Chromium, over %s', (_name, address, options) => {
  test('values keep their digits, ticks and bytes', async () => {
    const found = await inPage(
      address,
      options,
      `
      const line = {
        Item: 'é😀', Count: 9007199254740993n, Price: Decimal.from('1.500'),
        Due: DateTime.parse('2024-02-29T12:00:00.1234567Z'), Photo: new Uint8Array(300).fill(255),
      };
      const [{ Item, Count, Price, Due, Photo }] = await store.Repeat({ line, times: 1 });
      return [Item, Count, Price, Due, Photo.length, Photo[299]].join('|');`,
    );
    expect(found).toBe('é😀|9007199254740993|1.500|2024-02-29T12:00:00.1234567Z|300|255');
  });

  test('a typed fault, and a one-way call', async () => {
    const found = await inPage(
      address,
      options,
      `
      await store.Notify({ text: 'hello' });
      const error = await store.Reserve({ item: 'nail' }).catch((thrown) => thrown);
      return isTypedFault(error, Store.operations.Reserve) && error.value;`,
    );
    expect(found).toEqual({ Item: 'nail', Left: 2 });
  });
});

test('the browser keeps cookies, unless they are refused', async () => {
  const twice = 'await store.LastNotice(); return store.LastNotice();';
  expect(await inPage('/api', plain, twice)).toBe('seen=yes');
  expect(await inPage('/api', { ...plain, cookies: false }, twice)).toBeNull();
});

test('another origin answers if it allows the page', async () => {
  const add = 'return store.Add({ x: 1, y: 2 }).catch((error) => [error.name, error.attempts]);';
  expect(await inPage(`${other.origin}/open`, plain, add)).toBe(3);
  expect(await inPage(`${other.origin}/shut`, plain, add)).toEqual(['UnreachableError', 1]);
  expect(await inPage(`${other.origin}/open-live`, live, add)).toBe(3);
  expect(await inPage(`${other.origin}/shut-live`, live, add)).toEqual(['UnreachableError', 3]);
});

test.each([
  ['/api', { timeoutMs: 50 }, 'Refuse()', 'TimeoutError'],
  ['/api', { limits: { maxMessageBytes: 2 } }, 'Add({ x: 100, y: 1 })', 'ProtocolError'],
  ['/api', {}, 'Add({ x: 0.5, y: 1 })', 'InputError'],
  ['/moved', {}, 'Add({ x: 1, y: 1 })', 'ProtocolError'],
])('at %s with %j, %s ends in %s', async (address, options, call, name) => {
  const body = `return store.${call}.catch((error) => error.name);`;
  expect(await inPage(address, { ...plain, ...options }, body)).toBe(name);
});

test('a page signs in, takes callbacks, reconnects and closes', async () => {
  const found = await browser.evaluate(`(async () => {
    const [heard, states] = [[], []];
    const open = (password) => connect(Auction, '/auction', {
      protocol: 'webSocket',
      credentials: { username: 'ann', password },
      callbacks: { Hear: ({ n }) => heard.push(n), Bid: async ({ least }) => least },
      reconnect: { delayMs: 1 },
      onOpen: (own, { reconnected }) => own.Count({ to: reconnected ? 3 : 0 }),
    });
    const refused = await open('e').Visits().catch((error) => error.cause.status);
    const auction = open('é');
    channelOf(auction).watch((state) => states.push(state));
    const lost = await auction.Visits().catch((error) => error.name);
    const sold = await auction.Sell({ least: Decimal.from('1.500') });
    await disconnect(auction);
    return { refused, lost, sold, heard, states };
  })()`);
  expect(found).toEqual({
    refused: 401,
    lost: 'ConnectionLostError',
    sold: 'ann: 1.500',
    heard: [1, 2, 3],
    states: ['opening', 'opened', 'faulted', 'opening', 'opened', 'closing', 'closed'],
  });
});
