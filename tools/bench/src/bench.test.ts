import { once } from 'node:events';
import { createServer } from 'node:http';
import { AnswerReader } from './answer-reader.js';
import { checkValues, loads } from './loads.js';
import { measure } from './measure.js';
import { formatTable, rowsOf } from './report.js';

const [add, echo] = loads;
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
  expect(() => checkValues(echo, echo.body)).not.toThrow();
  expect(() => checkValues(echo, echo.body.replace('2.36', '2.37'))).toThrow(
    'value 8 is <Price>2.37</Price>, and should be <Price>2.36</Price>',
  );
  expect(() => checkValues(echo, echo.body.replace(/<Row><Id>99<.*<\/Row>/, ''))).toThrow(
    'value 495 is missing',
  );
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
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const running = [{ peer: { name: 'flaky', check: checkValues }, port: server.address().port }];
  try {
    await expect(measure(add, running, { connections: 1, rounds: 1, seconds: 30 })).rejects.toThrow(
      `flaky, add: An answer is wrong: ${message}`,
    );
  } finally {
    server.close();
  }
});

test('the ratio of the medians is set against the target', () => {
  const rounds = (...rates) => rates.map((rate) => ({ rate, generatorCpu: 0.5 }));
  const rows = rowsOf(
    add,
    new Map([
      ['samewire', rounds(900, 30, 150)],
      ['soap', rounds(120, 80)],
    ]),
  );
  expect(rows[1]).toMatchObject({ median: 100, ratio: 1.5, target: 2, met: false });
  expect(formatTable(rows)).toMatch(/soap +\| 100 +\| 80–120 +\| 50% +\| 1\.50× +\| 2×: MISSED/);
});
