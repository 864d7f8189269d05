export { IMathAddService } from './math-add.js';
