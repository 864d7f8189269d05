// .NET has three ideas of white space, and none is that of JavaScript's trim().

export const isXmlSpace = (code: number) =>
  code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09;

const isNumberSpace = (code: number) => code === 0x20 || (code >= 0x09 && code <= 0x0d);

const WIDE_SPACE = /[\u0085\p{Z}]/u;

/** `Char.IsWhiteSpace`. */
export const isUnicodeSpace = (code: number) =>
  code < 0x80 ? isNumberSpace(code) : WIDE_SPACE.test(String.fromCharCode(code));

export function trim(text: string, isSpace: (code: number) => boolean, end = text.length): string {
  let start = 0;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** .NET's number parser also ignores NULs at the very end. */
export function trimNumber(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  return trim(text, isNumberSpace, end);
}
