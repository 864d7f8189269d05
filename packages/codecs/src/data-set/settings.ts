import { expectRecord } from '../handler-values.js';
import { badValue, quote, ValueError } from '../lexical/value-error.js';
import { ns } from '../xml/namespaces.js';
import { encodeLocalName } from '../xml/encode-name.js';
import { dataNs } from './namespaces.js';
import { under, within } from './paths.js';

// A handler may be plain JavaScript, so each part of a set is checked before any of it is written.

export type Check = (value: unknown) => void;

const expecting =
  (what: string, test: (value: unknown) => boolean): Check =>
  (value) => {
    if (!test(value)) throw badValue(value, what);
  };

export const isText = expecting('a string', (value) => typeof value === 'string');
export const isName = expecting('a name', (value) => typeof value === 'string' && value !== '');
export const isFlag = expecting('true or false', (value) => typeof value === 'boolean');
export const isList = expecting('an array', Array.isArray);

export const isLength = expecting(
  'a whole number from 0',
  (value) => typeof value === 'number' && value >= 0 && value === (value | 0),
);

export const isPrefix = expecting(
  'an XML prefix',
  (value) => typeof value === 'string' && encodeLocalName(value) === value && !/^xml/i.test(value),
);

const reserved: readonly unknown[] = [ns.xml, ns.xmlns, ns.xsi, ns.xsd, ...Object.values(dataNs)];

export const isNamespace: Check = (value) => {
  isText(value);
  if (reserved.includes(value)) {
    throw new ValueError(`${quote(value as string)} is reserved; use a namespace of your own`);
  }
};

export function isOneOf(...choices: readonly string[]): Check {
  return expecting(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string));
}

export const isProperties: Check = (value) => {
  for (const [name, text] of Object.entries(expectRecord(value, 'properties'))) {
    isName(name);
    under([name], () => isText(text));
  }
};

/** Checks an object's members. Those in `optional` may be undefined. */
export function shape(
  what: string,
  required: Readonly<Record<string, Check>>,
  optional: Readonly<Record<string, Check>> = {},
): Check {
  const checks = Object.entries({ ...required, ...optional });
  return (value) => {
    const members = expectRecord(value, what);
    for (const [key, check] of checks) {
      try {
        if (members[key] !== undefined || key in required) check(members[key]);
      } catch (error) {
        throw within(error, key);
      }
    }
  };
}
