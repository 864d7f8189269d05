import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { LimitError, XmlSyntaxError } from '../errors.js';
import { RecentRoots } from './recent-roots.js';
import { XmlTextReader } from './text-reader.js';

const limits = { maxDepth: 128, maxItems: 10_000, maxAttributes: 256 };

function ours(xml, given = limits) {
  const reader = new XmlTextReader(xml, given);
  const events = [];
  for (let token; (token = reader.next()) !== 'eof';) {
    if (token === 'start') {
      const attributes = reader.attributes.map((each) => [each.namespace, each.name, each.value]);
      events.push(['start', reader.namespace, reader.name, attributes]);
    } else if (token === 'end') events.push(['end']);
    else if (token === 'instruction') events.push([token, reader.name, reader.text]);
    else if (token !== 'text' || reader.depth > 0) events.push([token, reader.text]);
  }
  return events;
}

function theirs(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const events = [];
  let depth = 0;
  parser.on('opentag', (tag) => {
    depth++;
    const attributes = Object.values(tag.attributes).map((each) => [
      each.uri,
      each.local,
      each.value,
    ]);
    events.push(['start', tag.uri, tag.local, attributes]);
  });
  parser.on('closetag', () => {
    depth--;
    events.push(['end']);
  });
  parser.on('text', (text) => depth > 0 && events.push(['text', text]));
  parser.on('cdata', (text) => events.push(['cdata', text]));
  parser.on('comment', (text) => events.push(['comment', text]));
  parser.on('processinginstruction', ({ target, body }) =>
    events.push(['instruction', target, body]),
  );
  parser.write(xml).close();
  return events;
}

function outcome(parse, xml) {
  try {
    return parse(xml);
  } catch (error) {
    if (parse === ours && !(error instanceof XmlSyntaxError)) throw error;
    return 'refused';
  }
}

const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));
const name = fc.constantFrom('a', 'b', 'p:a', 'q:b', 'é', '_x-1.', 'xml:lang');
const text = joined(
  fc.constantFrom(
    'x',
    ' ',
    '\n',
    '\r\n',
    '\r',
    '\t',
    '>',
    ']]',
    '&lt;',
    '&#13;',
    '&#x1F600;',
    '😀',
  ),
  4,
);
const attribute = fc.oneof(
  fc.tuple(name, text).map(([key, value]) => ` ${key}="${value}"`),
  fc.constantFrom(' xmlns="urn:d"', " xmlns=''", ' xmlns:p = "urn:p"', ' xmlns:q="urn:p"'),
);
const { element } = fc.letrec((tie) => ({
  node: fc.oneof(
    { depthSize: 'small' },
    text,
    fc.constantFrom('<!-- c -->', '<![CDATA[<&]]>', '<?pi data?>'),
    tie('element'),
  ),
  element: fc
    .tuple(name, joined(attribute, 2), fc.option(joined(tie('node'), 3)))
    .map(([tag, attributes, content]) =>
      content === null ? `<${tag}${attributes}/>` : `<${tag}${attributes}>${content}</${tag}>`,
    ),
}));
const document = element.map((inner) => `<r xmlns:p="urn:1" xmlns:q="urn:2">${inner}</r>`);

describe('beside saxes', () => {
  test('documents give the same events', () => {
    let accepted = 0;
    fc.assert(
      fc.property(document, (xml) => {
        const expected = outcome(theirs, xml);
        expect(outcome(ours, xml)).toEqual(expected);
        if (expected !== 'refused') accepted++;
      }),
      { seed: 1, numRuns: 3000 },
    );
    expect(accepted).toBeGreaterThan(1500);
  });

  test('damaged documents are accepted and refused alike', () => {
    const damage = fc.constantFrom(
      '',
      '<',
      '>',
      '&',
      '"',
      '/',
      ':',
      '=',
      '-',
      ']]>',
      '\x01',
      '&#0;',
    );
    fc.assert(
      fc.property(document, fc.nat(), fc.nat(2), damage, (xml, at, cut, inserted) => {
        const characters = [...xml];
        characters.splice(at % characters.length, cut, inserted);
        const damaged = characters.join('');
        // saxes lets a local name start with any name character; the Namespaces standard does not.
        fc.pre(!/(?<!urn):[-.\d]/.test(damaged));
        expect(outcome(ours, damaged) === 'refused').toBe(outcome(theirs, damaged) === 'refused');
      }),
      { seed: 2, numRuns: 6000 },
    );
  });
});

test.each([
  ['<a>\n  <b></c></a>', 'The end tag does not match <b>. Line 2, position 8.'],
  ['<!DOCTYPE a [<!ENTITY x "y">]><a/>', 'A DTD is not allowed'],
  ['<a>AT&T</a>', 'write "&amp;"'],
  ['<p:a/>', 'The prefix p is not declared'],
  [' <?xml version="1.0"?><a/>', 'The XML declaration must come first'],
  ['<a><b>', 'The document ends inside <b>'],
  ['', 'The root element is missing'],
])('the error for %j names its cause', (xml, message) => {
  expect(() => ours(xml)).toThrow(message);
});

test.each([
  ['maxDepth', (count) => '<a>'.repeat(count) + '</a>'.repeat(count)],
  ['maxItems', (count) => `<a>${'<b/>'.repeat(count - 1)}</a>`],
  [
    'maxAttributes',
    (count) => `<a${Array.from({ length: count }, (_, i) => ` a${i}=""`).join('')}/>`,
  ],
])('%s allows its number and no more', (limit, xml) => {
  const given = { ...limits, [limit]: 20 };
  expect(ours(xml(20), given).at(-1)).toEqual(['end']);
  expect(() => ours(xml(21), given)).toThrow(LimitError);
  expect(() => ours(xml(21), given)).toThrow(limit);
});

test('the shortcut takes only the very element that was expected', () => {
  const first = (inner) => {
    const reader = new XmlTextReader(`<r xmlns="urn:a">${inner}</r>`, limits);
    reader.nextContent();
    return reader.tryStart({ name: 'id', namespace: 'urn:a' });
  };
  expect(['<id></id>', '\n <id></id>'].map(first)).toEqual([true, true]);
  const others = ['<idx></idx>', '<ix></ix>', '<id xmlns="urn:b"></id>', 'text<id></id>'];
  expect(others.filter(first)).toEqual([]);
});

test('a root that was read before gives the same tokens and prefixes again', () => {
  const recent = new RecentRoots();
  const opening = '<?xml version="1.0"?>\r\n<p:a xmlns:p="urn:p" xmlns="urn:d" x="1">';
  const read = (rest) => {
    const reader = new XmlTextReader(opening + rest, {
      maxDepth: 9,
      maxItems: 9,
      maxAttributes: 9,
    });
    reader.startRoot(recent);
    const seen = [`${reader.namespace} ${reader.name} ${reader.attribute('x', '')}`];
    for (let token; (token = reader.next()) !== 'eof';) {
      if (token === 'start') seen.push(`${reader.namespace} ${reader.name}`);
    }
    return seen;
  };
  const rest = '<p:b xmlns:p="urn:q" xmlns:r="urn:r"/><p:c/><d/></p:a>';
  const expected = ['urn:p a 1', 'urn:q b', 'urn:p c', 'urn:d d'];
  expect([read(rest), read(rest), read(rest)]).toEqual([expected, expected, expected]);
  expect(() => read('<r:b/></p:a>')).toThrow('The prefix r is not declared. Line 2');
  expect(() => read('</a>')).toThrow('does not match <p:a>');
});
