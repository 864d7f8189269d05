import { parseXml } from '@samewire/codecs';
import { DateTime, DateTimeOffset, Decimal, extensionData, TimeSpan } from '@samewire/core';
import { readSession, writeSession } from './shared-sessions.js';

const carried = (value) => readSession(writeSession(new Map([['a', value]]))).get('a');

test.each([
  [Decimal.parse('1.500')],
  [DateTime.parse('2020-02-29T23:59:59.1234567')],
  [DateTime.parse('2020-11-01T01:30:00-05:00')],
  [DateTime.parse('0001-01-01T00:00:00Z')],
  [DateTimeOffset.parse('2020-01-01T00:00:00.0000001+05:45')],
  [TimeSpan.minValue],
  [[NaN, -0, -Infinity, undefined, null, '\ud800', ['Array'], new Date(5)]],
  [new Map([[2n ** 63n, new Set([Uint8Array.of(0, 255), Buffer.of(1)])]])],
  [{ [extensionData]: [1], nested: JSON.parse('{"__proto__":{"a":1}}') }],
])('value %# comes back as it was', (value) => {
  expect(carried(value)).toStrictEqual(value);
});

test('an XML element keeps the prefixes that it inherits', () => {
  const [inner] = parseXml('<a xmlns:p="urn:p"><b>p:name</b></a>').children;
  const element = Object.defineProperty({ ...inner }, 'inherited', {
    value: new Map([['p', 'urn:p']]),
  });
  expect(carried(element)).toEqual(element);
  expect(carried(element).inherited.get('p')).toBe('urn:p');
});

const loop = { items: [] };
loop.items.push(loop);

test.each([
  [{ cart: [new (class Cart {})()] }, `"a".cart[0] is an instance of Cart`],
  [() => {}, '"a" is a function'],
  [loop, '"a".items[0] is a part of itself'],
])('what would change on the way is refused: %#', (value, message) => {
  expect(() => carried(value)).toThrow(message);
});

test('version 1 stays readable, and a later one is refused', () => {
  const values = '[["cart",["Object",["id",["bigint","7"]],["sum",["Decimal","1.50"]]]]]';
  expect(readSession(`{"version":1,"values":${values}}`).get('cart')).toEqual({
    id: 7n,
    sum: Decimal.parse('1.50'),
  });
  expect(() => readSession('{"version":2}')).toThrow('version 2');
});
