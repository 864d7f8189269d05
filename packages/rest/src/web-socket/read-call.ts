import { frameContextNames, PathError, problemFrame, ValueError } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { accessFault, type Call, type HttpDetails, oneWayRefusal } from '@samewire/runtime';
import type { SocketDispatcher } from './dispatcher.js';
import type { Handshake } from './handshake.js';
import type { InspectedFrame } from './inspect-frame.js';

/** A call that can be dispatched, with how its answers are written. */
export interface SocketCall {
  readonly call: Call<string>;
  readonly http: HttpDetails;
  faultFrame(fault: Fault): string;
}

interface Refused {
  readonly reason: string;
  /** The frame for a caller that awaits an answer. */
  readonly refusal: string;
}

/** Reads a `call` frame. What is wrong with one call is no reason to end its session. */
export function readCall(
  dispatcher: SocketDispatcher,
  handshake: Handshake,
  { frame, refusal }: InspectedFrame,
): SocketCall | Refused {
  const { service } = dispatcher;
  const { id } = frame;
  const refused = (status: number, reason: string, path?: string): Refused => ({
    reason,
    refusal: problemFrame('fault', id, status, reason, [
      ['code', '"Client"'],
      ['path', JSON.stringify(path)],
    ]),
  });
  const key = frame.text('operation') ?? '';
  const frames = dispatcher.operations.get(key);
  if (!frames) {
    const name = JSON.stringify(key.slice(0, 100));
    return refused(404, `${service.contract.name} has no operation ${name}.`);
  }
  const oneWay = frames.operation.oneWay === true;
  if (oneWay && id !== undefined) return refused(400, `${key} is one-way, so it takes no id.`);
  if (!oneWay && id === undefined) return refused(400, `${key} has an answer, so it needs an id.`);

  const faultFrame = (fault: Fault) => frames.writeFault(id ?? 'null', fault);
  const faulted = (fault: Fault) => ({ reason: fault.message, refusal: faultFrame(fault) });
  const own = frameContextNames.map((name) => [name, frame.text(name)]);
  const http = handshake.detailsWith(Object.fromEntries(own), (message) =>
    dispatcher.warn(message),
  );
  const barred =
    refusal ??
    accessFault(service, key, handshake.identity) ??
    oneWayRefusal(http, undefined, service, key);
  if (barred) return faulted(barred);

  let read;
  try {
    read = frames.readCall(dispatcher.readState(), frame);
  } catch (error) {
    if (error instanceof PathError) return refused(400, error.message, error.path);
    if (error instanceof ValueError) return refused(400, `The input is wrong: ${error.message}.`);
    return faulted(dispatcher.faultFor(error, 'A request could not be read.'));
  }
  const call: Call<string> = {
    service,
    operation: key,
    protocol: 'webSocket',
    input: read.input,
    requestHeaders: read.headers,
    succeeded: (result, { responseHeaders }) =>
      frames.writeResult(id!, result, responseHeaders as Record<string, unknown>),
    failed: faultFrame,
  };
  return { call, http, faultFrame };
}
