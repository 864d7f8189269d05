import {
  allFields,
  type DateTime,
  type DateTimeOffset,
  type Field,
  type PrimitiveName,
  type QName,
  t,
  type Tagged,
  type TimeSpan,
  type Type,
} from '@samewire/core';
import type { RandomContract } from './contracts.js';
import { csharpType } from './csharp.js';

/**
 * A value as words that owe nothing to any serializer, so that two values are the same if their
 * words are. random/Tokens.cs reads and writes the same.
 */
export function tokensOf(contract: RandomContract, root: unknown): string {
  function ofField(field: Field, value: unknown): string[] {
    if (field.repeated) return counted(value as unknown[], (item) => ofType(field.type, item));
    if (!field.optional) return ofType(field.type, value);
    return value === undefined ? ['absent'] : ofType(field.type, value);
  }

  function held(type: Type, value: unknown): string[] {
    return [csharpType(contract, type), ...ofType(type, value)];
  }

  function ofType(type: Type, value: unknown): string[] {
    if (value === null) return ['null'];
    const { $type, value: inner } = value as Tagged;
    switch (type.kind) {
      case 'primitive':
        return [scalar(type.primitive, value)];
      case 'enum': {
        const numberOf = (name: unknown) => type.members.find((each) => each.name === name)!.value;
        return [`${[value].flat().reduce((sum: bigint, name) => sum + numberOf(name), 0n)}`];
      }
      case 'list':
        return counted(value as unknown[], (item) => ofType(type.item, item));
      case 'array': {
        const { item, dictionary } = type;
        if (!dictionary) return counted(value as unknown[], (each) => ofField(item, each));
        return counted([...(value as Map<unknown, unknown>)], ([key, each]) => [
          ...ofField(dictionary.key, key),
          ...ofField(dictionary.value, each),
        ]);
      }
      case 'record': {
        const actual = contract.types.find(({ name }) => name === $type) ?? type;
        const members = new Map(Object.entries(value as object));
        const fields = [...allFields(actual as typeof type)];
        const words = fields.flatMap(([key, field]) => ofField(field, members.get(key)));
        return [csharpType(contract, actual), ...words];
      }
      case 'choice':
        return held(type.alternatives.get($type)!.type, inner);
      default:
        // Bytes in an `object` come back from JSON as an array of numbers.
        if ($type === 'json') {
          return ['Object[]', ...counted(inner as unknown[], (item) => held(t.int, item))];
        }
        return $type === 'xml' ? ['xml'] : held(t[$type as PrimitiveName], inner);
    }
  }

  return ofType(contract.root, root).join(' ');
}

function counted<Item>(items: Item[], words: (item: Item) => string[]): string[] {
  return [`[${items.length}`, ...items.flatMap(words)];
}

export function quoted(text: string): string {
  const code = (unit: string) => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${text.replace(/[^!-$&-~]/g, code)}`;
}

export function unquoted(word: string): string {
  return word.slice(1).replace(/%(.{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function scalar(primitive: PrimitiveName, value: unknown): string {
  switch (primitive) {
    case 'string':
    case 'char':
      return quoted(value as string);
    case 'float':
    case 'double': {
      if (Number.isNaN(value)) return 'NaN';
      const wide = primitive === 'float' ? Math.fround(value as number) : (value as number);
      return `${new BigInt64Array(Float64Array.of(wide).buffer)[0]}`;
    }
    case 'dateTime':
    case 'date':
    case 'time': {
      const date = value as DateTime;
      // A local time in the hour that is repeated needs its instant.
      return `${(date.kind === 'local' ? date.toUtc() : date).ticks}/${date.kind}`;
    }
    case 'dateTimeOffset':
      return `${(value as DateTimeOffset).ticks}/${(value as DateTimeOffset).offsetMinutes}`;
    case 'timeSpan':
      return `${(value as TimeSpan).ticks}`;
    case 'bytes':
    case 'hexBinary':
      return `=${Buffer.from(value as Uint8Array).toString('base64')}`;
    case 'qname':
      return quoted(`${(value as QName).name}|${(value as QName).namespace}`);
    default:
      return String(value);
  }
}
