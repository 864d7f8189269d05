import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import { BinaryXmlWriter, parseXml, writeNode } from '@samewire/codecs';
import fc from 'fast-check';
import { compareAnswers } from './compare-answers.js';
import { formatDifference } from './difference.js';
import { ListShapes } from './list-shapes.js';
import { parsePathPattern } from './member-path.js';

const declarations =
  'xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const answer = (body, type = 'text/xml; charset=utf-8', status = 200, ...headers): any => ({
  status,
  headers: [['Content-Type', type], ...headers],
  body: Buffer.from(body),
});
const envelope = (body, header = '') =>
  `<s:Envelope ${declarations}><s:Header>${header}</s:Header><s:Body>${body}</s:Body></s:Envelope>`;
const wrapped = (content, header?) =>
  envelope(`<GetOrdersResponse xmlns="urn:shop">${content}</GetOrdersResponse>`, header);
const result = (content) => answer(wrapped(`<GetOrdersResult>${content}</GetOrdersResult>`));
const json = (text) => answer(text, 'application/json');
const fault = (code) =>
  answer(
    envelope(`<s:Fault>${code}<faultstring>No such order</faultstring></s:Fault>`),
    undefined,
    500,
  );
const order = (id, rest = '<Price>1.50</Price>') => `<Order><Id>${id}</Id>${rest}</Order>`;
const orders = (...ids) => ids.map((id) => order(id)).join('');
const lines = (expected, actual, options = {}) =>
  compareAnswers(expected, actual, { operation: 'GetOrders', ...options }).map((each) =>
    formatDifference(each),
  );

describe('the usual mistakes of a port', () => {
  test('a lost digit', () => {
    const [found, ...rest] = compareAnswers(
      result(orders(1, 2, 3, 4)),
      result(orders(1, 2, 3) + order(4, '<Price>1.5</Price>')),
    );
    expect(formatDifference(found, 'GetOrders')).toBe('GetOrders: [3].Price: 1.50 → 1.5');
    expect(rest).toEqual([]);
  });

  test('a wrong time kind, in a list of one', () => {
    const at = (time) => result(order(1, `<At>${time}</At>`));
    expect(lines(at('2024-05-01T10:00:00'), at('2024-05-01T10:00:00Z'))).toEqual([
      '[0].At: 2024-05-01T10:00:00 → 2024-05-01T10:00:00Z',
    ]);
  });

  test('null for empty', () => {
    expect(lines(result('<Note/>'), result('<Note i:nil="true"/>'))).toEqual([
      'Note: (empty) → null',
    ]);
    expect(lines(result('<Note></Note>'), result(''))).toEqual(['Note: (empty) → (absent)']);
    expect(lines(result(''), answer(wrapped('')))).toEqual(['result: (empty) → (absent)']);
    expect(lines(json('{"d":{"Tags":[]}}'), json('{"d":{"Tags":null}}'))).toEqual([
      'Tags: [] → null',
    ]);
  });

  test('swapped items', () => {
    expect(lines(result(orders(1, 2, 3)), result(orders(1, 3, 2)))).toEqual([
      '[1]: {Id: 2, Price: 1.50} → {Id: 3, Price: 1.50} (moved to [2])',
      '[2]: {Id: 3, Price: 1.50} → {Id: 2, Price: 1.50} (moved to [1])',
    ]);
  });

  test('a wrong fault code', () => {
    const client = fault('<faultcode>s:Client</faultcode>');
    expect(lines(client, fault('<faultcode>s:Server</faultcode>'))).toEqual([
      'soap:Fault.faultcode: soap:Client → soap:Server',
    ]);
    const otherPrefix =
      '<faultcode xmlns:e="http://schemas.xmlsoap.org/soap/envelope/">e:Client</faultcode>';
    expect(lines(client, fault(otherPrefix))).toEqual([]);
    expect(lines(result(''), client)).toEqual([
      'soap:Fault: (absent) → soap:Client "No such order"',
      'http:status: 200 → 500',
    ]);
  });
});

test('a lost item does not shift those after it', () => {
  expect(lines(result(orders(1, 2, 3, 4)), result(orders(1, 3, 4)))).toEqual([
    '[1]: {Id: 2, Price: 1.50} → (absent)',
  ]);
});

