import { setImmediate as nextTurn } from 'node:timers/promises';
import { readWithRoom, remoteAddressOf, type StreamedRequest } from '@samewire/channels';
import { type Identity, runCall } from '@samewire/runtime';
import { IncomingMessage, type OutgoingMessage, type Stack } from '@samewire/soap';
import type { Listener } from '../listener.js';
import type { RequestTransport } from '../requests/request-transport.js';
import { exchangeReport, ReportingEncoder } from './exchange-report.js';
import { framedStream, openFramed, whenRead } from './streamed-frames.js';

/** Answers one call of a streamed net.tcp or pipe endpoint. It has no session, as over HTTP. */
export async function serveStreamed(
  listener: Listener,
  stack: Stack<RequestTransport>,
  request: StreamedRequest,
  proved: Identity | undefined,
): Promise<void> {
  const encoder = new ReportingEncoder(listener, request.contentType);
  const whole = listener.streams.request
    ? undefined
    : await readWithRoom(request.body, listener.settings.limits);
  try {
    const message = whole ? encoder.open(whole.bytes) : await openFramed(listener, request);
    await answer(listener, stack, request, { message, encoder, proved });
  } finally {
    whole?.release();
  }
}

async function answer(
  listener: Listener,
  stack: Stack<RequestTransport>,
  request: StreamedRequest,
  {
    message,
    encoder,
    proved,
  }: { message: IncomingMessage; encoder: ReportingEncoder; proved: Identity | undefined },
): Promise<void> {
  const { signal } = request;
  const streamRead = whenRead(message);
  const report = exchangeReport(listener, message);
  const over = new AbortController();
  const until = over.signal;
  if (signal.aborted) over.abort();
  signal.addEventListener('abort', () => over.abort());
  let operation = '';

  await new Promise<void>((finish, broke) => {
    const write = (reply: OutgoingMessage) => {
      const body = reply.stream
        ? framedStream(listener, operation, reply, until)
        : encoder.encode(reply);
      return () =>
        request
          .reply(body)
          .finally(() => report?.end(reply))
          .then(finish, broke);
    };
    const transport: RequestTransport = {
      remoteAddress: remoteAddressOf(request.socket),
      broke,
      drops(fault, _, target) {
        if (!target || target.operation.response) return false;
        listener.warn(`Dropped a one-way request: ${fault.message}`);
        report?.end(undefined, fault);
        finish();
        return true;
      },
      run(call, target, { identity }) {
        operation = call.operation;
        const resultDelivery = listener.streams.response ? { until } : listener.buffered;
        const origin = { identity, resultDelivery, began: report?.began };
        if (target.operation.response) {
          const caller = { abortSignal: () => signal };
          return void runCall(listener, call, { ...origin, caller }, (send) => send())?.catch(
            broke,
          );
        }
        // The client's next call may come on this connection, so the handler is awaited only while it
        // may be reading from it.
        const finished = nextTurn().then(() => runCall(listener, call, origin, (send) => send()));
        void finished.then(() => report?.end(), broke);
        void Promise.race([finished, streamRead]).then(finish, broke);
      },
    };
    void stack.receive({ message, identity: proved, context: transport, write });
  }).finally(() => {
    over.abort();
    message.content?.cancel();
  });
}
