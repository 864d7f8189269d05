export { ICalculator, MathFault } from './calculator.js';
export { IMathAddService } from './math-add.js';
