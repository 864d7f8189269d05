import { setImmediate as nextTurn } from 'node:timers/promises';
import { readWhole, remoteAddressOf, type StreamedRequest } from '@samewire/channels';
import { Fault } from '@samewire/core';
import type { Identity } from '@samewire/runtime';
import { faultMessage, type OutgoingMessage } from '@samewire/soap';
import type { Listener } from '../listener.js';
import { opened, passageOn } from '../soap/passage.js';
import { routeByHeader } from '../soap/read-request.js';
import { wcfCall } from '../soap/write-answer.js';
import { framedStream, openFramed, whenRead } from '../streams/streamed-frames.js';
import { ChannelCaller } from './channel-caller.js';
import { MessageEncoder } from './message-encoder.js';
import { takeCall } from './take-call.js';

/** Answers one call of a streamed net.tcp or pipe endpoint. It has no session, as over HTTP. */
export async function serveStreamed(
  listener: Listener,
  request: StreamedRequest,
  proved: Identity | undefined,
): Promise<void> {
  const { contentType, body, signal, reply } = request;
  const encoder = new MessageEncoder(listener, contentType);
  const caller = new ChannelCaller(listener, proved);
  const encode = (message: OutgoingMessage) => encoder.encode(caller.secure(message));
  const whole = listener.streams.request
    ? undefined
    : await readWhole(body, listener.settings.limits.maxMessageBytes);
  const given = whole
    ? opened(listener, { bytes: whole, contentType }, () => encoder.open(whole))
    : await openFramed(listener, request);
  const streamRead = whenRead(given);
  const unverified = await caller.verify(given, whole ?? given.envelope!);
  const { identity } = caller;
  const remoteAddress = remoteAddressOf(request.socket);
  const passage = passageOn(listener, given, unverified ? undefined : { identity, remoteAddress });
  const message = passage?.request ?? given;
  const { version, addressing } = message;
  const refuse = (fault: Fault) => {
    const answer = passage?.refuse(fault) ?? faultMessage(fault, version, addressing);
    passage?.end(fault);
    return reply(encode(answer));
  };
  const target = unverified ?? passage?.refusal ?? routeByHeader(listener, message);
  if (Fault.is(target)) return refuse(target);
  const oneWay = !target.operation.response;
  const read = takeCall(listener, target, message, identity);
  if (read instanceof Fault) {
    if (oneWay) passage?.end(read);
    return oneWay ? listener.warn(`Dropped a one-way request: ${read.message}`) : refuse(read);
  }
  const over = new AbortController();
  const until = over.signal;
  if (signal.aborted) over.abort();
  signal.addEventListener('abort', () => over.abort());
  const plain = wcfCall(listener, target, read, addressing, (written) => {
    const answer = passage?.reply(written) ?? written;
    return answer.stream
      ? framedStream(listener, target.operation.key, caller.secure(answer), until)
      : encode(answer);
  });
  const call = passage?.watching(plain) ?? plain;
  try {
    if (!oneWay) {
      const resultDelivery = call.streamsResult ? { until } : undefined;
      return await listener.callOnChannel(
        call,
        { identity, caller: { abortSignal: () => signal }, resultDelivery },
        reply,
      );
    }
    // The client's next call may come on this connection, so the handler is awaited only while it
    // may be reading from it.
    const finished = nextTurn().then(() => listener.callOnChannel(call, { identity }, reply));
    await Promise.race([finished, streamRead]);
  } finally {
    passage?.end();
    over.abort();
    message.content?.cancel();
  }
}
