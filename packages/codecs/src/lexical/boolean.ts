import type { Lexical } from './lexical.js';
import { badText, badValue } from './value-error.js';
import { isXmlSpace, trim } from './white-space.js';

export const boolean: Lexical<boolean> = {
  parse(text) {
    if (text === 'true') return true;
    if (text === 'false') return false;
    const word = trim(text, isXmlSpace);
    if (word === 'true' || word === '1') return true;
    if (word === 'false' || word === '0') return false;
    throw badText(text, 'a boolean', 'use true, false, 1 or 0');
  },
  format(value) {
    if (value === true) return 'true';
    if (value === false) return 'false';
    throw badValue(value, 'a boolean');
  },
};
