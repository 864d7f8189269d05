import { parseXml } from '@samewire/codecs';
import { xmlChildren, xmlText } from '@samewire/core';
import { exchange, scratch } from '../../test/replay-files.js';
import { replay } from '../replay/replay.js';
import { htmlReport } from './html-report.js';
import { junitReport } from './junit-report.js';
import { textReport } from './text-report.js';

const { recording } = scratch();
const shadowed = (name, expected, actual) =>
  exchange(name, expected, { shadow: { response: exchange(name, actual).response } });
const orders = (...prices) =>
  prices.map((price, id) => `<Order><Id>${id}</Id><Price>${price}</Price></Order>`).join('');
const operations = [
  { name: 'Count', ported: true },
  { name: 'Refund', ported: false },
];
const sample = () =>
  replay(
    recording(
      ...Array.from({ length: 3 }, () =>
        shadowed('GetOrders', orders(1, 2, 3, '1.50'), orders(1, 2, 3, '1.5')),
      ),
      shadowed('Count', '1', '1'),
    ),
    { operations },
  );

test('as text', async () => {
  expect(textReport(await sample()).split('\n')).toEqual([
    'GetOrders: [3].Price: 1.50 → 1.5',
    '  and 2 more at [*].Price',
    '',
    'Operation  Result           Ported  Matching  Differing  Skipped',
    'GetOrders  differing                       -          3        -',
    'Count      matching         yes            1          -        -',
    'Refund     never exercised  no             -          -        -',
    '',
    '1 of 2 operations are ported.',
    '3 of 4 exchanges differ.',
  ]);
});

test('as JUnit', async () => {
  const [suite] = xmlChildren(parseXml(junitReport(await sample())));
  expect(suite.attributes.slice(1, 5).map(({ name, value }) => `${name}=${value}`)).toEqual([
    'tests=3',
    'failures=1',
    'errors=0',
    'skipped=1',
  ]);
  const outcomes = xmlChildren(suite).map((each) => xmlChildren(each)[0]);
  expect(outcomes.map((each) => each?.name)).toEqual(['failure', undefined, 'skipped']);
  expect(xmlText(outcomes[0])).toContain('GetOrders: [3].Price: 1.50 → 1.5');
});

test('side by side, a lost item faces nothing and an ignored member is not marked', async () => {
  const list = (at, ...ids) =>
    `<At>${at}</At><Ids>${ids.map((id) => `<int>${id}</int>`).join('')}</Ids>`;
  const report = await replay(recording(shadowed('List', list(1, 7, 8, 9), list(2, 7, 9))), {
    ignore: ['At'],
  });
  expect(
    report.operations[0].examples[0].rows.map(({ state, expected, actual }) => [
      state,
      expected,
      actual,
    ]),
  ).toEqual([
    ['fold', '4 more lines', undefined],
    ['hidden', '<At>1</At>', '<At>2</At>'],
    ['same', '<Ids>', '<Ids>'],
    ['same', '<int>7</int>', '<int>7</int>'],
    ['differs', '<int>8</int>', undefined],
    ['same', '<int>9</int>', '<int>9</int>'],
    ['same', '</Ids>', '</Ids>'],
    ['same', '</ListResult>', '</ListResult>'],
    ['fold', '3 more lines', undefined],
  ]);
});

test('recorded text stays text in every form', async () => {
  const name = '<img src=x>"\x1B[2J\n';
  const call = {
    ...shadowed('Echo', '&lt;script>]]&gt;&#x1;', '&lt;/td>'),
    operation: name,
    id: name,
  };
  const report = await replay(recording(call));
  expect(htmlReport(report)).not.toMatch(/<img|<script|\x1B/);
  expect(textReport(report)).not.toMatch(/[\x01\x1B]/);
  expect(xmlText(parseXml(junitReport(report)))).toContain('<script>]]>\\u0001');
});
