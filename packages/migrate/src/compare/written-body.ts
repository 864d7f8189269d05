/** A body that an operation wrote itself, cut around its document. */
export interface WrittenBody {
  readonly before: string;
  readonly document: string;
  readonly after: string;
}

/**
 * A method that calls `Response.Write` and does not end the response gets .NET's own answer
 * appended. JSONP wraps its JSON in a call. Nothing for any other text.
 */
export function splitWritten(text: string): WrittenBody | undefined {
  const callback = /^\s*(?:\/\*\*\/\s*)?[\w$.]{1,200}\s?\((?=\s*[[{"])/.exec(text)?.[0] ?? '';
  const appended = text.endsWith('{"d":null}') ? text.length - 10 : text.lastIndexOf('<?xml ');
  const end = appended > 0 ? appended : text.length;
  const close = callback ? text.lastIndexOf(')', end - 1) : end;
  if (close < callback.length || (!callback && appended <= 0)) return undefined;
  return {
    before: callback,
    document: text.slice(callback.length, close),
    after: text.slice(close),
  };
}
