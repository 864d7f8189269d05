import { asmx } from '@samewire/asmx';
import { BusyError, connect, disconnect } from '@samewire/client';
import { contract, operation, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { rest, webHttp } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { startHost } from './host.js';

const input = { text: t.string };
const IWork = contract(
  'IWork',
  {},
  {
    Slow: operation({ input }),
    Scoped: operation({ input, transaction: { scope: true } }),
    Later: operation({ input, oneWay: true }),
  },
);

let host, service, ran, finish;
const until = async (holds) => {
  while (!holds()) await new Promise((resolve) => setTimeout(resolve, 5));
};
const client = (path, options) => connect(IWork, host.origin + path, { retry: false, ...options });

async function serve(options, limits) {
  ran = 0;
  const gate = new Promise((resolve) => (finish = resolve));
  const work = async () => void (ran++, await gate);
  service = implement(IWork, { Slow: work, Scoped: work, Later: work }, options);
  const common = { limits, logger: { info() {}, warn() {}, error() {} } };
  const bindings = [{ binding: 'basicHttp' }, { binding: 'netTcp' }];
  const endpoints = [
    asmx('/w.asmx', service, common),
    wcf('/w.svc', service, { ...common, endpoints: bindings }),
    rest('/api', service, common),
    webHttp('/web', service, common),
  ];
  host = await startHost({ port: 0, tcp: { port: 0 }, endpoints });
}
afterEach(async () => {
  finish();
  await host.close();
  await service.load.idle();
});

test.each(['Slow', 'Scoped', 'Later'])(
  'at the limit, %s is refused in every protocol',
  async (name) => {
    await serve({ throttles: { maxUnfinishedCalls: 2 } });
    const taken = [client('/w.asmx')[name]({ text: '' }), client('/w.svc')[name]({ text: '' })];
    await until(() => ran === 2);
    for (const each of [
      client('/w.asmx'),
      client('/w.svc'),
      client('/api', { protocol: 'rest' }),
    ]) {
      const error = await each[name]({ text: '' }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(BusyError);
      expect(error).toMatchObject({ status: 503, retryAfterMs: 1000 });
    }
    const headers = { 'Content-Type': 'application/json' };
    const web = await fetch(`${host.origin}/web/${name}`, { method: 'POST', headers, body: '""' });
    expect([web.status, web.headers.get('retry-after')]).toEqual([503, '1']);
    expect(ran).toBe(2);
    finish();
    await Promise.all([...taken, service.load.idle()]);
    await client('/w.asmx').Slow({ text: '' });
    expect(ran).toBe(3);
  },
);

test('a net.tcp call gets ServerTooBusy, and its session goes on', async () => {
  await serve({ throttles: { maxUnfinishedCalls: 1 } });
  const tcp = connect(IWork, `${host.tcpOrigin}/w.svc`, { binding: 'netTcp', retry: false });
  const taken = tcp.Slow({ text: '' });
  await until(() => ran === 1);
  await expect(tcp.Slow({ text: '' })).rejects.toBeInstanceOf(BusyError);
  finish();
  await taken;
  await tcp.Slow({ text: '' });
  await disconnect(tcp);
  expect(ran).toBe(2);
});

test('a one-way call that has its 202 waits for its turn, however many wait', async () => {
  await serve({ concurrency: 'single', throttles: { maxWaitingCalls: 0 } });
  for (let index = 0; index < 3; index++) await client('/w.asmx').Later({ text: '' });
  finish();
  await service.load.idle();
  expect(ran).toBe(3);
});

test('beyond maxAcknowledgedCalls a one-way call waits for its 202, and then runs', async () => {
  await serve({ throttles: { maxAcknowledgedCalls: 2 } });
  for (const path of ['/w.asmx', '/w.svc']) await client(path).Later({ text: '' });
  await until(() => ran === 2);
  const acknowledged = jest.fn();
  const third = client('/w.asmx').Later({ text: '' }).then(acknowledged);
  await until(() => service.load.unfinished === 3);
  const slow = client('/w.asmx').Slow({ text: '' });
  await until(() => ran === 3);
  expect(acknowledged).not.toHaveBeenCalled();
  finish();
  await Promise.all([third, slow]);
  await service.load.idle();
  expect(ran).toBe(4);
});

test('a large body counts until its call is over, and small ones still get in', async () => {
  await serve({}, { maxBufferedBytes: 150_000 });
  const large = { text: 'x'.repeat(200_000) };
  await client('/w.asmx').Later(large);
  await expect(client('/w.svc').Later(large)).rejects.toThrow(BusyError);
  const chunked = await fetch(`${host.origin}/api/IWork/Later`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: new Blob([JSON.stringify(large)]).stream(),
    duplex: 'half',
  });
  expect([chunked.status, await chunked.text()]).toEqual([
    503,
    expect.stringContaining('maxBufferedBytes'),
  ]);
  await client('/w.asmx').Later({ text: 'small' });
  finish();
  await service.load.idle();
  await client('/w.svc').Slow(large);
  expect(ran).toBe(3);
});

test.each([
  [{}, 2000],
  [{ maxConcurrentCalls: 3000 }, 4000],
  [{ maxWaitingCalls: 5000, maxUnfinishedCalls: 10 }, 10],
])('the throttles %j allow %d unfinished calls', async (throttles, most) => {
  await serve({ throttles });
  expect(service.instances.behavior.throttles.maxUnfinishedCalls).toBe(most);
});
