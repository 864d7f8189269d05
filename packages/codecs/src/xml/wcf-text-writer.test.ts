import { parseXml } from './read-node.js';
import { WcfTextWriter } from './wcf-text-writer.js';
import { prepareTag } from './writer.js';

// Its bytes are compared with .NET's in tools/interop/src/data-contract.

it('finds a free prefix when the letters run out', () => {
  const writer = new WcfTextWriter();
  writer.start('r', '');
  const prefixes = Array.from({ length: 28 }, (_, index) => writer.ensurePrefix(`urn:${index}`));
  expect(prefixes.slice(24)).toEqual(['y', 'z', 'd1p0', 'd1p1']);
});

it('never lets an attribute rebind a prefix that its tag uses', () => {
  const writer = new WcfTextWriter();
  writer.start('r', 'urn:element', 'p');
  writer.attribute('k', 'urn:attribute', 'v', 'p');
  writer.end();
  const { namespace, attributes } = parseXml(writer.toString());
  expect([namespace, attributes[0].namespace]).toEqual(['urn:element', 'urn:attribute']);
});

it('forks, and leaves the original as it was', () => {
  const opening = new WcfTextWriter();
  opening.start('r', 'urn:r', 's');
  for (const text of ['1', '2']) {
    const writer = opening.fork();
    writer.textElement(prepareTag('x', 'urn:r'), text);
    writer.end();
    expect(writer.toString()).toBe(`<s:r xmlns:s="urn:r"><s:x>${text}</s:x></s:r>`);
  }
});

it('gives a long document as UTF-8', () => {
  const writer = new WcfTextWriter();
  writer.start('r', '');
  for (let count = 0; count < 9000; count++) writer.textElement(prepareTag('x', ''), 'é');
  writer.end();
  expect(new TextDecoder().decode(writer.finish())).toBe(`<r>${'<x>é</x>'.repeat(9000)}</r>`);
});

it('refuses a processing instruction, as WCF does', () => {
  expect(() => new WcfTextWriter().instruction('php')).toThrow('leave out <?php?>');
});
