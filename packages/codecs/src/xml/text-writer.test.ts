import { XmlTextWriter } from './text-writer.js';
import { prepareTag } from './writer.js';

test('a long document comes out whole, as UTF-8', () => {
  const texts = Array.from({ length: 20_000 }, (_, index) => `\uFEFFé😀${index}`);
  const writer = new XmlTextWriter();
  writer.start('all', '');
  for (const text of texts) writer.textElement(prepareTag('one', ''), text);
  writer.end();
  const expected = `<all>${texts.map((text) => `<one>${text}</one>`).join('')}</all>`;
  expect(Buffer.from(writer.finish()).equals(Buffer.from(expected))).toBe(true);
  expect(writer.toString() === expected).toBe(true);
});
