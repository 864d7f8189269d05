import { envelope, exchange, scratch } from '../../test/replay-files.js';
import { formatDifference } from '../compare/difference.js';
import { replay } from './replay.js';

const { file, recording, server } = scratch();
const lines = ({ operations }) =>
  operations.flatMap(({ name, findings }) =>
    findings.flatMap(({ samples }) => samples.map((each) => formatDifference(each, name))),
  );
const statuses = ({ operations }) =>
  operations.map(({ name, status, ported }) => [name, status, ported]);
const service: any = {
  kind: 'service',
  time: '',
  name: 'Shop',
  paths: ['/Shop.asmx'],
  operations: ['Price', 'Count', 'Buy', 'Refund'].map((name) => ({
    name,
    ported: name !== 'Refund',
  })),
};

test('reports by operation, and sends only what was chosen', async () => {
  const target = await server(({ name }) => (name === 'Price' ? '1.5' : '2'));
  const calls = [exchange('Price', '1.50'), exchange('Count', '2'), exchange('Buy', '2')];
  const report = await replay(
    recording(service, ...calls.map((each) => ({ ...each, service: 'Shop' }))),
    {
      target: target.origin,
      only: ['price', 'Shop.C*', 'Prize'],
    },
  );
  expect(target.received.map(({ name }) => name)).toEqual(['Price', 'Count']);
  expect(lines(report)).toEqual(['Price: result: 1.50 → 1.5']);
  expect(statuses(report)).toEqual([
    ['Price', 'differing', undefined],
    ['Count', 'matching', undefined],
    ['Buy', 'not compared', undefined],
    ['Refund', 'never exercised', undefined],
  ]);
  expect(report).toMatchObject({
    outcome: 'differing',
    warnings: ['No recorded operation is named Prize.'],
  });
});

test('a run that compared nothing fails', async () => {
  const { origin } = await server(() => '');
  expect(
    await replay(recording(exchange('Buy', '')), { target: origin, except: ['Buy'] }),
  ).toMatchObject({
    outcome: 'incomplete',
    problem: 'Nothing was compared: the operation was not chosen.',
  });
  expect((await replay(recording(service), { target: origin })).outcome).toBe('incomplete');
  await expect(replay(file('a.jsonl', ''))).rejects.toThrow('it is empty');
  await expect(replay(file('a.har', 'name,price'))).rejects.toThrow(
    'it is not a Samewire recording',
  );
});

test.each([
  [{ target: 'localhost:1' }, 'must be an origin'],
  [{ target: 'http://127.0.0.1:1/Shop.asmx' }, 'an origin alone'],
  [{ baseline: 'http://127.0.0.1:1' }, 'needs a target'],
  [{ target: 'http://127.0.0.1:1', baseline: 'http://127.0.0.1:1/' }, 'The baseline is the target'],
  [{ only: [] }, 'only'],
  [{ ignore: ['a[b]'] }, 'not a member path'],
  [{ headers: { A: 'b\r\nC: d' } }, 'does not allow'],
])('%j is refused', (options, message) => expect(replay('none', options)).rejects.toThrow(message));

test('a dead target stops the run at once, and a silent one after five calls', async () => {
  const calls = recording(...Array.from({ length: 50 }, () => exchange('Count', '1')));
  const dead = await server(() => '');
  dead.close();
  const refused = await replay(calls, { target: dead.origin });
  expect(refused.problem).toContain(`The target ${dead.origin} cannot be reached`);
  expect(refused.totals.failed).toBe(1);

  const silent = await server(() => new Promise(() => {}));
  const waited = await replay(calls, { target: silent.origin, timeoutMs: 10 });
  expect(waited.problem).toContain('did not answer 5 calls in a row (no answer within 0.01 s)');
  expect(waited.totals.failed).toBe(5);
});

test('an interrupted run reports what it had done', async () => {
  const stop = new AbortController();
  const target = await server(() => (stop.abort(), '1'));
  const calls = recording(exchange('Count', '1'), exchange('Count', '1'));
  const report = await replay(calls, { target: target.origin, signal: stop.signal });
  expect(report).toMatchObject({ problem: 'The run was interrupted.', totals: { matching: 1 } });
});

test('nothing goes to a recorded host, or where a redirect points', async () => {
  const other = await server(() => '1');
  const target = await server(() => ({ status: 307, headers: { Location: `${other.origin}/x` } }));
  const call = exchange('Count', '1');
  call.request.target = `${other.origin}/Old/Shop.svc?a=é`;
  const to = (address) => `<a:To xmlns:a="http://www.w3.org/2005/08/addressing">${address}</a:To>`;
  call.request.body = Buffer.from(envelope('<Count/>', to(`${other.origin}/Old/Shop.svc`)));
  const report = await replay(recording(call), { target: target.origin, paths: { '/old': '/' } });
  expect(other.received).toEqual([]);
  expect(target.received).toMatchObject([
    {
      url: '/Shop.svc?a=%C3%A9',
      headers: { host: new URL(target.origin).host },
      body: envelope('<Count/>', to(`${target.origin}/Shop.svc`)),
    },
  ]);
  expect(lines(report)).toContain('Count: http:status: 200 → 307');
});

