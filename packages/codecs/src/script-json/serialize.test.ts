import { DateTime, Decimal, t } from '@samewire/core';
import { parseScriptJson, toScriptJson } from './serialize.js';

const Order = t.record('Order', {
  Id: t.int,
  Note: t.string,
  Total: t.decimal,
  Placed: t.dateTime,
});
const order = {
  Placed: DateTime.parse('1970-01-01T00:00:01Z'),
  Total: Decimal.from('1.50'),
  Id: 7,
};
const text = '{"Id":7,"Note":null,"Total":1.50,"Placed":"\\/Date(1000)\\/"}';

test('with a type, every member is written in its order, with no __type, and is read back', () => {
  expect(toScriptJson(order, Order)).toBe(text);
  expect(parseScriptJson(text, Order)).toEqual({ ...order, Note: null });
});

test('with none, a value is written as it is, and loose JSON is read', () => {
  expect(toScriptJson({ a: ["<&'"] })).toBe('{"a":["\\u003c\\u0026\\u0027"]}');
  expect(parseScriptJson("{a: ['x', 1]}")).toEqual({ a: ['x', 1] });
});

test('a value that does not fit, or holds itself, is an error that names the place', () => {
  expect(() => parseScriptJson('{"Id":"seven"}', Order)).toThrow(/value\.Id/);
  const loop = {};
  expect(() => toScriptJson(Object.assign(loop, { loop }))).toThrow(/value\.loop/);
});
