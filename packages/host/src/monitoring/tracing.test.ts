import { context, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import {
  InMemorySpanExporter,
  NodeTracerProvider,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-node';
import { transactionScope } from '@samewire/runtime';
import { openDatabase, sql } from '@samewire/sql';
import { allWays, startDesk } from '../../test/every-transport.js';

// The example of the W3C's Trace Context, and a header as WCF's ActivityIdHeader writes one.
const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
const traceparent = `00-${traceId}-00f067aa0ba902b7-01`;
const activity = '43ffa660-a0c6-4249-bb36-648b73a06213';
const activityHeader = (id = activity) =>
  '<ActivityId CorrelationId="7224e2a9-8f9c-4acb-a924-17cb6af67b23" ' +
  `xmlns="http://schemas.microsoft.com/2004/09/ServiceModel/Diagnostics">${id}</ActivityId>`;
const guid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

let desk;
afterEach(() => desk.close());

describe('with no SDK', () => {
  const activityOf = async (path, request) =>
    /Result>([^<]*)/.exec(await (await desk.post(path, request)).text())[1];

  test.each(['/Desk.asmx', '/Desk.svc'])(
    "%s takes a call's activity id from its caller",
    async (path) => {
      desk = await startDesk({}, { Echo: (_, { activityId }) => activityId });
      const headers = { traceparent };
      expect(await activityOf(path, { header: activityHeader(), headers })).toBe(activity);
      expect(await activityOf(path, { headers })).toBe('4bf92f35-77b3-4da6-a3ce-929d0e0e4736');
      const wrong = {
        header: activityHeader('x&#10;y'),
        headers: { traceparent: `00-${'0'.repeat(32)}-00f067aa0ba902b7-01` },
      };
      const made = [await activityOf(path, wrong), await activityOf(path, wrong)];
      expect(made).toEqual([expect.stringMatching(guid), expect.stringMatching(guid)]);
      expect(made[0]).not.toBe(made[1]);
    },
  );

  test.each(allWays)("over %s, the handler's lines and its failure share one id", async (way) => {
    const Echo = (_, { log }) => {
      log.debug({ order: 7 }, 'Looking.');
      throw new Error('Broken.');
    };
    desk = await startDesk({}, { Echo });
    await expect(desk.client(way).Echo({ text: '' })).rejects.toThrow();
    const { activityId } = desk.lines[0];
    expect(activityId).toMatch(guid);
    expect(desk.lines).toMatchObject([
      { level: 'debug', order: 7, activityId, service: 'IDesk', operation: 'Echo' },
      { level: 'error', message: 'Echo failed.', activityId },
    ]);
  });

  test.each(allWays)("a handler's call over %s passes on what its caller brought", async (way) => {
    const Echo = () => desk.client(way).Login({ password: '', card: '' });
    desk = await startDesk({}, { Echo, Login: (_, { activityId }) => activityId });
    const passed = await activityOf('/Desk.asmx', { headers: { traceparent } });
    expect(passed.replaceAll('-', '')).toBe(traceId);
  });

  test('a request gets nothing added', async () => {
    const Echo = (_, { http, soap }) => `${http.headers.traceparent} ${soap.unknownHeaders.length}`;
    desk = await startDesk({}, { Echo });
    expect(await desk.client('basicHttp').Echo({ text: '' })).toBe('undefined 0');
  });
});

describe('with an SDK', () => {
  const exporter = new InMemorySpanExporter();
  const spans = (kind) => exporter.getFinishedSpans().filter((span) => span.kind === kind);
  const idOf = (span) => span.spanContext().spanId;
  beforeAll(() => {
    new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  });
  beforeEach(() => exporter.reset());
  afterAll(() => [trace, context, propagation].forEach((api) => api.disable()));

  test.each(allWays)(
    'over %s, each call is one trace through client, host and SQL',
    async (way) => {
      const database = await openDatabase(':memory:');
      const Echo = async ({ text }, { log }) => {
        log.info({}, 'Asking.');
        return database.scalar(sql`SELECT ${text}`);
      };
      desk = await startDesk({}, { Echo });
      const client = desk.client(way);
      const traces = new Set();
      // A session's second call must not join the trace of the call that opened it.
      for (const text of ['secret one', 'secret two']) {
        exporter.reset();
        expect(await client.Echo({ text })).toBe(text);
        const [[query, call], [served]] = [spans(SpanKind.CLIENT), spans(SpanKind.SERVER)];
        expect([call.name, served.name, query.name]).toEqual([
          'IDesk/Echo',
          'IDesk/Echo',
          'SELECT',
        ]);
        expect(served.parentSpanContext).toMatchObject({ spanId: idOf(call), isRemote: true });
        expect(query.parentSpanContext.spanId).toBe(idOf(served));
        expect(query.attributes['db.query.text']).toBe('SELECT ?');
        const id = call.spanContext().traceId;
        expect(desk.lines.at(-1)).toMatchObject({ trace_id: id, span_id: idOf(served) });
        expect(desk.lines.at(-1).activityId.replaceAll('-', '')).toBe(id);
        traces.add(id);
      }
      expect(traces.size).toBe(2);
      await database.close();
    },
  );

  test('no value reaches a span: not a literal, a comment or an error', async () => {
    const database = await openDatabase(':memory:');
    await database.execute(sql`CREATE TABLE T1 ("it's" TEXT UNIQUE, n INT)`);
    expect(exporter.getFinishedSpans()).toEqual([]);
    const insert = sql`INSERT INTO T1 ("it's", n) VALUES ('se''cret', 4711.5) -- secret`;
    const Echo = async () => {
      await transactionScope(() => database.execute(insert));
      await database
        .execute(insert)
        .catch((cause) => Promise.reject(new Error('secret', { cause })));
    };
    desk = await startDesk({}, { Echo });
    await desk.post('/Desk.asmx', {});
    const all = exporter.getFinishedSpans();
    expect(all.map(({ name, attributes }) => [name, attributes['error.type']])).toEqual([
      ['INSERT', undefined],
      ['COMMIT', undefined],
      ['INSERT', 'duplicate'],
      ['IDesk/Echo', 'error'],
    ]);
    expect(all[0].attributes['db.query.text']).toBe(`INSERT INTO T1 ("it's", n) VALUES (?, ?)`);
    const shown = JSON.stringify(
      all.map(({ attributes, events, status }) => [attributes, events, status]),
    );
    expect(shown).not.toMatch(/cret|4711/);
    expect(all[3].status.code).toBe(SpanStatusCode.ERROR);
    await database.close();
  });

  test.each(['/Desk.asmx', '/Desk.svc'])(
    "%s continues a traceparent, or else WCF's activity",
    async (path) => {
      desk = await startDesk();
      await desk.post(path, {
        header: activityHeader(),
        headers: { traceparent, tracestate: 'a=b' },
      });
      await desk.post(path, { header: activityHeader() });
      await desk.post(path, { headers: { traceparent: traceparent.replace(/01$/, '00') } });
      await desk.post(path, { headers: { traceparent: 'nonsense' } });
      const [both, wcfOnly, fresh, ...others] = spans(SpanKind.SERVER);
      expect(both.parentSpanContext).toMatchObject({ traceId, spanId: '00f067aa0ba902b7' });
      expect(both.spanContext().traceState.get('a')).toBe('b');
      expect(both.attributes['samewire.activity_id']).toBe(activity);
      expect(wcfOnly.spanContext().traceId).toBe('43ffa660a0c64249bb36648b73a06213');
      expect([fresh.parentSpanContext, others]).toEqual([undefined, []]);
    },
  );

  test.each(['basicHttp', 'netTcp'])("over %s, our client sends WCF's ActivityId", async (way) => {
    let sent;
    desk = await startDesk({
      inspectors: [{ afterReceiveRequest: ({ text }) => void (sent = text) }],
    });
    await expect(desk.client(way).Echo({ text: 'fault' })).rejects.toThrow('As asked.');
    const [call] = spans(SpanKind.CLIENT);
    const [, id] = /<ActivityId [^>]*CorrelationId="[\da-f-]{36}"[^>]*>([^<]*)/.exec(sent);
    expect(id.replaceAll('-', '')).toBe(call.spanContext().traceId);
    expect(call.attributes).toMatchObject({ 'error.type': 'fault', 'server.address': '127.0.0.1' });
  });
});