test('prefixes, white space, comments, gzip and the charset are only spelling', () => {
  const expected = result('<Pet xmlns:a="urn:pets" i:type="a:Cat"><Name>Zoë &amp; co</Name></Pet>');
  const text = wrapped(
    '<x:GetOrdersResult xmlns:x="urn:shop">\n <x:Pet xmlns="urn:pets" i:type="Cat"><!-- -->' +
      '<x:Name>Zoë<![CDATA[ & ]]>co</x:Name></x:Pet>\n</x:GetOrdersResult>',
  );
  const body = gzipSync(Buffer.from(text, 'utf16le'));
  const actual = answer(body, 'text/xml; charset=utf-16', 200, ['content-encoding', 'gzip']);
  expect(lines(expected, actual)).toEqual([]);
});

test.each([
  ['<A><B>1</B></A>', '<A xmlns="urn:x"><B>1</B></A>', 'A.@xmlns: urn:shop → urn:x'],
  ['<A i:type="Cat"/>', '<A i:type="Dog"/>', 'A.@xsi:type: {urn:shop}Cat → {urn:shop}Dog'],
  ['<A id="1"/>', '<A/>', 'A.@id: 1 → (absent)'],
  ['<A/><B/>', '<B/><A/>', 'A: member 1 → member 2 (now after B)'],
  ['<A>x</A>', '<A>x </A>', 'A: x → "x "'],
  ['<A/><B>1</B><B>2</B>', '<A/><B>1</B><B>3</B>', 'B[1]: 2 → 3'],
  ['<Tags><string>a</string></Tags>', '<Tags/>', 'Tags[0]: a → (absent)'],
  ['<__proto__>1</__proto__>', '<__proto__>2</__proto__>', '__proto__: 1 → 2'],
])('%s and %s differ', (expected, actual, line) => {
  expect(lines(result(expected), result(actual))).toEqual([line]);
});

test('out parameters and headers have paths, and a message id is no difference', () => {
  const make = (n) =>
    answer(
      wrapped(
        `<GetOrdersResult>1</GetOrdersResult><total>${n}</total>`,
        `<Ticket><Left>${n}</Left></Ticket><MessageID xmlns="http://www.w3.org/2005/08/addressing">${n}</MessageID>`,
      ),
    );
  expect(lines(make(1), make(2))).toEqual(['total: 1 → 2', 'soap:Header.Ticket.Left: 1 → 2']);
});

test('an element that has repeated is a list from then on', () => {
  const lists = new ListShapes();
  const rows = (...ids) =>
    result(`<Page>${ids.map((id) => `<Row><Id>${id}</Id></Row>`).join('')}</Page>`);
  expect(lines(rows(1), rows(2), { lists })).toEqual(['Page.Row.Id: 1 → 2']);
  lines(rows(1, 2), rows(1, 3), { lists });
  expect(lines(rows(1), rows(2), { lists })).toEqual(['Page[0].Id: 1 → 2']);
});

test('encoded references are followed, in a cycle too', () => {
  const encoded = (id, name) =>
    answer(
      envelope(
        `<GetResponse s:encodingStyle="x"><GetResult href="#${id}"/></GetResponse>` +
          `<Node id="${id}"><Name>${name}</Name><Self href="#${id}"/></Node>`,
      ),
    );
  expect(lines(encoded('id1', 'a'), encoded('ref7', 'a'))).toEqual([]);
  expect(lines(encoded('id1', 'a'), encoded('ref7', 'b'))).toEqual(['Name: a → b']);
});

test('JSON is compared by value, with every digit', () => {
  expect(
    lines(json('{"a":1E+2,"b":"\\u0041","c":25e-3}'), json('{ "c":0.025, "b":"A", "a":100 }')),
  ).toEqual([]);
  expect(
    lines(
      json('[9007199254740993,1.50,"1","\\/Date(0)\\/"]'),
      json('[9007199254740992,1.5,1,"/Date(0)/"]'),
    ),
  ).toEqual([
    '[0]: 9007199254740993 → 9007199254740992',
    '[1]: 1.50 → 1.5',
    '[2]: "1" → 1',
    '[3]: "\\/Date(0)\\/" → "/Date(0)/"',
  ]);
});

test('exact comparison gives the first byte that differs', () => {
  expect(lines(json('{"a":1}'), json('{"a": 1}'), { exact: true })).toEqual([
    'http:body: "{\\"a\\":1}" → "{\\"a\\": 1}" (at byte 5; 7 → 8 bytes)',
  ]);
  const stamped = (n) => json(`[{"At":${n}},{"At":${n}}]`);
  expect(lines(stamped(1), stamped(2), { exact: true, ignore: ['At'] })).toEqual([]);
});

