import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { p99Of, spreadOf } from './figures.js';
import { add, loads } from './loads.js';
import { takeTurns } from './measure.js';
import { chartOf } from './output/chart.js';
import { sectionsOf } from './output/tables.js';
import { withSections } from './output/write-docs.js';
import { peers } from './peers.js';
import { startSamewire } from './servers/samewire.js';
import { countMisses } from './targets.js';
import { AnswerReader } from './traffic/answer-reader.js';
import { checkXml } from './traffic/check-values.js';
import { drive } from './traffic/drive.js';
import { envelopeOf } from './traffic/envelopes.js';
import { soapTraffic } from './traffic/http-traffic.js';

const [, records, orders] = loads;
const sum = (value) => `<AddResponse><AddResult>${value}</AddResult></AddResponse>`;

test.each([
  ['a length', 'Content-Length: 5\r\n\r\nhello'],
  ['chunks', 'Transfer-Encoding: chunked\r\n\r\n2\r\nhe\r\n3\r\nllo\r\n0\r\n\r\n'],
])('an answer with %s ends at its last byte', (_, rest) => {
  const reader = new AnswerReader();
  const bytes = [...Buffer.from(`HTTP/1.1 200 OK\r\n${rest}`)];
  const seen = bytes.map((byte) => reader.push(Uint8Array.of(byte))?.toString());
  expect(seen).toEqual([...bytes.slice(1).map(() => undefined), 'hello']);
});

test('a changed or missing value is found', () => {
  const { text } = envelopeOf(records, 'asmx');
  expect(() => checkXml(records, text)).not.toThrow();
  expect(() => checkXml(records, text.replace('2.36', '2.37'))).toThrow(
    'value 9 is <Price>2.37</Price>, and should be <Price>2.36</Price>',
  );
  expect(() => checkXml(records, text.replace(/(.*)<Row>.*<\/Row>/, '$1'))).toThrow(
    'value 495 is missing',
  );
  const late = envelopeOf(orders, 'wcf').text.replace('T00:00:00Z', 'T00:00:00.001Z');
  expect(() => checkXml(orders, late)).toThrow('is <Placed>2024-01-01T00:00:00.001Z</Placed>');
});

test.each([
  [200, sum(1235), 'value 0 is <AddResult>1235</AddResult>'],
  [500, sum(1234), 'it is HTTP/1.1 500'],
])('an answer that goes wrong under load ends the run: %i %s', async (status, body, message) => {
  let calls = 0;
  const server = createServer((_, response) => {
    if (++calls < 20) response.end(sum(1234));
    else response.writeHead(status).end(body);
  });
  // Like Mono, it closes a connection after so many calls.
  server.maxRequestsPerSocket = 7;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const traffic = soapTraffic(server.address().port, add, 'asmx');
  try {
    await expect(
      takeTurns([{ name: 'flaky', traffic, warmUpSeconds: 0 }], 1, { rounds: 1, seconds: 30 }),
    ).rejects.toThrow(`flaky: An answer is wrong: ${message}`);
  } finally {
    server.close();
  }
});

test.each([
  ['samewire', 'asmx', [add, records, orders]],
  ['samewire', 'wcf', [add, records, orders]],
  ['rest', 'wcf', [add, records]],
  ['net.tcp', 'wcf', [add, records]],
])('the loads get their right answers from %s, %s', async (name, format, some) => {
  const host = await startSamewire(name, format);
  const port = Number(new URL(host.tcpOrigin ?? host.origin).port);
  try {
    for (const load of some) {
      const traffic = await peers.find((peer) => peer.name === name).traffic(port, load, format);
      expect((await drive(traffic, 2, 0)).latenciesMs).toHaveLength(2);
    }
  } finally {
    await host.close();
  }
});

describe('figures', () => {
  const rate = (peer, ...rounds) => ({
    format: 'asmx',
    load: 'add',
    peer,
    callsPerSecond: spreadOf(rounds),
    p99Ms: 1,
  });
  const cost = (records, ms, extraMb) => ({ format: 'wcf', records, ms: spreadOf([ms]), extraMb });
  const figures = {
    conditions: [],
    rates: [rate('samewire', 900, 30, 150), rate('soap', 120, 80), rate('soapcore', 50)],
    startUps: [],
    costs: [cost(100, 2, 10), cost(1000, 24, 130)],
  };

  test('are set against their targets', () => {
    const { rates, targets, growth } = sectionsOf(figures);
    expect(rates).toMatch(/150 \(30–900\) \| 50 \(50–50\) \| 100 \(80–120\)/);
    expect(targets).toContain('| 3.00×, meets 1× | **1.50×, misses 2×** |');
    expect(growth).toMatch(/12\.00×, meets 12× \| 130 +\| \*\*13\.00×, misses 12×/);
    expect(countMisses(figures)).toBe(2);
    expect(p99Of(Array.from({ length: 200 }, (_, index) => 200 - index))).toBe(198);
  });

  test('each have a place on the page, and replace what stood there', () => {
    const page = readFileSync(join(__dirname, '../../../docs/evidence/performance.md'), 'utf8');
    const written = withSections(page, sectionsOf(figures));
    expect(written).toContain('misses 2×');
    expect(withSections(written, { targets: 'Gone' })).not.toContain('1.50×, misses 2×');
    expect(() => withSections(page, { other: '' })).toThrow('no <!-- bench other -->');
  });

  test('become bars in proportion', () => {
    const widths = [];
    const parser = new SaxesParser();
    parser.on('opentag', ({ attributes }) => {
      if (['ours', 'peer'].includes(attributes.class)) widths.push(Number(attributes.width));
    });
    parser.write(chartOf(figures.rates)).close();
    expect(widths).toEqual([250, 83, 167]);
  });
});
