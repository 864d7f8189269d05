import { validateHeaderName, validateHeaderValue } from 'node:http';
import { MessageView } from '@samewire/soap';
import { parseContentType } from '../request/content-type.js';
import { decodeText } from '../request/decode-text.js';
import { type Exchange, targetOf } from '../exchange.js';
import type { Answer } from '../response/send.js';
import { InspectorRun, type MessageInspector } from './inspector-run.js';

const textual = /^text\/|xml$|json$|javascript$|^application\/x-www-form-urlencoded$/;

/** Shows the inspectors a request, and gives the request the headers that they leave. */
export function inspectRequest(
  inspectors: readonly MessageInspector[],
  exchange: Exchange,
  read: () => string | undefined,
  identity = exchange.identity,
): { run: InspectorRun; changed: string | undefined } {
  const { headers, remoteAddress, request } = exchange;
  const given = Object.entries(headers).map(([name, value]) => [name, String(value)] as const);
  const shown = new Map(given);
  const view = new MessageView(read, shown);
  const path = targetOf(request);
  const run = new InspectorRun(inspectors, view, { path, remoteAddress, identity });
  for (const [name, value] of given) if (shown.get(name) !== value) delete headers[name];
  for (const [name, value] of shown) headers[name.toLowerCase()] ??= value;
  return { run, changed: view.changed };
}

/**
 * Inspects a request by its body, and then its answer, for the protocols whose messages are text.
 * It gives the body to go on with. `failed` gives the answer for an inspector's error.
 */
export function inspectExchange(
  inspectors: readonly MessageInspector[],
  exchange: Exchange,
  body: Buffer | undefined,
  failed: (error: unknown) => Answer,
): Buffer | undefined {
  const read = () => textIn(body, exchange.headers['content-type']);
  const { run, changed } = inspectRequest(inspectors, exchange, read);
  exchange.inspected = {
    refusal: run.refusal,
    answer(answer) {
      try {
        return answer.status === 202 && !answer.body ? answer : inspectAnswer(run, answer);
      } catch (error) {
        return failed(error);
      }
    },
  };
  if (changed === undefined) return body;
  exchange.headers['content-type'] = inUtf8(exchange.headers['content-type']);
  return Buffer.from(changed);
}

function inspectAnswer(run: InspectorRun, answer: Answer): Answer {
  const { status, contentType, body, headers: flat = [] } = answer;
  const shown = new Map<string, string>();
  for (let at = 0; at < flat.length; at += 2) shown.set(flat[at]!.toLowerCase(), flat[at + 1]!);
  const before = new Map(shown);
  if (contentType !== undefined) shown.set('content-type', contentType);
  const view = new MessageView(() => textIn(body, contentType), shown, status >= 400);
  return run.reply(view, () => {
    const type = shown.get('content-type');
    shown.delete('content-type');
    // What was left alone keeps its spelling, and may be there twice.
    const isKept = (name: string) => shown.get(name) === before.get(name);
    const kept = flat.filter((_, at) => isKept(flat[at - (at % 2)]!.toLowerCase()));
    const added = [...shown].filter(([name]) => !isKept(name));
    for (const [name, value] of added) checkHeader(name, value);
    if (type !== undefined) validateHeaderValue('content-type', type);
    const headers = [...kept, ...added.flat()];
    return { ...answer, contentType: type, headers, body: view.changed ?? body };
  });
}

function checkHeader(name: string, value: string): void {
  validateHeaderName(name);
  validateHeaderValue(name, value);
  if (/^(content-length|transfer-encoding|connection)$/i.test(name)) {
    throw new TypeError(`The endpoint sets ${name} itself.`);
  }
}

function textIn(body: Answer['body'], contentType: string | undefined): string | undefined {
  const { mediaType, charset } = parseContentType(contentType);
  if (typeof body === 'string') return body;
  if (!body?.length || !textual.test(mediaType)) return undefined;
  return decodeText(Buffer.from(body.buffer, body.byteOffset, body.length), charset);
}

function inUtf8(contentType = ''): string {
  return `${contentType.replace(/;\s*charset\s*=[^;]*/i, '')}; charset=utf-8`;
}
