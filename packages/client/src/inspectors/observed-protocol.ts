import { textOf } from '@samewire/codecs';
import { httpHeadersOf } from '../build-call.js';
import type { HttpAnswer, HttpRequest } from '../http/sender.js';
import type { Protocol } from '../protocols/protocol.js';
import type { Call } from '../transport.js';

/**
 * Gives a protocol's requests the headers of their trace. With `byText`, it also shows inspectors
 * the bodies, which WCF's protocol does itself since its own need not be text.
 */
export function observedProtocol(protocol: Protocol, byText: boolean): Protocol {
  return (call, url) => {
    const exchange = protocol(call, url);
    const { trace, inspection } = call;
    if (!trace && !inspection) return exchange;
    const headers = new Map([...Object.entries(trace?.headers ?? {}), ...exchange.request.headers]);
    const request = { ...exchange.request, headers };
    if (!inspection || !byText) return { ...exchange, request };
    const changed = withOwnHeaders(call, (own) => inspection.request(() => textIn(request), own));
    const read = (answer: HttpAnswer) => {
      if (call.operation.oneWay && answer.status < 300) return exchange.read(answer);
      const given = () => (answer.stream || answer.text === '' ? undefined : answer.text);
      const text = inspection.reply(given, answer.status >= 400, answer);
      return exchange.read(text === undefined ? answer : { ...answer, text });
    };
    return { ...exchange, request: { ...request, body: changed ?? request.body }, read };
  };
}

/** Lets inspectors change the headers that the caller gave, and checks them as it did those. */
export function withOwnHeaders<Result>(call: Call, work: (headers: Map<string, string>) => Result) {
  const shown = new Map(call.headers);
  const result = work(shown);
  Object.assign(call, { headers: httpHeadersOf([Object.fromEntries(shown)]) });
  return result;
}

function textIn({ body, headers }: HttpRequest): string | undefined {
  const isText = typeof body === 'string' || /xml|json/.test(headers.get('content-type') ?? '');
  return body !== undefined && isText ? textOf(body) : undefined;
}
