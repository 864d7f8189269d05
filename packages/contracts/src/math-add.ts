import { contract, operation, t } from '@samewire/core';

/** Adds two numbers, with the action that the original ASMX service had. */
export const IMathAddService = contract(
  'IMathAddService',
  { namespace: 'http://foo.bar.com/Service/Math', soap: { service: 'MathAddService' } },
  {
    Add: operation({
      input: { x: t.int, y: t.int },
      output: t.int,
      // WCF's default would have the contract's name in it, which ASMX clients do not send.
      action: 'http://foo.bar.com/Service/Math/Add',
    }),
  },
);
