import { TypedFault } from '@samewire/core';
import { asInputError, BusyError, type CallErrorDetails, ProtocolError } from '../errors.js';
import { type HttpProtocol, type Post, problemOf, saysBusy } from '../protocols/protocol.js';
import type { Attempt, Transport } from '../transport.js';
import type { Address } from './address.js';
import { headerOf, type HttpAnswer, type HttpRequest, type Sender } from './sender.js';

const mostRedirects = 5;
const excerptLength = 500;

/** Carries one protocol's messages over HTTP. */
export function httpTransport(address: Address, protocol: HttpProtocol, send: Sender): Transport {
  const { authorization, shown } = address;
  return {
    address: shown,
    streams: true,
    close: protocol.close,
    prepare(call) {
      const details = { operation: call.key, address: shown };
      const lastAnswers = new WeakMap<Attempt, HttpAnswer>();
      const post: Post = async (request, attempt) => {
        const traced = Object.entries(call.trace?.headers ?? {});
        const headers = new Map([...traced, ...request.headers, ...call.headers]);
        if (authorization && !headers.has('authorization'))
          headers.set('authorization', authorization);
        const answer = await follow(send, { ...request, headers }, attempt, details);
        lastAnswers.set(attempt, answer);
        return answer;
      };
      const run = protocol.prepare(call, post);

      return async (attempt) => {
        const reply = await run(attempt).catch((error: unknown) => {
          const answer = lastAnswers.get(attempt);
          if (!answer) throw attempt.sent ? error : asInputError(error, details);
          answer.stream?.cancel();
          const problem = problemOf(error);
          if (problem === undefined) throw error;
          if (answer.status === 503 || answer.status === 429) throw busy(answer, details);
          const proof = (call.headers.get('authorization') ?? authorization)?.replace(/^\S+ /, '');
          throw unexpected(problem, answer, details, [address.password, proof]);
        });
        const answer = lastAnswers.get(attempt);
        if (!answer) return reply;
        const { status } = answer;
        // ASMX and REST faults have no subcode to say it with.
        const askedBack = status === 503 && retryAfter(answer) !== undefined;
        if (reply.fault && (saysBusy(reply.fault) || (askedBack && !TypedFault.is(reply.fault)))) {
          throw busy(answer, { ...details, cause: reply.fault });
        }
        return { ...reply, status, headers: answer.headers };
      };
    },
  };
}

/** Follows only a redirect that keeps both the method and the origin. */
async function follow(send: Sender, first: HttpRequest, attempt: Attempt, call: CallErrorDetails) {
  let request = first;
  for (let count = 0; ; count++) {
    const answer = await send(request, attempt, call);
    const { status } = answer;
    const location = headerOf(answer, 'location');
    if (![301, 302, 303, 307, 308].includes(status) || location === undefined) return answer;
    answer.stream?.cancel();
    const refuse = (reason: string) =>
      new ProtocolError(`status ${status} redirects ${reason}`, { ...call, status });
    if (!URL.canParse(location, request.url.href)) throw refuse('to what is not an address.');
    const url = new URL(location, request.url);
    url.username = url.password = '';
    const target = `to ${url.protocol}//${url.host}${url.pathname}`;
    const advice = 'If the service has moved, connect to its new address.';
    if (url.origin !== first.url.origin) throw refuse(`${target}, on another origin. ${advice}`);
    if (status < 307 && request.method !== 'GET' && request.method !== 'HEAD') {
      throw refuse(`${target}, which would turn the ${request.method} into a GET. ${advice}`);
    }
    if (request.stream) throw refuse(`${target}, but a stream cannot be sent twice. ${advice}`);
    if (count === mostRedirects) throw refuse(`${target}, after ${mostRedirects} other redirects.`);
    request = { ...request, url };
  }
}

function busy(answer: HttpAnswer, details: CallErrorDetails): BusyError {
  const { status } = answer;
  const retryAfterMs = retryAfter(answer);
  // Some gateways answer a bare 503 when they lose the service in the middle of a call.
  const mayHaveRun = status === 503 && retryAfterMs === undefined && !details.cause;
  return new BusyError({ ...details, status, retryAfterMs, mayHaveRun });
}

function retryAfter(answer: HttpAnswer): number | undefined {
  const text = headerOf(answer, 'retry-after')?.trim() ?? '';
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  if (!text.endsWith('GMT')) return undefined;
  // A date is on the server's clock, which need not agree with ours.
  const ms = Date.parse(text) - (Date.parse(headerOf(answer, 'date') ?? '') || Date.now());
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

function unexpected(
  problem: string,
  { status, text }: HttpAnswer,
  details: CallErrorDetails,
  secrets: readonly (string | undefined)[],
): ProtocolError {
  // Error pages like to repeat the request.
  const hide = (whole: string) =>
    secrets.reduce<string>(
      (rest, secret) => (secret ? rest.replaceAll(secret, '***') : rest),
      whole,
    );
  const body = hide(text).slice(0, excerptLength);
  const line = JSON.stringify(body.replace(/\s+/g, ' ').trim().slice(0, 200));
  const start = body === '' ? 'no body' : `a body that begins ${line}`;
  const message = `${hide(problem)} The answer has status ${status} and ${start}.`;
  return new ProtocolError(message, { ...details, status, body });
}
