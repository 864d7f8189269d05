import { ICalculator } from '@samewire/contracts';
import { implement } from '@samewire/runtime';
import { mathAddHandlers } from './math-add.js';

export const calculatorService = implement(ICalculator, {
  ...mathAddHandlers,
  Divide({ x, y }, context) {
    const refuse = (Problem: string, message: string) =>
      context.fault('MathFault', { Operation: 'Divide', Problem }, message);
    if (y === 0) throw refuse('DivideByZero', `${x} cannot be divided by zero.`);
    // Unlike a sum, this quotient throws in C# even where it is unchecked.
    if (x === -(2 ** 31) && y === -1) throw refuse('Overflow', `${x} / ${y} does not fit an int.`);
    return (x / y) | 0;
  },
});
