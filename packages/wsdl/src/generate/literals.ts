import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { property, stringLiteral } from './source-text.js';

/** What a module calls its imports and its namespaces. */
interface Names {
  importValue(name: string): string;
  namespace(uri: string): string;
}

const namespaceKeys = ['namespace', 'requestNamespace', 'responseNamespace', 'wrapperNamespace'];

/** An expression for plain data or a value type. */
export function literal(scope: Names, value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object.is(value, -0)) return '-0';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((each) => literal(scope, each)).join(', ')}]`;
  if (ArrayBuffer.isView(value)) return `new Uint8Array([${(value as Uint8Array).join(', ')}])`;
  for (const [name, type] of Object.entries({ Decimal, DateTime, DateTimeOffset, TimeSpan })) {
    if (type.is(value)) return `${scope.importValue(name)}.parse(${stringLiteral(String(value))})`;
  }
  return `{ ${properties(scope, value).join(', ')} }`;
}

/** The properties of an object of options, apart from those named in `except`. */
export function properties(
  scope: Names,
  options: object,
  except: readonly string[] = [],
): string[] {
  return Object.keys(options)
    .filter((key) => !except.includes(key) && Reflect.get(options, key) !== undefined)
    .map((key) => property(key, optionValue(scope, key, Reflect.get(options, key))));
}

function optionValue(scope: Names, key: string, value: unknown): string {
  const isUri = namespaceKeys.includes(key) && typeof value === 'string' && /^[^#]/.test(value);
  return isUri ? scope.namespace(value) : literal(scope, value);
}

/** A last argument that holds options, with its comma, or nothing if there are none. */
export function optionsArgument(entries: readonly string[]): string {
  return entries.length > 0 ? `, { ${entries.join(', ')} }` : '';
}
