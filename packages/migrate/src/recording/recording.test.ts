import {
  appendFileSync,
  existsSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { entriesOf, memoryLog, shop, soapHeaders, stage, until } from '../../test/front.js';
import { answerOf, exchange, requestOf } from '../../test/replay-files.js';
import { migration } from '../fallback/migration.js';
import { replay } from '../replay/replay.js';
import { formatLine } from './line-format.js';
import { readRecording } from './read-recording.js';
import { RecordingWriter } from './recording-writer.js';

const { front, oldServer, path } = stage();

async function recording(options = {}, endpoint = shop()) {
  const record = options.record ?? path();
  const host = await front({ record, ...options }, endpoint);
  const entries = () => host.migrating.flush().then(() => entriesOf(record));
  return { ...host, record, entries };
}

test('each exchange is stored with its operation and its side', async () => {
  const old = await oldServer();
  const { call, send, entries, record } = await recording({ fallback: old.url });
  const answers = [await call('Ported', '<text>é</text>'), await call('Unported')];
  await send('/logo.png');
  old.close();
  await call('Unported');
  const [service, ...rest] = await entries();
  expect(service).toMatchObject({ kind: 'service', name: 'Shop', paths: ['/Shop.asmx'] });
  expect(service.operations.filter(({ ported }) => ported)).toEqual([
    { name: 'Ported', ported: true, share: 1 },
  ]);
  expect(rest.map((each) => [each.operation, each.answeredBy, each.response.status])).toEqual([
    ['Ported', 'new', 200],
    ['Unported', 'old', 200],
    ['Unported', 'samewire', 500],
  ]);
  expect(`${rest[0].request.body}`).toBe(requestOf('Ported', '<text>é</text>'));
  expect(rest.slice(0, 2).map(({ response }) => response.body)).toEqual(
    answers.map(({ bytes }) => bytes),
  );
  expect(statSync(record).mode & 0o077).toBe(0);
});

test('with no fallback, the endpoint answers all, and all is recorded', async () => {
  const { call, send, entries } = await recording();
  expect([(await call('Unported')).status, (await send('/other')).status]).toEqual([500, 404]);
  expect((await entries()).map(({ answeredBy }) => answeredBy)).toEqual([undefined, 'new']);
});

test('a compressed answer is stored readable, other bytes as they are, and a large body in part', async () => {
  const packed = gzipSync(answerOf('Unported', 'old'));
  const old = await oldServer((_request, response) => {
    response.setHeader('Content-Encoding', 'gzip').end(packed);
  });
  const { send, entries } = await recording({ fallback: old.url, maxBodyBytes: 1000 });
  const utf16 = Buffer.from(`\uFEFF${requestOf('Unported')}`, 'utf16le');
  const headers = soapHeaders('Unported');
  expect((await send('/Shop.asmx', { body: utf16, headers })).bytes).toEqual(packed);
  await send('/Shop.asmx', { body: 'x'.repeat(5000), headers });
  const [, first, second] = await entries();
  expect(first.request.body).toEqual(utf16);
  expect([first.response.decoded, `${first.response.body}`]).toEqual([
    'gzip',
    answerOf('Unported', 'old'),
  ]);
  expect([second.request.truncated, second.request.body.length]).toEqual([true, 1000]);
});

test('conversations replay from a recording that holds no cookie and no password', async () => {
  const stateful = () =>
    shop({
      Remember: ({ text }, { session }) => (session.set('text', text), null),
      Recall: (_input, { session }) => session.get('text') ?? null,
    });
  const { call, entries, record } = await recording({}, stateful());
  const cookies = [];
  for (const text of ['one', 'two']) {
    const { headers } = await call('Remember', `<text>${text}</text>`, {
      Authorization: 'Basic c2VjcmV0',
    });
    cookies.push(headers['set-cookie'][0].split(';')[0]);
  }
  for (const Cookie of cookies) await call('Recall', '', { Cookie });
  const [, a, b, c, d] = (await entries()).map(({ conversation }) => conversation);
  expect([c, d, a === b]).toEqual([a, b, false]);
  for (const secret of ['c2VjcmV0', ...cookies.map((each) => each.split('=')[1])])
    expect(readFileSync(record, 'utf8')).not.toContain(secret);
  const { origin } = await front({}, stateful());
  expect((await replay(record, { target: origin })).totals).toMatchObject({
    matching: 4,
    differing: 0,
  });
});

test('a replay points out a session that is older than its recording', async () => {
  const old = await oldServer();
  const { call, entries, record } = await recording({ fallback: old.url });
  for (const _twice of [1, 2])
    await call('Recall', '', { Cookie: `ASP.NET_SessionId=${'d'.repeat(24)}` });
  await entries();
  const { warnings } = await replay(record, {
    target: (await front({}, shop({ Recall: () => '' }))).origin,
  });
  expect(warnings).toEqual([expect.stringMatching(/^1 session began before the first call/)]);
});

describe('a crash', () => {
  test('at any byte of a line costs that line alone', async () => {
    const line = Buffer.from(formatLine(exchange('A', 'é€')));
    for (let cut = 1; cut < line.length - 1; cut++) {
      const kinds = [];
      const chunks = [line, line.subarray(0, cut)];
      for await (const { kind } of readRecording(Readable.from(chunks))) kinds.push(kind);
      expect(kinds).toEqual(['exchange', 'unreadable']);
    }
  });

  test.each([
    ['in the first line', () => 5, ['unreadable']],
    ['in a later line', (size) => size - 40, ['service', 'unreadable']],
    ['before a line end', (size) => size - 1, ['service', 'exchange']],
  ])('%s does not spoil what the next run appends', async (_where, left, kept) => {
    const first = await recording();
    await first.call('Ported');
    await first.migrating.close();
    truncateSync(first.record, left(statSync(first.record).size));
    const { call, entries } = await recording({ record: first.record });
    await call('Ported');
    expect((await entries()).map(({ kind }) => kind)).toEqual([...kept, 'service', 'exchange']);
  });
});

test('a file that is no recording is left alone', () => {
  const record = path('package.json');
  writeFileSync(record, '{\n  "name": "shop"\n}\n');
  expect(() => migration(shop(), { record, logger: memoryLog() })).toThrow(
    'something other than a recording',
  );
  expect(() => migration(shop(), { record: `${record}/x` })).toThrow(
    `Cannot record to ${record}/x`,
  );
});

test('a slow or full disk drops entries and counts them, and later ones are whole', async () => {
  let [written, room] = ['', 50];
  const onError = jest.fn();
  const write = async (bytes) => {
    if (room === 0) throw new Error('ENOSPC');
    const taken = Math.min(room, bytes.length);
    written += bytes.subarray(0, taken);
    room -= taken;
    return taken;
  };
  const writer = new RecordingWriter({ write, close() {} }, { maxQueuedBytes: 1, onError });
  expect([writer.write(exchange('A', '')), writer.write(exchange('B', ''))]).toEqual([true, false]);
  await writer.flush();
  room = Infinity;
  writer.write(exchange('C', ''));
  await writer.close();
  expect([writer.dropped, onError.mock.calls.length]).toEqual([2, 1]);
  expect(JSON.parse(written.split('\n')[1]).operation).toBe('C');
});

test('later kinds and members are passed over, and a later version is refused', async () => {
  const file = path();
  writeFileSync(
    file,
    `{"samewire":1,"kind":"novel"}\n${formatLine({ ...exchange('A', ''), novel: 1 })}`,
  );
  expect((await entriesOf(file)).map(({ operation }) => operation)).toEqual(['A']);
  appendFileSync(file, '{"samewire":3,"kind":"exchange"}\n');
  await expect(entriesOf(file)).rejects.toThrow(`${file}:3: it has version 3`);
});

(existsSync('/dev/full') ? test : test.skip)(
  'a full disk costs recordings, and no calls',
  async () => {
    const { call, migrating, log } = await front({ record: '/dev/full' });
    for (const _thrice of [1, 2, 3]) expect((await call('Ported')).result).toBe('new');
    await until(async () => (await migrating.flush(), migrating.counts().unrecorded >= 3));
    expect(migrating.counts().unrecorded).toBe(3);
    expect(log).toEqual([expect.stringMatching(/missing from \/dev\/full.*no space/)]);
  },
);

test('a secret keeps its stand-in after a restart, and has another in another file', async () => {
  async function standIn(record) {
    const { call, migrating } = await front({ record });
    await call('Ported', '<pwd>hush</pwd>');
    await new Promise(setImmediate).then(() => migrating.flush());
    return /redacted:\w+/.exec(
      `${(await entriesOf(record)).findLast((each) => each.request).request.body}`,
    )[0];
  }
  const file = path();
  const [first, again, other] = [await standIn(file), await standIn(file), await standIn(path())];
  expect([again === first, other === first]).toEqual([true, false]);
});
