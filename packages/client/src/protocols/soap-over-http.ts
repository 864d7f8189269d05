import { describeName, type Headers, PathError } from '@samewire/codecs';
import {
  addressingVersions,
  type Answer,
  AnswerError,
  readHeaderAttributes,
  type SoapVersion,
} from '@samewire/soap';
import type { HttpAnswer } from '../http/sender.js';
import type { Settings } from '../options/settings.js';
import type { Call, Reply } from '../transport.js';
import { isSuccess, resultIn } from './protocol.js';

/** Where each version keeps the action. */
export function soapHttpHeaders(
  version: SoapVersion,
  action: string,
  contentType = version.contentType,
): Map<string, string> {
  if (/\p{Surrogate}/u.test(action)) throw new PathError('it is not whole text').within('action');
  // As .NET does, escape what a header cannot hold. A namespace may have any letters.
  const quoted = `"${action.replace(/[^\x20-\x7E]|["\\]/gu, encodeURIComponent)}"`;
  if (version.number === '1.2') {
    return new Map([['content-type', `${contentType}; action=${quoted}`]]);
  }
  return new Map([
    ['content-type', contentType],
    ['soapaction', quoted],
  ]);
}

/** The text of an answer to a SOAP message. .NET accepts a one-way one with 202, or an empty 200. */
export function envelopeIn(answer: HttpAnswer, mayBeEmpty = true): string | undefined {
  const { text, status } = answer;
  if (mayBeEmpty && isSuccess(answer) && text.trim() === '') return undefined;
  if (/^\s*</.test(text) && !/^\s*<(!doctype|html)/i.test(text)) return text;
  throw new AnswerError(`expected a SOAP envelope${hints.get(status) ?? ''}`);
}

export function replyOf(
  { operation }: Call,
  answer: Pick<HttpAnswer, 'status'>,
  settings: Settings,
  { headers, values, fault }: Answer,
): Reply {
  const found = {
    soapHeaders: Object.fromEntries(headers?.declared.map(({ key, value }) => [key, value]) ?? []),
    unknownSoapHeaders: headers?.unknown ?? [],
  };
  if (fault) return { ...found, fault };
  if (!isSuccess(answer)) throw new AnswerError('the status is an error, but there is no fault');
  if (operation.raw) return { ...found, result: values.result };
  checkUnderstood(headers, settings);
  return { ...found, result: resultIn(values, operation) };
}

const hints = new Map([
  [401, '; give credentials that the service accepts'],
  [403, '; the service does not allow this caller, or needs HTTPS or a client certificate'],
  [404, '; check the address'],
  [415, '; check that the SOAP version or the binding is the one that the service has'],
]);

function checkUnderstood(headers: Headers | undefined, { understoodHeaders }: Settings): void {
  for (const header of headers?.unknown ?? []) {
    const { name, namespace, attributes } = header;
    // With no addressing, some WCF servers still write the action as a header.
    if (namespace === addressingVersions.none.namespace) continue;
    const { mustUnderstand, actor } = readHeaderAttributes(attributes);
    if (!mustUnderstand || (actor && !/\/(next|ultimateReceiver)$/.test(actor))) continue;
    if (understoodHeaders.some((each) => each.name === name && each.namespace === namespace)) {
      continue;
    }
    throw new AnswerError(
      `the header ${describeName(header)} must be understood. Declare it in the operation's ` +
        'responseHeaders, or list it in understoodHeaders',
    );
  }
}
