import { contract, operation, t } from '@samewire/core';
import { mapWcfContract, wcfScopes } from './wcf-mapping.js';

// As NamingHelper.TypeName in .NET Framework. Microsoft's client confirms the first in the interop tests.
test.each([
  [t.string, 'StringFault'],
  [t.int, 'Int32Fault'],
  [t.guid, 'GuidFault'],
  [t.array(t.long), 'ArrayOfInt64Fault'],
  [t.record('Problem', {}), 'ProblemFault'],
])('a fault is named after the CLR type of its detail (%#)', (detail, name) => {
  const shop = contract('IShop', {}, { Buy: operation({ faults: { Key: detail } }) });
  const [buy] = mapWcfContract(shop, wcfScopes([shop])).operations;
  expect(buy.faults).toMatchObject([{ name, action: `http://tempuri.org/IShop/Buy${name}` }]);
});
