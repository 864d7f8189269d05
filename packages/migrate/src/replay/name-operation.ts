import { parseContentType } from '@samewire/http';
import { isAddressing, openEnvelope } from '../compare/answer-parts.js';
import { isScriptProxy } from '../compare/script-proxy.js';
import { headerOf, readBody } from '../compare/read-body.js';
import type { RecordedExchange } from '../recording/entries.js';
import type { DeclaredOperation, OperationName } from '../report/tally.js';

/** An operation that the report should list, whether or not it was called. */
export interface KnownOperation extends DeclaredOperation {
  /** The SOAP actions that mean it. */
  readonly actions?: readonly string[];
  /** The names of the elements in its answers that hold lists. */
  readonly lists?: readonly string[];
}

/** By the recording's word, else by the contract's, else by .NET's habits. */
export function operationNamer(
  known: readonly KnownOperation[],
  shownTarget = ({ request }: RecordedExchange) => request.target,
): (exchange: RecordedExchange) => OperationName | undefined {
  const byAction = new Map(
    known.flatMap((each) => (each.actions ?? []).map((action) => [action, each] as const)),
  );
  return (exchange) => {
    const { operation, service, request, response } = exchange;
    if (operation !== undefined) return { name: operation, service };
    const { mediaType, action: parameter } = parseContentType(headerOf(request, 'content-type'));
    let action = parameter || headerOf(request, 'soapaction')?.trim().replace(/^"|"$/g, '');
    let element: string | undefined;
    if (!isUsual(action ?? '') && /xml|soap|multipart/.test(mediaType)) {
      const body = readBody(request);
      const envelope = body.format === 'xml' ? openEnvelope(body.value) : undefined;
      action ||= envelope?.header.children
        .find((each) => each.name === 'Action' && isAddressing(each))
        ?.text.trim();
      element = envelope?.body.children[0]?.name;
    }
    const declared = action ? byAction.get(action) : undefined;
    if (declared) return { name: declared.name, service: declared.service };
    const name = action && isUsual(action) ? /[^/#:]+$/.exec(action)![0] : (element ?? action);
    if (name) return { name, service };

    const [path = '', query = ''] = request.target.split('?', 2);
    const answerType = response && headerOf(response, 'content-type');
    const isDocument =
      /^(?:wsdl|singlewsdl|disco|xsd|schema)(?:=|$)/i.test(query) || isScriptProxy(path);
    if (request.method === 'GET' && isDocument)
      return {
        name: `${path}${isScriptProxy(path) ? '' : `?${query.split('&')[0]}`}`.slice(0, 200),
      };
    const method = /\.(?:asmx|aspx|svc)\/([\p{L}_][\p{L}\p{N}_]*)$/iu.exec(path)?.[1];
    if (method) return { name: method, service };
    // A method that writes its own answer may send HTML. Anything else that does is a page.
    if (request.method === 'GET' && /^text\/html/i.test(answerType ?? '')) return undefined;
    const template = shownTarget(exchange)
      .split('?', 1)[0]!
      .replace(/\/(?:\d+|[\da-f-]{32,36}|%5B\w+%3A\w+%5D)(?=\/|$)/gi, '/{id}');
    return { name: `${request.method} ${template}`.slice(0, 200), service };
  };
}

/** .NET's actions end in the operation's name. */
const isUsual = (action: string) => /[/#:][\p{L}_][\p{L}\p{N}_]*$/u.test(action);
