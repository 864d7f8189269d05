import { textOf } from '@samewire/codecs';
import { type Answer, Exchange } from '@samewire/http';
import { requestError } from './error-pages.js';

/** A dotted name, perhaps with indexes. WCF takes any text here, which lets a link inject script. */
const functionName = /^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*|\[\d+\])*$/;
const longestName = 256;

/** Why a JSONP call is not run, if so. */
export function jsonpRefusal({ identity }: Exchange, callback: string): Answer | undefined {
  if (identity)
    return requestError(
      'JSONP is not available to a signed-in caller, since any page could read the answer.',
      403,
    );
  if (callback.length <= longestName && functionName.test(callback)) return undefined;
  return requestError("The JSONP callback must be a function's name.");
}

/** A script element sees no status, so one that is not 200 becomes the function's second argument. */
export function asJsonp(answer: Answer, callback: string, isScript: boolean): Answer {
  const { status, contentType, body = '', stream, headers = [] } = answer;
  const isJson =
    body.length === 0 ? status < 300 || status >= 400 : /json/i.test(contentType ?? '');
  if (stream || !isJson) return answer;
  let json = textOf(body) || 'null';
  if (isScript && json.startsWith('{"d":')) json = json.slice('{"d":'.length, -1);
  return {
    status: 200,
    // With no charset a browser would read it in its page's.
    contentType: `application/x-javascript${/[^ -~]/.test(json) ? '; charset=utf-8' : ''}`,
    body: `${callback}(${json}${status === 200 ? '' : `,${status}`});`,
    headers: [...headers, 'X-Content-Type-Options', 'nosniff'],
  };
}
