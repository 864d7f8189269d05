export { mathAddService } from './math-add.js';
