export { calculatorService } from './calculator.js';
export { mathAddService } from './math-add.js';