test('an ignored member does not hide that its item moved', () => {
  const stamped = (at, ...ids) => result(ids.map((id) => order(id, `<At>${at}</At>`)).join(''));
  expect(lines(stamped(1, 1, 2), stamped(2, 1, 2), { ignore: ['[*].At'] })).toEqual([]);
  const found = compareAnswers(stamped(1, 1, 2), stamped(2, 2, 1), { ignore: ['At'] });
  expect(found.map(({ path, kind }) => `${path} ${kind}`)).toEqual(['[0] moved', '[1] moved']);
});

test('an error page is one difference in the body', () => {
  expect(lines(result(''), answer('<h1>Oops', 'text/html', 503))).toEqual([
    'http:body: <Envelope> → <h1>Oops',
    'http:status: 200 → 503',
    'http:Content-Type: text/xml → text/html',
  ]);
});

test.each([
  ['price', true],
  ['Lines', true],
  ['Lines.Price', true],
  ['Lines[*].Price', true],
  ['[3].Lines[0].Pr*', true],
  ['result.**.Price', true],
  ['GetOrders: [*].Lines', true],
  ['Get*:Price', true],
  ['Other:Price', false],
  ['[2].Lines', false],
  ['[*].Price', false],
  ['result.Price', false],
  ['Pri', false],
])('the pattern %s', (pattern, matches) => {
  expect(parsePathPattern(pattern).matches(['result', 3, 'Lines', 0, 'Price'], 'GetOrders')).toBe(
    matches,
  );
});

test.each(['', 'a..b', 'a[x]', 'a b'])('"%s" is refused as a pattern', (text) => {
  expect(() => parsePathPattern(text)).toThrow('is not a member path');
});

test('an item is said to have changed only where it stood', () => {
  expect(lines(json('[1,2,3]'), json('[2,3,4]'))).toEqual([
    '[0]: 1 → (absent)',
    '[2]: (absent) → 4',
  ]);
  expect(lines(json('[1,2,3,4]'), json('[2,9,4]'))).toEqual(['[0]: 1 → (absent)', '[2]: 3 → 9']);
});

test('binary XML is compared by member', () => {
  const binary = (price) => {
    const writer = new BinaryXmlWriter();
    writeNode(
      writer,
      parseXml(
        wrapped(`<GetOrdersResult>${order(1, `<Price>${price}</Price>`)}</GetOrdersResult>`),
      ),
    );
    return answer(writer.finish(), 'application/soap+msbin1');
  };
  expect(lines(binary('1.50'), binary('1.5'))).toEqual(['[0].Price: 1.50 → 1.5']);
});

test('MTOM is compared by member, whatever its boundary and ids', () => {
  const mtom = (id, data) => {
    const include = `<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:http%3A%2F%2F${id}"/>`;
    const root = wrapped(`<GetOrdersResult><Data>${include}</Data></GetOrdersResult>`);
    return answer(
      `--${id}\r\nContent-ID: <0>\r\n\r\n${root}\r\n--${id}\r\nContent-ID: <http://${id}>\r\n\r\n${data}\r\n--${id}--\r\n`,
      `multipart/related; type="application/xop+xml"; start="<0>"; boundary="${id}"`,
    );
  };
  expect(lines(mtom('a', 'one'), mtom('b', 'one'))).toEqual([]);
  expect(lines(mtom('a', 'one'), mtom('b', 'two'))).toEqual(['Data: b25l → dHdv']);
});

test('two JSON values differ exactly when a difference is reported', () => {
  const value = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null),
      fc.array(tie('any'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('any')),
    ),
  })).any;
  const list = fc.array(value, { maxLength: 5 });
  const pairs = list.chain((one) =>
    fc.tuple(fc.constant(one), fc.oneof(list, fc.shuffledSubarray(one))),
  );
  fc.assert(
    fc.property(pairs, (pair) => {
      const [one, other] = pair.map((each) => JSON.stringify(each));
      expect(lines(json(one), json(other)).length === 0).toBe(
        isDeepStrictEqual(JSON.parse(one), JSON.parse(other)),
      );
    }),
    { numRuns: 500 },
  );
});
