import { scriptString } from '../index.js';
import { parseJson } from '../json/parse-json.js';
import { escapeText } from '../xml/escape.js';
import { parseXml } from '../xml/read-node.js';
import { formatXml } from '../xml/write-node.js';

const limits = { maxDepth: 8, maxItems: 8, maxAttributes: 8 };

test.each([1023, 1024, 1025, 2048, 5000])('%i escapes in one text all come out', (count) => {
  expect(parseXml(`<a>${'&lt;b'.repeat(count)}c</a>`).children[0].text).toBe(
    `${'<b'.repeat(count)}c`,
  );
  expect(parseJson(`"${'\\nb'.repeat(count)}c"`, limits).value).toBe(`${'\nb'.repeat(count)}c`);
});

test.each(['', 'x'])('a long text is never cut inside a pair, after %j', (start) => {
  const faces = start + '😀'.repeat(40_000);
  expect(escapeText(`${faces}<`)).toBe(`${faces}&lt;`);
  expect(scriptString(`${faces}<`)).toBe(`"${faces}\\u003c"`);
  const lines = parseXml(`<a>${start}${'\r\n'.repeat(40_000)}</a>`).children[0].text;
  expect(lines).toBe(start + '\n'.repeat(40_000));
});

test('prefixes keep their meaning where very many are in force', () => {
  const many = Array.from({ length: 100 }, (_, at) => ` xmlns:p${at}="urn:${at}"`).join('');
  const text = `<a${many}><p7:b xmlns:p7="urn:inner"><p7:c p8:d="" /></p7:b><p7:e /></a>`;
  expect(formatXml(parseXml(text))).toBe(text);
});
