import { at, expectArray, type Header, type Headers } from '@samewire/codecs';
import {
  ContractError,
  type Field,
  type FieldMap,
  type MessageContractOptions,
} from '@samewire/core';

// With `[MessageHeaderArray]`, codecs and schemas know only the item, and handlers only the array.

/** The headers, with each such array's item in its place. */
export function headerItems(
  headers: FieldMap,
  { headerArrays = [] }: MessageContractOptions,
): FieldMap {
  const items = new Map(headers);
  for (const key of headerArrays) {
    const field = headers.get(key);
    if (field?.type.kind !== 'array' || field.type.dictionary) {
      throw new ContractError(
        `headerArrays names ${key}, which is not a header that holds an array.`,
      );
    }
    const item: Field = { ...field.type.item, xml: field.xml, dataContract: field.dataContract };
    items.set(key, item);
  }
  return items;
}

export function gatherHeaders(
  headers: Headers | undefined,
  { headerArrays }: MessageContractOptions,
) {
  if (!headers || !headerArrays) return headers;
  const arrays = headerArrays.flatMap((key) => {
    const items = headers.declared.filter((each) => each.key === key);
    return items[0] ? { ...items[0], value: items.map(({ value }) => value) } : [];
  });
  const others = headers.declared.filter(({ key }) => !headerArrays.includes(key));
  return { ...headers, declared: [...others, ...arrays] };
}

/** A null array has no headers. */
export function spreadHeader(
  key: string,
  array: unknown,
  attributes: Header['attributes'],
): Header[] {
  try {
    return expectArray(array ?? []).map((value) => ({ key, value, attributes }));
  } catch (error) {
    throw at(error, key);
  }
}
