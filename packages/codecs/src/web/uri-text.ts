import { quote, ValueError } from '../lexical/value-error.js';

/** A query's values by lower-case name. A name with no `=` has the value null. */
export type Query = ReadonlyMap<string, readonly (string | null)[]>;

/** As in .NET, an escape that is not UTF-8 stays as it came. */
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

/** Old scripts escape with `%uXXXX`, which .NET reads in a query. */
export function decodeQueryPart(text: string): string {
  return text
    .replaceAll('+', ' ')
    .split(/%u([\da-fA-F]{4})/)
    .map((piece, index) =>
      index % 2 === 0 ? decodeComponent(piece) : String.fromCharCode(parseInt(piece, 16)),
    )
    .join('');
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
  const query = new Map<string, (string | null)[]>();
  for (const part of text.split('&')) {
    if (part === '') continue;
    const sign = part.indexOf('=');
    const name = decodeQueryPart(sign < 0 ? part : part.slice(0, sign)).toLowerCase();
    if (!query.has(name)) query.set(name, []);
    query.get(name)!.push(sign < 0 ? null : decodeQueryPart(part.slice(sign + 1)));
  }
  return query;
}

/** As .NET's `NameValueCollection`, which joins the values of a repeated name with commas. */
export function joinedValue(query: Query, name: string): string | undefined {
  const values = query.get(name.toLowerCase())?.filter((value) => value !== null);
  return values?.length ? values.join(',') : undefined;
}
