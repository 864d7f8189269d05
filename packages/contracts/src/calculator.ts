import { contract, operation, t } from '@samewire/core';
import { IMathAddService } from './math-add.js';

const { namespace } = IMathAddService;

/** The detail of `Divide`'s fault. */
export const MathFault = t.record(
  'MathFault',
  { Operation: t.string, Problem: t.string },
  { namespace },
);

/** What was added later goes in a contract of its own, so the old one's WSDL never changes. */
export const ICalculator = contract(
  'ICalculator',
  { namespace, extends: [IMathAddService] },
  {
    Divide: operation({
      doc: 'Divides whole numbers, rounding toward zero.',
      input: { x: t.int, y: t.int },
      output: t.int,
      faults: { MathFault },
      idempotent: true,
    }),
  },
);
