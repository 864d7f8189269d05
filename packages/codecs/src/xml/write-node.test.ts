import { xmlElement, xmlText } from '@samewire/core';
import { SaxesParser } from 'saxes';
import { parseXml } from './read-node.js';
import { formatXml } from './write-node.js';

const attribute = (name, namespace, prefix, value = 'v') => ({
  kind: 'attribute',
  name,
  namespace,
  prefix,
  value,
});
const declaration = (prefix, value) =>
  attribute(prefix, 'http://www.w3.org/2000/xmlns/', 'xmlns', value);

function rootSeenBySaxes(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const tags = [];
  parser.on('opentag', (tag) => tags.push(tag));
  parser.write(xml).close();
  return tags[0];
}

test('parsed XML is written back as it was', () => {
  const xml =
    '<p:a xmlns:p="urn:p" b="1&amp;&#xA;" p:c="2"><d></d><e xmlns="urn:e"><f xmlns="" /></e>' +
    ' t<![CDATA[<x>]]><!--c--><?go now?></p:a>';
  expect(formatXml(parseXml(xml))).toBe(xml);
});

test('text stays text', () => {
  const text = '</a><b x="1">&amp;]]>';
  expect(xmlText(parseXml(formatXml(xmlElement('a', {}, [text]))))).toBe(text);
  expect(xmlText(parseXml(formatXml(xmlElement('a', {}, [{ kind: 'cdata', text }]))))).toBe(text);
});

test('prefixes that collide keep every name in its namespace', () => {
  const element = xmlElement('a', { namespace: 'urn:1', prefix: 'p' });
  element.attributes.push(
    attribute('x', 'urn:2', 'p'),
    declaration('p', 'urn:3'),
    attribute('y', 'urn:4', 'q'),
    attribute('z', 'urn:5', 'q'),
  );
  const root = rootSeenBySaxes(formatXml(element));
  const named = Object.values(root.attributes).filter((each) => each.prefix !== 'xmlns');
  expect([root.uri, ...named.map((each) => each.uri)]).toEqual([
    'urn:1',
    'urn:2',
    'urn:4',
    'urn:5',
  ]);
});

test.each([
  [xmlElement('a b'), 'is not an XML name'],
  [xmlElement('a', { attributes: { 'x="1" y': '2' } }), 'is not an XML name'],
  [{ ...xmlElement('a'), attributes: [attribute('x', '', ''), attribute('x', '', '')] }, 'twice'],
  [xmlElement('a', {}, [{ kind: 'comment', text: '--><b/>' }]), 'only be written as a text node'],
  [xmlElement('a', {}, [{ kind: 'instruction', name: 'go', text: '?><b/>' }]), 'only be written'],
  [xmlElement('a', {}, ['\ud83d']), 'half of a surrogate pair'],
  ['<a/>', 'make one with xmlElement() or parseXml()'],
])('a node that would be malformed is refused: %j', (node, message) => {
  expect(() => formatXml(node)).toThrow(message);
});
