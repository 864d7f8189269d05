import { quote, ValueError } from '../lexical/value-error.js';

export interface QueryEntry {
  /** As it was first spelled. */
  readonly name: string;
  /** A name with no `=` has the value null. */
  readonly values: (string | null)[];
}

/** By name in lower case. */
export type Query = ReadonlyMap<string, QueryEntry>;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** As in .NET, an escape in a path that is not UTF-8 stays as it came. */
export function decodeComponent(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** In a query, .NET reads such an escape as U+FFFD. */
export function decodeQueryPart(text: string): string {
  return text
    .replaceAll('+', ' ')
    .replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
      utf8.decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16))),
    );
}

export function encodeComponent(text: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    throw new ValueError(`${quote(text)} has half of a surrogate pair, which no URL can carry`);
  }
}

/** `text` has no leading `?`. */
export function parseQuery(text: string): Query {
  const query = new Map<string, QueryEntry>();
  for (const part of text.split('&')) {
    if (part === '') continue;
    const sign = part.indexOf('=');
    const name = decodeQueryPart(sign < 0 ? part : part.slice(0, sign));
    const key = name.toLowerCase();
    if (!query.has(key)) query.set(key, { name, values: [] });
    query.get(key)!.values.push(sign < 0 ? null : decodeQueryPart(part.slice(sign + 1)));
  }
  return query;
}

/** As .NET's `NameValueCollection`, which joins the values of a repeated name with commas. */
export function joinedValue(query: Query, name: string): string | undefined {
  const values = query.get(name.toLowerCase())?.values.filter((value) => value !== null);
  return values?.length ? values.join(',') : undefined;
}
