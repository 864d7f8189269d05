import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { entriesOf, stage } from '../../test/front.js';
import { answerOf, requestOf, scratch } from '../../test/replay-files.js';
import { replay } from '../replay/replay.js';
import { textReport } from '../report/text-report.js';
import { formatLine } from './line-format.js';

// A host wrote this file. Users keep such files, so it must never be changed or made again.
const file = join(__dirname, '../../test/version-1.jsonl');
const text = readFileSync(file, 'utf8');
const { path } = stage();
const { server } = scratch();

test('a recording of version 1 opens with every member of every line', async () => {
  const entries = await entriesOf(file);
  const stored = text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(entries.map((entry) => ({ ...JSON.parse(formatLine(entry)), samewire: 1 }))).toEqual(
    stored,
  );
  expect(entries.map(({ kind, operation }) => operation ?? kind).join(' ')).toBe(
    'service Remember Recall Ported Ported Ported dropped Notify Unported Unported',
  );
  expect(`${entries[2].response.body}`).toBe(answerOf('Recall', 'tea'));
  expect(entries[7].request.body.toString('utf16le')).toBe(`\uFEFF${requestOf('Notify')}`);
  expect(textReport(await replay(file, {}))).toContain('Ported: result: tea → coffee');
});

test('it replays, with a value by name for what was redacted', async () => {
  const target = await server(() => 'tea');
  const options = { target: target.origin, only: ['Re*', 'Ported'], fill: { password: 'a&b' } };
  expect(await replay(file, options)).toMatchObject({
    outcome: 'matching',
    totals: { matching: 3 },
  });
  expect(target.received[0].body).toContain('<text>thé</text><password>a&amp;b</password>');
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16, as PowerShell saves it', Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('it is the same with %s', async (_form, bytes) => {
  const copy = path();
  writeFileSync(copy, bytes);
  expect(await entriesOf(copy)).toEqual(await entriesOf(file));
});
