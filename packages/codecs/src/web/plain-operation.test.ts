import { contract, Fault, operation, t, TypedFault } from '@samewire/core';
import { splitPath } from './match-path.js';
import { plainOperations } from './plain-operation.js';
import { RouteTable } from './route-table.js';
import { parseQuery } from './uri-text.js';

const state = { mode: 'strict', limits: { maxDepth: 9, maxItems: 99, maxAttributes: 9 } };
const Line = t.record('Line', { Item: t.string });
const only = (definition) =>
  plainOperations(contract('Shop', {}, { Op: operation(definition) })).get('Op');
const get = { method: 'GET' };

it.each([
  [{ line: Line }, undefined, { line: { Item: 'a' } }, 'POST Op {"line":{"Item":"a"}}'],
  [{ line: Line }, { method: 'PUT' }, { line: { Item: 'a' } }, 'PUT Op {"Item":"a"}'],
  [{ a: t.int }, { method: '*', bodyStyle: 'wrapped' }, { a: 1 }, 'POST Op {"a":1}'],
  [
    { id: t.long, a: t.int, b: t.int },
    { uriTemplate: '/{ID}' },
    { id: 1n, a: 2, b: 3 },
    'POST 1 {"a":2,"b":3}',
  ],
  [{ a: t.string }, { uriTemplate: 'in/{*a}' }, { a: 'b/c/' }, 'POST in/b/c%2F'],
  [{ id: t.int }, { method: 'DELETE' }, { id: 1 }, 'DELETE Op?id=1'],
  [{ line: Line }, { method: 'DELETE' }, { line: null }, 'DELETE Op null'],
  [{ a: t.string, b: t.string }, get, { a: '', b: null }, 'GET Op?a='],
  [{ a: t.optional(t.nullable(t.int)) }, get, { a: null }, 'GET Op?a'],
  [
    { a: t.array(t.int), b: t.array(t.int), c: t.array(t.int) },
    get,
    { a: [1, 2], b: [], c: null },
    'GET Op?a=1&a=2&b',
  ],
  [{ line: Line }, get, { line: { Item: null } }, 'GET Op?line=%7B%22Item%22%3Anull%7D'],
])('reads the request that it writes (%#)', (input, web, values, expected) => {
  const codec = only({ input, web });
  const { method, target, body } = codec.writeRequest(values);
  expect([method, target, body].filter(Boolean).join(' ')).toBe(expected);
  const [path, search = ''] = target.split('?');
  const query = parseQuery(search);
  const match = new RouteTable([codec.route]).match(method, splitPath(path), query);
  expect(codec.readRequest(state, match.values, query, body ?? '')).toEqual(values);
});

it('reads a problem as the fault behind it', () => {
  const codec = only({ faults: { Sold: Line } });
  const text = '{"detail":"Sold out.","code":"{urn:a}Late","fault":"Sold","value":{"Item":"a"}}';
  const fault = codec.readFault(state, 409, text);
  expect(TypedFault.is(fault)).toBe(true);
  expect(fault).toMatchObject({
    message: 'Sold out.',
    status: 409,
    code: { name: 'Late', namespace: 'urn:a' },
    value: { Item: 'a' },
  });
  expect(Fault.is(codec.readFault(state, 404, '{"title":"Not Found"}'))).toBe(true);
  expect(codec.readFault(state, 502, '<html>')).toBeUndefined();
});
