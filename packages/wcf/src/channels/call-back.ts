import { Fault } from '@samewire/core';
import { messageOf, type OutgoingCallback } from '@samewire/runtime';
import { addressingVersions, type SendRequest } from '@samewire/soap';
import type { Listener } from '../listener.js';
import type { Served } from '../requests/target.js';

/** Sends a callback, and reads the client's reply if it has one. Bad input throws at once. */
export function callBack(
  listener: Listener,
  { callback, codecs }: Served,
  { operation, input, signal }: OutgoingCallback,
  send: SendRequest<never>,
): Promise<unknown> {
  const { version, settings } = listener;
  const mapping = callback!.operations.find(({ key }) => key === operation)!;
  const codec = codecs.of(mapping, version);
  const to = addressingVersions[version.addressing].anonymous;
  const message = codec.request(input, { to });
  const sent = Promise.resolve(send({ message, signal }));
  if (!mapping.response) return sent;
  return sent.then((given) => {
    let reply;
    try {
      const reading = { mode: settings.reading, onDropped: listener.dropListener() };
      reply = codec.readReply(given!.message, reading);
    } catch (cause) {
      throw new Error(`The client's answer to ${operation} cannot be read. ${messageOf(cause)}`, {
        cause,
      });
    }
    if (Fault.is(reply)) throw reply;
    return mapping.source.out.size > 0 ? reply.values : reply.values.result;
  });
}
