import { at, changeTypeParser, type Values } from '@samewire/codecs';
import { type EnumType, Fault, type PrimitiveType } from '@samewire/core';
import type { HttpParameter } from '@samewire/soap';
import { type FormValues, singleValue } from '@samewire/http';

/** Reads an operation's input from a query or form. As in .NET, every parameter must be there. */
export function parametersReader(
  parameters: readonly HttpParameter[],
): (values: FormValues) => Values {
  const readers = parameters.map((parameter) => [parameter.key, readerOf(parameter)] as const);
  return (values) =>
    Object.fromEntries(
      readers.map(([key, read]) => {
        try {
          return [key, read(values)];
        } catch (error) {
          throw at(error, key);
        }
      }),
    );
}

function readerOf({ name, type, repeated, bytes }: HttpParameter): (values: FormValues) => unknown {
  const parse = changeTypeParser(type.source as PrimitiveType | EnumType)!;
  const present = <Value>(value: Value | undefined): Value => {
    if (value === undefined) throw new Fault(`Missing parameter: ${name}.`, { code: 'Client' });
    return value;
  };
  if (!repeated) return (values) => parse(present(singleValue(values, name)));
  return (values) => {
    const items = present(values.get(name.toLowerCase())).map((text, index) => {
      try {
        return parse(text);
      } catch (error) {
        throw at(error, index);
      }
    });
    return bytes ? Uint8Array.from(items as number[]) : items;
  };
}
