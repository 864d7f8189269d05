import { contract, operation } from '@samewire/core';
import { buildServices } from './build-services.js';

const Shop = contract('IShop', {}, { Look: operation(), Refund: operation() });
const handlers = { Look() {}, Refund() {} };

function build(service, mock = false) {
  const warnings = [];
  const config = { services: [{ contract: Shop, endpoints: [], ...service }] };
  const warn = (message) => warnings.push(message);
  const [built] = buildServices(config, { handlers: undefined, mock, warn });
  return { served: [...built.service.handlers.keys()], warnings };
}

test.each([
  ['a handler', { handlers }, false],
  ['a factory', { handlers: () => handlers }, false],
  ['--mock', {}, true],
])('an operation that requires a guard is not served by %s', (_, service, mock) => {
  expect(build({ ...service, requires: { Refund: ['[Audited]'], Look: [] } }, mock)).toEqual({
    served: ['Look'],
    warnings: ['IShop.Refund is not served: it needs [Audited].'],
  });
});

test('a misspelled operation in requires stops start-up', () => {
  expect(() => build({ requires: { refund: ['[Audited]'] } })).toThrow(
    'IShop: "requires" names refund, which is not one of its operations.',
  );
});
