import { contract, operation } from '@samewire/core';
import { implement } from '../implement.js';
import { accessFault } from './access.js';

const Shop = contract('Shop', {}, { Read: operation(), Delete: operation(), Ping: operation() });
const callers = {
  nobody: undefined,
  ann: { name: 'Ann', method: 'forms', roles: ['Staff'] },
  bob: { name: 'bob', method: 'forms', roles: [] },
};

function allowed(options, operation = 'Read', verb?) {
  const service = implement(Shop, {}, options);
  return Object.keys(callers).filter(
    (name) => !accessFault(service, operation, callers[name], verb),
  );
}

const allow = (rule) => ({ action: 'allow', ...rule });
const deny = (rule) => ({ action: 'deny', ...rule });

test.each([
  [[], ['nobody', 'ann', 'bob']],
  [[deny({ users: ['?'] })], ['ann', 'bob']],
  [
    [allow({ users: ['?', 'ANN'] }), deny({ users: ['*'] })],
    ['nobody', 'ann'],
  ],
  [
    [deny({ roles: ['STAFF'] }), allow({ users: ['ann'] })],
    ['nobody', 'bob'],
  ],
  [
    [allow({ users: ['bob'], roles: ['staff'] }), deny({ users: ['*'] })],
    ['ann', 'bob'],
  ],
])('the first rule that fits decides: %j', (authorization, expected) => {
  expect(allowed({ authorization })).toEqual(expected);
});

test('a rule may be for some verbs, and a call with none is a POST', () => {
  const authorization = [deny({ users: ['?'], verbs: ['post'] })];
  const isOpen = (verb) => allowed({ authorization }, 'Read', verb).includes('nobody');
  expect(['GET', 'POST', undefined].map(isOpen)).toEqual([true, false, false]);
});

test('a rule against GET also stops a HEAD, which would run the same handler', () => {
  const authorization = [deny({ users: ['?'], verbs: ['GET'] })];
  expect(allowed({ authorization }, 'Read', 'HEAD')).toEqual(['ann', 'bob']);
});

test('a caller needs one permission, whole, and the rules and roles too', () => {
  const permissions = {
    '*': [{}],
    Delete: [{ name: 'bob', role: 'staff' }, { name: 'ann' }],
    Ping: 'anyone',
  };
  expect(allowed({ permissions })).toEqual(['ann', 'bob']);
  expect(allowed({ permissions }, 'Delete')).toEqual(['ann']);
  expect(allowed({ permissions }, 'Ping')).toEqual(['nobody', 'ann', 'bob']);
  expect(allowed({ permissions, authorization: [deny({ users: ['bob'] })] })).toEqual(['ann']);
  expect(allowed({ permissions, roles: { Read: ['Admin'] } })).toEqual([]);
});

test.each([
  { authorization: [{ action: 'Deny', users: ['?'] }] },
  { authorization: [{ action: 'deny', user: ['?'] }] },
  { authorization: [deny({ users: '?' })] },
  { authorization: [deny({ users: ['?'], verbs: [] })] },
  { permissions: { delete: [{}] } },
  { permissions: { Delete: [{ roles: 'Admin' }] } },
  { permissions: { Delete: ['Admin'] } },
  { permissions: new Map([['Delete', [{ role: 'Admin' }]]]) },
  { permissions: true },
])('%j is refused, since it would guard less than it seems to', (options) => {
  expect(() => implement(Shop, {}, options)).toThrow(/"(authorization|permissions)"/);
});
