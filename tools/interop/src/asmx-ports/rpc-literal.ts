import { Divide } from './divide.js';

export default { Divide };
