import { types } from 'node:util';
import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';

/** JSON, in which every array begins with the name of what it stands for. */
export type Portable = null | boolean | number | string | readonly Portable[];

/** Makes a value fit for another process. It throws, naming `path`, for one that would change. */
export function toPortable(value: unknown, path: string, within = new Set<object>()): Portable {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['bigint', String(value)];
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return ['number', '-0'];
    return Number.isFinite(value) ? value : ['number', String(value)];
  }
  if (typeof value !== 'object') throw unfit(path, `a ${typeof value}`);
  if (Decimal.is(value)) return ['Decimal', value.toString()];
  if (DateTime.is(value)) return ['DateTime', value.toString()];
  if (DateTimeOffset.is(value)) return ['DateTimeOffset', value.toString()];
  if (TimeSpan.is(value)) return ['TimeSpan', String(value.ticks)];
  if (types.isDate(value)) return ['Date', String(value.getTime())];
  if (types.isUint8Array(value)) {
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.length);
    return [Buffer.isBuffer(value) ? 'Buffer' : 'Uint8Array', bytes.toString('base64')];
  }
  if (within.has(value)) throw unfit(path, 'a part of itself');
  within.add(value);
  const portable = container(value, path, (part, step) => toPortable(part, path + step, within));
  within.delete(value);
  return portable;
}

function container(value: object, path: string, part: (value: unknown, step: string) => Portable) {
  const item = (each: unknown, index: number) => part(each, `[${index}]`);
  if (Array.isArray(value)) return ['Array', ...Array.from(value, item)];
  if (types.isSet(value)) return ['Set', ...Array.from(value, item)];
  if (types.isMap(value)) return ['Map', ...Array.from(value, item)];
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype && Object.getPrototypeOf(prototype)) {
    throw unfit(path, `an instance of ${value.constructor.name || 'a class'}`);
  }
  // Extension data lies under a symbol, and an XML element's inherited prefixes are hidden.
  const members = Reflect.ownKeys(value).map((key) => {
    const name = typeof key === 'string' ? key : Symbol.keyFor(key);
    if (name === undefined) throw unfit(path, `keyed by ${String(key)}`);
    const hidden = !Object.prototype.propertyIsEnumerable.call(value, key);
    const member = [key === name ? name : [name], part(Reflect.get(value, key), `.${name}`)];
    return hidden ? [...member, 'hidden'] : member;
  });
  return ['Object', ...members];
}

function unfit(path: string, what: string): TypeError {
  return new TypeError(
    `${path} is ${what}, which cannot go to another process. Use plain objects, arrays, maps, ` +
      "sets and the contract's value types.",
  );
}

const fromText: Readonly<Record<string, (text: string) => unknown>> = {
  undefined: () => undefined,
  bigint: BigInt,
  number: Number,
  Decimal: (text) => Decimal.parse(text),
  DateTime: (text) => DateTime.parse(text),
  DateTimeOffset: (text) => DateTimeOffset.parse(text),
  TimeSpan: (text) => TimeSpan.fromTicks(BigInt(text)),
  Date: (text) => new Date(Number(text)),
  Buffer: (text) => Buffer.from(text, 'base64'),
  Uint8Array: (text) => new Uint8Array(Buffer.from(text, 'base64')),
};

type Member = readonly [key: string | readonly [string], value: Portable, hidden?: 'hidden'];

export function fromPortable(portable: Portable): unknown {
  if (portable === null || typeof portable !== 'object') return portable;
  const [kind, ...parts] = portable as readonly [string, ...Portable[]];
  if (Object.hasOwn(fromText, kind)) return fromText[kind]!(parts[0] as string);
  if (kind === 'Array') return parts.map(fromPortable);
  if (kind === 'Set') return new Set(parts.map(fromPortable));
  if (kind === 'Map') return new Map(parts.map(fromPortable) as [unknown, unknown][]);
  if (kind !== 'Object') throw new TypeError(`A stored value has the unknown kind ${kind}.`);
  const object = {};
  for (const [key, value, hidden] of parts as unknown as Member[]) {
    // An assignment to `__proto__` would not make a member.
    Object.defineProperty(object, typeof key === 'string' ? key : Symbol.for(key[0]), {
      value: fromPortable(value),
      enumerable: !hidden,
      writable: true,
      configurable: true,
    });
  }
  return object;
}
