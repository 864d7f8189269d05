import { contract, operation } from '@samewire/core';
import { checkFallback, checkHandlersFlag, checkRestFlag, withServiceGuards } from './guarded.js';

const serviceAt = (name, endpoint) => ({
  contract: contract(name, {}, { Delete: operation(), [`Get${name}`]: operation() }),
  endpoints: [{ kind: 'asmx', path: `/${name}`, ...endpoint }],
});
const wcf = (...bindings) => ({ kind: 'wcf', endpoints: bindings.map((binding) => ({ binding })) });

it.each([
  { requires: ['<ipSecurity>'] },
  { clientCredential: 'windows' },
  { requireTls: true },
  { inspectors: [{}] },
  wcf('basicHttp', { kind: 'wsHttp', security: 'message' }),
  wcf({ kind: 'basicHttp', requires: ['<inspector>'] }),
  wcf('netNamedPipe', 'mex'),
])('--rest is refused beside %j', (endpoint) => {
  const services = [serviceAt('Shop'), serviceAt('Admin', endpoint)];
  expect(() => checkRestFlag({ services })).toThrow('--rest would serve Admin');
});

it('--rest is taken where nothing guards', () => {
  const reliable = wcf({ kind: 'wsHttp', requires: ['reliableSession'] }, 'netNamedPipe');
  expect(() => checkRestFlag({ services: [serviceAt('Shop', reliable)] })).not.toThrow();
});

it("a config's own REST endpoint waits for its service's guards", () => {
  const guards = { requires: ['the module Keys'], clientCredential: 'windows' };
  const [, rest] = withServiceGuards([{ kind: 'asmx', ...guards }, { kind: 'rest' }]);
  expect(rest).toEqual({ kind: 'rest', ...guards });
});

it('--handlers gives no handler of a guarded service to an open one', () => {
  const services = [serviceAt('Shop'), serviceAt('Admin', { clientCredential: 'windows' })];
  expect(() => checkHandlersFlag({ services }, { Delete() {} })).toThrow('Delete to Admin');
  expect(() => checkHandlersFlag({ services }, { GetAdmin() {}, GetShop() {} })).not.toThrow();
});

it('a fallback does not hide callers from <ipSecurity>', () => {
  const services = [serviceAt('Admin', { requires: ['<ipSecurity>'] })];
  expect(() => checkFallback({ services })).toThrow('past the <ipSecurity> of /Admin');
});
