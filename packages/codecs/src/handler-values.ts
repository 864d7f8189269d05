import type { Operation, Tagged } from '@samewire/core';
import type { Values } from './absent-values.js';
import { describeValue } from './lexical/index.js';
import { ValueError } from './lexical/value-error.js';

// A handler may be plain JavaScript, so every writer checks the shape of what it is given.

/** Any object will do, an entity too, but not one that would be written as if it were empty. */
export function expectRecord(value: unknown, name: string): Values {
  if (typeof value === 'object' && value !== null) {
    if (value.constructor === Object) return value as Values;
    const kind = Object.prototype.toString.call(value);
    if (kind === '[object Object]' || kind === '[object Module]') return value as Values;
    if (kind === '[object Promise]') {
      throw new ValueError(`expected an object for ${name}, but found a promise; await it`);
    }
  }
  throw new ValueError(`expected an object for ${name}, but found ${describeValue(value)}`);
}

/** What a handler returned, as the members of its answer. */
export function answerValues(key: string, { out }: Operation, result: unknown): Values {
  return out.size > 0
    ? expectRecord(result, `the result and out parameters of ${key}`)
    : { result };
}

export function expectString(value: unknown): string {
  if (typeof value === 'string') return value;
  throw new ValueError(`expected a string, but found ${describeValue(value)}`);
}

export function expectArray(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new ValueError(`expected an array, but found ${describeValue(value)}`);
}

export function expectTagged(value: unknown): Tagged {
  const tagged = value as Partial<Tagged> | null | undefined;
  if (typeof tagged?.$type === 'string') return tagged as Tagged;
  throw new ValueError(`expected { $type, value }, but found ${describeValue(value)}`);
}

export function unknownTag(tag: unknown, known: Iterable<string>): ValueError {
  const tags = [...known];
  const list = tags.slice(0, 12).join(', ') + (tags.length > 12 ? ', …' : '');
  return new ValueError(`its $type is ${describeValue(tag)}, but must be one of ${list}`);
}

/** Reads a member, without mistaking `constructor` and its like for ones that were given. */
export function memberGetter(key: string): (values: Values) => unknown {
  if (!(key in Object.prototype)) return (values) => values[key];
  return (values) => (Object.hasOwn(values, key) ? values[key] : undefined);
}
