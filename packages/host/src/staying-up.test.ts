import { once } from 'node:events';
import { request } from 'node:http';
import { asmx } from '@samewire/asmx';
import { connect, disconnect } from '@samewire/client';
import { contract, operation, t } from '@samewire/core';
import { webSocket } from '@samewire/rest';
import { implement, MessageHold, setSharedState } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { startHost } from './host.js';

const IDesk = contract(
  'IDesk',
  {},
  {
    Size: operation({ input: { text: t.string }, output: t.int }),
    Big: operation({ output: t.string }),
    Hang: operation(),
    Peek: operation({ output: t.string }),
    Count: operation({ session: true }),
  },
);
const logger = { info() {}, warn() {}, error() {} };
const mega = 1024 * 1024;
let host, service, finish, sizes;

async function serve(limits, options) {
  const gate = new Promise((resolve) => (finish = resolve));
  sizes = [];
  const handlers = {
    Size: ({ text }) => (sizes.push(text.length), text.length),
    Big: () => 'x'.repeat(12 * mega),
    Hang: () => gate,
    Peek: (_, { session }) => session.get('user') ?? 'nobody',
    Count() {},
  };
  service = implement(IDesk, handlers, options);
  const common = { logger, limits };
  const streamed = { kind: 'netTcp', transferMode: 'streamed' };
  const endpoints = [
    asmx('/d.asmx', service, {
      ...common,
      sessions: { operations: 'all' },
      protocols: { httpGet: true },
    }),
    wcf('/d.svc', service, {
      ...common,
      endpoints: [
        { binding: 'netTcp' },
        { address: 'streamed', binding: streamed },
        { address: 'ws', binding: { kind: 'netHttp', webSockets: 'always' } },
      ],
    }),
    webSocket('/json', service, common),
  ];
  host = await startHost({ port: 0, tcp: { port: 0 }, endpoints, logger });
}
const get = (path) => fetch(host.origin + path);
const readiness = async () => {
  const answer = await get('/readyz');
  return [answer.status, await answer.json()];
};
const until = async (holds) => {
  while (!(await holds())) await new Promise((resolve) => setTimeout(resolve, 5));
};
afterEach(async () => {
  setSharedState(undefined);
  finish();
  await host.close();
});

test.each([
  ['net.tcp', () => `${host.tcpOrigin}/d.svc`, { binding: 'netTcp' }],
  [
    'streamed net.tcp',
    () => `${host.tcpOrigin}/d.svc/streamed`,
    { binding: { kind: 'netTcp', transferMode: 'streamed' } },
  ],
  [
    'a SOAP WebSocket',
    () => `${host.origin}/d.svc/ws`,
    { binding: { kind: 'netHttp', webSockets: 'always' } },
  ],
  ['a JSON WebSocket', () => `${host.origin}/json`, { protocol: 'webSocket' }],
])(
  'over %s a large message waits for room, and a small one does not',
  async (_, address, options) => {
    await serve({ maxBufferedBytes: 4 * mega });
    const [first, second] = [
      connect(IDesk, address(), options),
      connect(IDesk, address(), options),
    ];
    const others = new MessageHold(4 * mega);
    const large = first.Size({ text: 'x'.repeat(mega) });
    for (let count = 0; count < 30; count++) await second.Size({ text: 'x' });
    const before = [...sizes];
    others.release();
    expect(await large).toBe(mega);
    expect(before).not.toContain(mega);
    await Promise.all([disconnect(first), disconnect(second)]);
  },
);

test('an answer that is not taken counts, and holds back only operations with large answers', async () => {
  await serve({ maxBufferedBytes: 16 * mega });
  const [unread] = await once(request(`${host.origin}/d.asmx/Big`).end(), 'response');
  expect((await get('/d.asmx/Big')).status).toBe(503);
  expect((await get('/d.asmx/Size?text=a')).status).toBe(200);
  unread.destroy();
  await until(async () => (await (await get('/d.asmx/Big')).arrayBuffer()).byteLength > mega);
});

test('a service that refuses every call is not ready', async () => {
  await serve({}, { throttles: { maxUnfinishedCalls: 1 } });
  const hung = get('/d.asmx/Hang');
  await until(() => service.load.unfinished === 1);
  expect(await readiness()).toEqual([503, { status: 'failed', checks: { load: 'failed' } }]);
  finish();
  await hung;
  expect(await readiness()).toEqual([200, { status: 'ok', checks: {} }]);
});

test('with the shared store down, only calls that need their session fail', async () => {
  await serve();
  const down = () => Promise.reject(new Error('down'));
  setSharedState({ reachable: false, lock: down, unlock: down });
  expect((await get('/d.asmx/Size?text=a')).status).toBe(200);
  expect((await get('/d.asmx/Count')).status).toBe(503);
  expect(await (await get('/d.asmx/Peek')).text()).toContain('sessions cannot be reached');
  expect(await readiness()).toEqual([
    200,
    { status: 'degraded', checks: { sharedState: 'failed' } },
  ]);
});
