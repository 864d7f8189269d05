/**
 * The brand is the prototype's `Symbol.toStringTag`, which every copy of this package agrees on
 * and which neither parsed JSON nor a spread copy carries.
 */
export function hasBrand(value: unknown, brand: string): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] === brand
  );
}

/** Makes `instanceof` follow the brand and `console.log` show the value. Neither is in the types. */
export function defineValueClass(
  type: { prototype: object; is(value: unknown): boolean },
  name: string,
): void {
  Object.defineProperty(type, Symbol.hasInstance, { value: type.is });
  Object.defineProperty(type.prototype, Symbol.for('nodejs.util.inspect.custom'), {
    value(this: object) {
      return `${name}(${this.toString()})`;
    },
  });
}

export function operatorError(name: string): TypeError {
  return new TypeError(
    `Operators such as + and < do not work on a ${name}; use add(), compare() or toString().`,
  );
}

export function order<T extends number | bigint>(a: T, b: T): -1 | 0 | 1 {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value || 0;
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, but is ${value}.`);
}

/** Plain JavaScript may pass a `Date` or a string, which would otherwise compare as equal. */
export function expectBrand<T>(value: T, brand: string): T {
  if (hasBrand(value, brand)) return value;
  const name = brand.slice(brand.indexOf('.') + 1);
  throw new TypeError(`Expected a ${name}; convert the value first, as with ${name}.parse().`);
}
