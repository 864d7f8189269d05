import {
  absentValue,
  canConvert,
  type PlainReadState,
  queryConverter,
  type UrlParameter,
} from '@samewire/codecs';
import { ContractError, type Type } from '@samewire/core';
import type { WebFormats } from './formats.js';
import { parseDataContractJson } from './json-bodies.js';

/** `text` is undefined for a variable that the address lacks. */
export type UrlReader = (state: PlainReadState, text: string | undefined) => unknown;

export function urlReader({ key, field }: UrlParameter, where: string): UrlReader {
  if (!canConvert(field)) {
    throw new ContractError(
      `${where}: ${key} is in the address, so it must be a simple value. Move it to the body of ` +
        'a POST.',
    );
  }
  const convert = queryConverter(field);
  return (_, text) => convert(text);
}

/** As .NET's JsonQueryStringConverter: a value may be JSON, and a complex one must be. */
export function scriptUrlReader({ key, field }: UrlParameter, formats: WebFormats): UrlReader {
  const { read } = formats.json.value(formats.root(key, field));
  const convert = canConvert(field) ? queryConverter(field) : undefined;
  const opening = jsonOpening(field.type);
  return (state, text) => {
    if (text === undefined) return convert ? convert(text) : absentValue(field);
    const isJson = text.trimStart()[0] === opening || (field.nullable && text === 'null');
    return convert && !isJson ? convert(text) : read(state, parseDataContractJson(state, text));
  };
}

/** How the JSON of a simple type begins. Numbers are the same either way. */
function jsonOpening(type: Type): string {
  if (type.kind !== 'primitive') return '{';
  if (type.primitive === 'dateTimeOffset') return '{';
  return type.primitive === 'bytes' || type.primitive === 'hexBinary' ? '[' : '"';
}
