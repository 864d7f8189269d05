import { type Format, formats, restPath } from '../formats.js';
import type { Load } from '../loads.js';
import { AnswerReader } from './answer-reader.js';
import { checkResult, checkXml } from './check-values.js';
import type { Traffic } from './drive.js';
import { envelopeOf } from './envelopes.js';

export function soapTraffic(port: number, load: Load, format: Format): Traffic {
  return post(port, soapRequest(load, format), (answer) => checkXml(load, answer));
}

/** A SOAP request that must come back as it was. */
export function echoTraffic(port: number, load: Load, format: Format): Traffic {
  const request = soapRequest(load, format);
  return post(port, request, (answer) => {
    if (answer !== request.body) throw new Error('it is not the request');
  });
}

export function restTraffic(port: number, load: Load): Traffic {
  const request = {
    path: `${restPath}/Bench/${load.operation}`,
    headers: ['Content-Type: application/json'],
    body: JSON.stringify(load.input),
  };
  return post(port, request, (answer) => checkResult(load, JSON.parse(answer)));
}

interface Request {
  readonly path: string;
  readonly headers: readonly string[];
  readonly body: string;
}

function soapRequest(load: Load, format: Format): Request {
  const { action, text } = envelopeOf(load, format);
  const headers = ['Content-Type: text/xml; charset=utf-8', `SOAPAction: "${action}"`];
  return { path: formats[format].path, headers, body: text };
}

/** Every answer is checked: the first by its values, and the others by having the same bytes. */
function post(port: number, request: Request, check: (answer: string) => void): Traffic {
  const { path, headers, body } = request;
  const head = [
    `POST ${path} HTTP/1.1`,
    `Host: 127.0.0.1:${port}`,
    ...headers,
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  const bytes = Buffer.from(`${head.join('\r\n')}\r\n\r\n${body}`);
  let right: Buffer | undefined;
  return {
    port,
    converse() {
      const reader = new AnswerReader();
      return {
        request: () => bytes,
        take(part) {
          const answer = reader.push(part);
          if (!answer) return 'more';
          if (!right?.equals(answer)) {
            check(answer.toString());
            right = Buffer.from(answer);
          }
          return reader.closing ? 'last' : 'answered';
        },
      };
    },
  };
}
