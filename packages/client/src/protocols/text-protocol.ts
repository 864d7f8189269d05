import { textOf } from '@samewire/codecs';
import { withOwnHeaders } from '../calls/build-call.js';
import type { HttpAnswer, HttpRequest } from '../http/sender.js';
import type { HttpProtocol, Protocol } from './protocol.js';

/** A protocol of one text message each way. It has no layers, so inspectors get its bodies here. */
export function textProtocol(protocol: Protocol, url: URL): HttpProtocol {
  return {
    prepare(call, post) {
      const { request, read } = protocol(call, url);
      const { inspection } = call;
      const body =
        inspection && withOwnHeaders(call, (own) => inspection.request(() => textIn(request), own));
      const inspected = (answer: HttpAnswer) => {
        if (!inspection || (call.operation.oneWay && answer.status < 300)) return answer;
        const given = () => (answer.stream || answer.text === '' ? undefined : answer.text);
        return {
          ...answer,
          text: inspection.reply(given, answer.status >= 400, answer) ?? answer.text,
        };
      };
      const sent = body === undefined ? request : { ...request, body };
      return async (attempt) => read(inspected(await post(sent, attempt)));
    },
  };
}

function textIn({ body, headers }: HttpRequest): string | undefined {
  const isText = typeof body === 'string' || /xml|json/.test(headers.get('content-type') ?? '');
  return body !== undefined && isText ? textOf(body) : undefined;
}
