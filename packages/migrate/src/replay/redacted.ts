import { escapeAttribute } from '@samewire/codecs';
import { parseContentType } from '@samewire/http';
import { headerOf } from '../compare/read-body.js';
import { holdsPlaceholder, placeholder } from '../compare/value-tree.js';
import type { RecordedRequest } from '../recording/entries.js';

/** Of a header's value, or a cookie's. */
export const isRedacted = (value: string) =>
  holdsPlaceholder(value) || value.startsWith('redacted-');

type Fill = (name: string) => string | undefined;

/** The request with the given values in place of the redacted ones, or why it cannot be sent. */
export function filledRequest(
  request: RecordedRequest,
  values: readonly (readonly [name: string, value: string])[],
): RecordedRequest | string {
  const { redacted = [] } = request;
  if (redacted.includes('query (cookieless session)'))
    return 'the request names a cookieless session';
  const has = (kind: string) => redacted.some((each) => each.startsWith(`${kind} `));
  let lacking: string | undefined;
  const fill: Fill = (name) => {
    const found = values.find(([each]) => each.toLowerCase() === name.toLowerCase());
    if (!found) lacking ??= name;
    return found?.[1];
  };

  const isForm = parseContentType(headerOf(request, 'content-type')).mediaType.endsWith(
    'urlencoded',
  );
  let { target, body } = request;
  if (has('query') || has('member')) target = fillForm(target, fill);
  if (has('member')) {
    // A body from which something was taken out is stored in UTF-8.
    const text = Buffer.from(body).toString();
    const filled = isForm
      ? fillForm(text, fill)
      : /^\s*</.test(text)
        ? fillXml(text, fill)
        : fillJson(text, fill);
    if (filled !== text) body = Buffer.from(filled);
    if (holdsPlaceholder(filled)) lacking ??= '';
  }
  if (lacking === undefined) return { ...request, target, body };
  return lacking === ''
    ? 'a part of the request was redacted'
    : `the request's ${lacking} was redacted; give it with --fill ${lacking}=VALUE`;
}

function fillXml(text: string, fill: Fill): string {
  const escaped = (name: string) => escapeAttribute(fill(name) ?? placeholder);
  return (
    text
      // A token's nonce is good for one use, and a plain password needs none.
      .replace(
        /<((?:[\w.-]+:)?(?:Nonce|Created))(?:\s[^<>]*)?>\[redacted\]<\/\1>/g,
        (whole, _, at: number) => (/UsernameToken/.test(text.slice(at)) ? '' : whole),
      )
      .replace(
        /(<(?:[^\s<>:/]+:)?([^\s<>:/]+)(?:\s[^<>]*)?>)\[redacted\]/g,
        (_, tag: string, name: string) => tag + escaped(name),
      )
      .replace(
        /(\s(?:[^\s<>:=]+:)?([^\s<>:=]+)\s*=\s*")\[redacted\]/g,
        (_, start: string, name: string) => start + escaped(name),
      )
  );
}

function fillJson(text: string, fill: Fill): string {
  return text.replace(
    /((?<![\w$-])([\w$-]+)["']?\s*:\s*)"\[redacted\]"/g,
    (_, start: string, name: string) => start + JSON.stringify(fill(name) ?? placeholder),
  );
}

/** Script services put JSON in a form's values. */
function fillForm(text: string, fill: Fill): string {
  return text.replace(/(?<=^|[?&])([^?&=]*)=([^&]*)/g, (pair, name: string, value: string) => {
    if (!holdsPlaceholder(value)) return pair;
    const [key, given] = [...new URLSearchParams(pair)][0]!;
    return `${name}=${encodeURIComponent(given === placeholder ? (fill(key) ?? given) : fillJson(given, fill))}`;
  });
}
