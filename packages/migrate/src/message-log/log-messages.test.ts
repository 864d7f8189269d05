import { readFileSync } from 'node:fs';
import { asmx } from '@samewire/asmx';
import { connectSession } from '@samewire/channels';
import { startHost } from '@samewire/host';
import { limitsSchema } from '@samewire/http';
import { implement } from '@samewire/runtime';
import { basic } from '@samewire/security';
import { allWays, Desk, startDesk } from '../../../host/test/every-transport.js';
import { readRecording } from '../recording/read-recording.js';
import { replay } from '../replay/replay.js';
import { logMessages } from './log-messages.js';

let desk, log, file;
const warnings = [];
afterEach(async () => {
  await log.close();
  await desk.close();
});

async function start(options = {}, ...forDesk) {
  desk = await startDesk(...forDesk);
  file = `${desk.folder}/messages.jsonl`;
  warnings.length = 0;
  const logger = { info() {}, warn: (_, text) => warnings.push(text), error() {} };
  log = logMessages({ file, logger, ...options });
}

async function entries() {
  await log.close();
  const all = [];
  for await (const entry of readRecording(file)) all.push(entry);
  return all;
}

const textOf = ({ body }) => Buffer.from(body).toString();

test.each(['transport', 'service'])(
  'at the %s level, every transport is logged and replays',
  async (level) => {
    await start({ level });
    for (const way of allWays) {
      for (const text of [`by ${way}`, 'fault'])
        await desk
          .client(way)
          .Echo({ text })
          .catch(() => {});
    }
    await fetch(`${desk.host.origin}/Desk.svc?wsdl`);
    const all = await entries();
    expect(all).toHaveLength(allWays.length * 2);
    for (const way of allWays) {
      const entry = all.find(({ request }) => textOf(request).includes(`by ${way}`));
      expect(entry).toMatchObject({ service: 'IDesk', operation: 'Echo', level });
      expect(textOf(entry.response)).toContain(`by ${way}`);
    }
    expect(all[0].request.headers.some(([name]) => /^host$/i.test(name))).toBe(
      level === 'transport',
    );

    const target = desk.host.origin;
    const plain = await replay(file, { target });
    expect(plain.totals).toEqual({ matching: 12, differing: 0, failed: 0, skipped: 10 });
    expect(plain.skipped).toContainEqual({
      reason: expect.stringContaining('--map-path /Desk='),
      count: 2,
    });
    const paths = Object.fromEntries(
      ['/Desk/streamed', '/Desk.svc/sockets', '/Desk'].map((path) => [path, '/Desk.svc/ws']),
    );
    const mapped = await replay(file, { target, paths });
    expect(mapped.totals).toEqual({ matching: 20, differing: 0, failed: 0, skipped: 2 });

    const changed = await startDesk({}, { Echo: () => 'other' });
    expect((await replay(file, { target: changed.host.origin, paths })).totals.differing).toBe(20);
    await changed.close();
  },
);

test('no transport leaves a password or a named member in the file', async () => {
  await start({ redact: ['card'] });
  for (const way of allWays)
    await desk.client(way).Login({ password: 'hunter2', card: '4111-1111' });
  const all = await entries();
  expect(all.map(({ operation }) => operation)).toEqual(allWays.map(() => 'Login'));
  expect(all.map(({ request }) => textOf(request)).join()).not.toMatch(/hunter2|4111-1111/);
});

test.each([
  [{}, ['invalid', 'invalid', 'invalid', 'too large']],
  [{ level: 'service' }, ['invalid', 'invalid', 'invalid']],
  [{ malformed: false }, ['too large']],
])('with %j, what reaches no operation is logged as %j', async (options, expected) => {
  await start(options, { limits: { maxMessageBytes: 1000 } });
  await desk.post('/Desk.asmx', { body: '<not closed' });
  await desk.post('/Desk.svc', { body: Buffer.from([0xff, 0, 1]) });
  await desk.post('/Desk.svc', { body: 'x'.repeat(2000) }).then((answer) => answer.text());
  const channel = await connectSession({
    via: `${desk.host.tcpOrigin}/Desk`,
    contentType: 'application/soap+msbinsession1',
    limits: limitsSchema.parse({}),
  });
  channel.start({ message() {}, ended() {} });
  void channel.send(Uint8Array.of(0, 0xff, 0xff));
  await channel.closed;
  await desk.host.close();
  const all = await entries();
  const kinds = all.map(({ malformed, response }) =>
    malformed ? 'invalid' : response.status === 413 && 'too large',
  );
  expect(kinds.sort()).toEqual(expected);
  if (options.malformed === false) return;
  expect([textOf(all[0].request), [...all[1].request.body]]).toEqual(['<not closed', [0xff, 0, 1]]);
  expect(all.find(({ transport }) => transport)).toMatchObject({
    transport: 'net.tcp',
    error: expect.any(String),
  });
});

test('a request that is turned away is logged without its credentials', async () => {
  await start();
  const options = {
    authentication: basic({ users: () => undefined }),
    logger: { info() {}, warn() {}, error() {} },
  };
  const host = await startHost({
    port: 0,
    endpoints: [asmx('/a.asmx', implement(Desk, {}), options)],
  });
  const token = btoa('ann:hunter2');
  await fetch(`${host.origin}/a.asmx`, {
    method: 'POST',
    headers: { authorization: `Basic ${token}` },
    body: 'x',
  });
  await host.close();
  expect(await entries()).toMatchObject([
    { response: { status: 401 }, request: { redacted: ['header authorization'] } },
  ]);
  expect(readFileSync(file, 'utf8')).not.toContain(token);
});

test('the caps cut bodies and stop the log, but no call', async () => {
  await start({ maxMessages: 2, maxBodyBytes: 100 });
  const text = 'x'.repeat(5000);
  for (const way of ['rest', 'jsonWebSocket', 'asmx', 'netTcp']) {
    expect(await desk.client(way).Echo({ text })).toBe(text);
    await log.flush();
  }
  const messages = (await entries()).flatMap(({ request, response }) => [request, response]);
  expect(messages.map(({ body, truncated }) => [body.length, truncated])).toEqual(
    Array(4).fill([100, true]),
  );
  expect(warnings).toEqual([expect.stringContaining('2 messages (maxMessages)')]);
});

test('the log has what came and what left, not what inspectors made of the request', async () => {
  const change = (to) => (message) => void (message.text = message.text.replace(/alpha|beta/, to));
  await start(
    {},
    { inspectors: [{ afterReceiveRequest: change('beta'), beforeSendReply: change('gamma') }] },
  );
  for (const way of ['asmx', 'netTcp', 'jsonWebSocket'])
    await desk.client(way).Echo({ text: 'alpha' });
  const words = (await entries()).map((each) =>
    (textOf(each.request) + textOf(each.response)).match(/alpha|beta|gamma/g),
  );
  expect(words).toEqual(Array(3).fill(['alpha', 'gamma']));
});

test('a wrong option, or a second log to one file, is refused by name', async () => {
  await start();
  expect(() => logMessages({ file })).toThrow('already being logged');
  expect(() => logMessages({ file: `${file}2`, maxMesages: 1 })).toThrow('maxMesages');
});
