import { connect, disconnect } from '@samewire/client';
import { contract, Fault, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { issue } from '../../../security/test/certificates.js';
import { entriesOf, memoryLog, stage, until } from '../../test/front.js';
import { replay } from '../replay/replay.js';
import { textReport } from '../report/text-report.js';

const { front, path, atEnd } = stage();
const Line = t.record('Line', { Name: t.string, Count: t.int });
const call = operation({ input: { line: Line, password: t.string }, output: Line });
const operations = { Ported: call, Unported: call, Notify: operation({ oneWay: true }) };
const Shop = contract('IShop', { namespace: 'urn:shop' }, operations);

const named =
  (side: string) =>
  ({ line, password }) =>
    password === 'hush' ? { Name: side, Count: line.Count + 1 } : Promise.reject(new Fault('No.'));
const endpointOf = (handlers, { binding = 'netTcp', of = Shop } = {}) =>
  wcf('/Shop.svc', implement(of, handlers), { endpoints: [{ binding }], logger: memoryLog() });
const tcp = { tcp: { port: 0 } };
const input = (Count: number, password = 'hush') => ({ line: { Name: 'a', Count }, password });

async function hosted(endpoint, options = {}) {
  const host = await startHost({ endpoints: [endpoint], port: 0, ...tcp, ...options });
  atEnd(() => host.close());
  return host;
}

const everything = (side, Notify = () => {}) => ({
  Ported: named(side),
  Unported: named(side),
  Notify,
});

test("one session's calls are split by operation, recorded and replayed", async () => {
  const Notify = jest.fn();
  const old = await hosted(endpointOf(everything('old', Notify)));
  const record = path();
  const here = await front(
    { fallback: old.tcpOrigin, record },
    endpointOf({ Ported: named('new') }),
    tcp,
  );
  const client = connect(Shop, `${here.tcpOrigin}/Shop.svc`);
  // Each side's first call defines strings that the other's later calls use.
  const names = [];
  for (const name of ['Ported', 'Unported', 'Unported', 'Ported']) {
    const { Name, Count } = await client[name](input(names.length));
    names.push(`${Name} ${Count}`);
  }
  expect(names).toEqual(['new 1', 'old 2', 'old 3', 'new 4']);
  await expect(client.Unported(input(0, 'wrong'))).rejects.toThrow('No.');
  await client.Notify();
  await disconnect(client);
  expect(Notify).toHaveBeenCalledTimes(1);
  expect(here.migrating.counts()).toMatchObject({ old: 4, new: 2, failed: 0 });
  await here.migrating.flush();
  const [, ...exchanges] = await entriesOf(record);
  expect(new Set(exchanges.map(({ conversation }) => conversation)).size).toBe(1);
  expect(exchanges.map(({ request }) => request.body).join()).not.toContain('hush');

  const [standIn] = /(?<=redacted:)\w+/.exec(exchanges[0].request.body);
  const against = async (handlers) =>
    replay(record, {
      target: (await hosted(endpointOf(handlers))).origin,
      fill: { [standIn]: 'hush' },
    });
  const whole = { ...everything('old'), Ported: named('new') };
  expect(await against(whole)).toMatchObject({ outcome: 'matching', totals: { matching: 6 } });
  expect(textReport(await against({ Ported: named('other') }))).toMatch(
    /Ported: Name: new → other[^]*Unported +not ported/,
  );
});

test('an old server that is down costs its calls, and not the session', async () => {
  const first = await hosted(endpointOf(everything('old')));
  const here = await front(
    { fallback: first.tcpOrigin },
    endpointOf({ Ported: named('new') }),
    tcp,
  );
  const client = connect(Shop, `${here.tcpOrigin}/Shop.svc`);
  expect((await client.Unported(input(0))).Name).toBe('old');
  await first.close();
  await expect(client.Unported(input(0))).rejects.toThrow(
    'cannot be reached, so the call was not run',
  );
  expect((await client.Ported(input(0))).Name).toBe('new');
  await hosted(endpointOf(everything('again')), {
    tcp: { port: Number(new URL(first.tcpOrigin).port) },
  });
  for (const count of [1, 2])
    expect(await client.Unported(input(count))).toEqual({ Name: 'again', Count: count + 1 });
  await disconnect(client);
});

test('TLS ends here, and begins again to the old server', async () => {
  const { cert, key } = issue('localhost');
  const binding = { kind: 'netTcp', security: 'transport', clientCredential: 'none' };
  const hosting = { tcp: { port: 0, tls: { cert, key } } };
  const byName = ({ tcpOrigin }) => tcpOrigin.replace('127.0.0.1', 'localhost');
  const old = await hosted(endpointOf(everything('old'), { binding }), hosting);
  const record = path();
  const here = await front(
    { fallback: { url: byName(old), ca: cert }, record },
    endpointOf({}, { binding }),
    hosting,
  );
  const client = connect(Shop, `${byName(here)}/Shop.svc`, { binding, tls: { ca: cert } });
  expect((await client.Unported(input(0))).Name).toBe('old');
  await disconnect(client);
  await here.migrating.flush();
  const report = await replay(record, { target: old.origin, fill: { password: 'hush' } });
  expect(report.outcome).toBe('matching');
});

describe('a contract with callbacks', () => {
  const callback = contract(
    'IEvents',
    { namespace: 'urn:shop' },
    { Ask: operation({ output: t.string }) },
  );
  const Duplex = contract('IShop', { namespace: 'urn:shop', callback }, operations);

  test('is passed on whole while nothing is ported', async () => {
    const Unported = async (_, context) => ({ Name: await context.callback.Ask(), Count: 0 });
    const old = await hosted(endpointOf({ Unported }, { of: Duplex }));
    const here = await front({ fallback: old.tcpOrigin }, endpointOf({}, { of: Duplex }), tcp);
    const client = connect(Duplex, `${here.tcpOrigin}/Shop.svc`, {
      callbacks: { Ask: () => 'asked' },
    });
    expect((await client.Unported(input(0))).Name).toBe('asked');
    await disconnect(client);
    await until(() => here.migrating.counts().old === 1);
  });

  test('is not split, and start-up says why', async () => {
    const ported = endpointOf({ Ported: named('new') }, { of: Duplex });
    const { log } = await front({ fallback: 'net.tcp://127.0.0.1:1' }, ported, tcp);
    expect(log.at(-1)).toMatch(/has callbacks, so its operations must all move together/);
  });
});

test('start-up says that streamed calls are neither passed on nor recorded', async () => {
  const binding = { kind: 'netTcp', transferMode: 'streamed' };
  const { log } = await front(
    { fallback: 'net.tcp://127.0.0.1:1', record: path() },
    endpointOf({}, { binding }),
    tcp,
  );
  expect(log).toEqual([
    expect.stringMatching(/is passed to the old server, since its transfer mode is streamed/),
    expect.stringMatching(/is recorded, since its transfer mode is streamed/),
  ]);
});