describe('conversations', () => {
  /** Counts each session's calls. Its first answers come last, if they are allowed to overlap. */
  function counter(cookie, together = 1) {
    const counts = [];
    const held = [];
    return server(async ({ headers }) => {
      const known = new RegExp(`${cookie}=real(\\d+)`).exec(String(headers.cookie))?.[1];
      if (known) return String(++counts[known]);
      const id = counts.push(1) - 1;
      await new Promise(
        (release) => held.push(release) >= together && held.toReversed().forEach((each) => each()),
      );
      return { result: '1', headers: { 'Set-Cookie': `${cookie}=real${id}; path=/` } };
    });
  }
  const session = (id) => `ASP.NET_SessionId=redacted-${id}`;
  const first = (id) =>
    exchange('Next', '1', { set: [['Set-Cookie', `${session(id)}; HttpOnly`]] });
  const later = (id, count) => exchange('Next', count, { sent: [['Cookie', session(id)]] });

  test.each(['ASP.NET_SessionId', 'sid'])('each keeps its order and its own %s', async (cookie) => {
    const target = await counter(cookie, 2);
    const calls = [
      first('a'),
      later('a', '2'),
      first('b'),
      later('b', '2'),
      later('a', '3'),
      later('b', '3'),
    ];
    const report = await replay(recording(...calls), { target: target.origin, concurrency: 4 });
    expect(report.totals).toMatchObject({ matching: 6, differing: 0 });
    expect(JSON.stringify(target.received)).not.toMatch(/redacted/i);
  });

  test('one that began before the recording gets a session too, on each server', async () => {
    const [target, baseline] = [await counter('ASP.NET_SessionId'), await counter('old')];
    const calls = recording(later('a', '1'), later('a', '2'));
    const report = await replay(calls, { target: target.origin, baseline: baseline.origin });
    expect(report.totals.matching).toBe(2);
    expect(baseline.received.map(({ headers }) => headers.cookie)).toEqual([
      undefined,
      'old=real0',
    ]);
  });
});

describe('a baseline', () => {
  const order = (id, at, price) =>
    `<Order><Id>${id}</Id><At>${at}</At><Price>${price}</Price></Order>`;
  const recorded =
    order('a', '2025-01-01T10:00:00Z', '1.50') + order('b', '2025-01-01T10:00:01Z', '2.50');
  const again =
    order('c', '2025-02-01T10:00:00Z', '9.00') + order('d', '2025-02-01T10:00:01Z', '2.50');
  async function run(actual, old: any = again) {
    const [target, baseline] = [await server(() => actual), await server(() => old)];
    return replay(recording(exchange('List', recorded)), {
      target: target.origin,
      baseline: baseline.origin,
    });
  }

  test('hides what the old server varies, and no more', async () => {
    const report = await run(
      order('e', '2025-03-01T10:00:00Z', '9.00') + order('f', '2025-03-01T10:00:01Z', '2.5'),
    );
    expect(lines(report)).toEqual(['List: [1].Price: 2.50 → 2.5']);
    expect(report.operations[0].noise).toEqual(['[*].Id', '[*].At', '[*].Price']);
  });

  test('does not let a clock change its kind', async () => {
    const report = await run(
      order('e', '2025-03-01T10:00:00', '9.00') + order('f', '2025-03-01T10:00:01Z', '2.50'),
    );
    expect(lines(report)).toEqual(['List: [0].At: 2025-01-01T10:00:00Z → 2025-03-01T10:00:00']);
  });

  test('that fails as the target does is no proof of a match', async () => {
    const refusal = { status: 403, body: 'No' };
    expect((await run(refusal, refusal)).outcome).toBe('incomplete');
    expect((await run(again, refusal)).outcome).toBe('differing');
  });
});

test('with no target, the stored shadow results are reported', async () => {
  const shadowed = (result) =>
    exchange('Price', '1.50', { shadow: { response: exchange('Price', result).response } });
  const failed = exchange('Count', '1', { shadow: { error: 'it took too long' } });
  const dropped: any = { kind: 'dropped', time: '', exchanges: 0, shadows: 7 };
  const report = await replay(
    recording(shadowed('1.50'), shadowed('1.5'), failed, exchange('Buy', ''), dropped),
  );
  expect(report.totals).toEqual({ matching: 1, differing: 1, failed: 1, skipped: 1 });
  expect(lines(report)).toEqual([
    'Count: http:status: 200 → (no answer) (it took too long)',
    'Price: result: 1.50 → 1.5',
  ]);
  expect(report.warnings).toEqual(['Under load, the host dropped 7 shadow calls.']);
});

test('the report does not grow with the recording', async () => {
  const calls = Array.from({ length: 600 }, (_, at) =>
    exchange('List', `<A>${at}</A><M${at}/>`, {
      shadow: { response: exchange('List', '<A>x</A><B/>').response },
    }),
  );
  const sizeOf = async (count) =>
    JSON.stringify(await replay(recording(...calls.slice(0, count)))).length;
  expect(await sizeOf(600)).toBeLessThan((await sizeOf(200)) + 100);
});
