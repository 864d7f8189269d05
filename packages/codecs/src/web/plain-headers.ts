import { type FieldMap, unicodeEscape } from '@samewire/core';
import type { Values } from '../absent-values.js';
import { at, missing } from '../errors.js';
import { memberGetter } from '../handler-values.js';
import type { PlainReadState } from '../plain-json/codec.js';
import type { PlainJson } from '../plain-json/plain-json.js';
import { parseEmbedded } from './url-values.js';
import { encodeComponent } from './uri-text.js';

/** Declared SOAP headers as HTTP headers, each with its value as JSON. */
export interface HeadersCodec {
  /** `get` is given a name in lower case. A header that did not come is null. */
  read(state: PlainReadState, get: (name: string) => string | null | undefined): Values;
  write(values: Readonly<Values>): [name: string, value: string][];
}

/** `Soap-AuthHeader` for `AuthHeader`. */
export function plainHeaderName(key: string): string {
  return `Soap-${encodeComponent(key).replaceAll('(', '%28').replaceAll(')', '%29')}`;
}

export function headersCodec(json: PlainJson, fields: FieldMap): HeadersCodec {
  const headers = [...fields].map(([key, field]) => {
    return { key, field, name: plainHeaderName(key), get: memberGetter(key), ...json.value(field) };
  });
  return {
    read: (state, get) =>
      Object.fromEntries(
        headers.map(({ key, field, name, read }) => {
          const text = get(name.toLowerCase());
          if (typeof text !== 'string' && field.required) throw missing(name);
          try {
            return [key, typeof text === 'string' ? read(state, parseHeader(state, text)) : null];
          } catch (error) {
            throw at(error, name);
          }
        }),
      ),
    write: (values) =>
      headers.flatMap(({ key, name, get, write }) => {
        const value = get(values);
        try {
          return value === null || value === undefined ? [] : [[name, ascii(write(value))]];
        } catch (error) {
          throw at(error, key);
        }
      }),
  };
}

function ascii(json: string): string {
  return json.replace(/[^ -~]/g, unicodeEscape);
}

/** Headers arrive as Latin-1, but a caller that does not escape its text most likely sent UTF-8. */
function parseHeader(state: PlainReadState, text: string) {
  const repaired = text.replace(/[\x80-\xff]+/g, (run) => {
    try {
      return decodeURIComponent(
        run.replace(/./gs, (unit) => `%${unit.charCodeAt(0).toString(16)}`),
      );
    } catch {
      return run;
    }
  });
  return parseEmbedded(state, repaired);
}
