import { framesOf, JsonFrame, textOf } from '@samewire/codecs';
import { type Contract, Fault } from '@samewire/core';
import type { OutgoingCallback } from '@samewire/runtime';
import {
  encodeWcfText,
  mapWcfCallback,
  mapWcfContract,
  messageVersionOf,
  openWcfText,
  type OutgoingMessage,
  WcfCodecs,
  wcfScopes,
} from '@samewire/soap';
import type { IncomingCallback, LinkEvents } from '../channels/link.js';
import type { Settings } from '../options/settings.js';
import { resultIn } from '../protocols/protocol.js';
import { incomingCallback } from '../wcf/incoming-callback.js';

/** Writes a callback and gives it as the client reads it. `settle` gets a fault or a result. */
type Copy = (callback: OutgoingCallback, settle: (outcome: unknown) => void) => IncomingCallback;

/** A callback and its answer pass a codec too: JSON's, or else WCF's. */
export function callbackCarrier(contract: Contract, settings: Settings) {
  const isJson = settings.protocol === 'rest' || settings.protocol === 'webSocket';
  const copy = isJson ? asJson(contract.callback!, settings) : asSoap(contract, settings);
  return (outgoing: OutgoingCallback, events: LinkEvents): Promise<unknown> => {
    let settle!: (outcome: unknown) => void;
    const callback = copy(outgoing, (outcome) => settle(outcome));
    return new Promise((resolve, reject) => {
      settle = (outcome) => (Fault.is(outcome) ? reject(outcome) : resolve(outcome));
      // As on a wire, the client's handler never runs inside the service's.
      queueMicrotask(() => {
        events.calledBack(callback);
        if (!callback.answer) resolve(undefined);
      });
    });
  };
}

function asSoap(contract: Contract, settings: Settings): Copy {
  const { limits, format, reading: mode } = settings;
  const scopes = wcfScopes([contract]);
  const { operations } = mapWcfCallback(mapWcfContract(contract, scopes, format), scopes)!;
  const codecs = new WcfCodecs(scopes);
  const version = messageVersionOf('wsHttp');
  const pass = (message: OutgoingMessage) =>
    openWcfText(textOf(encodeWcfText(message)), version, limits);
  return ({ operation, input }, settle) => {
    const codec = codecs.of(
      operations.find(({ key }) => key === operation)!,
      version,
    );
    const write = (written: OutgoingMessage) => {
      const reply = codec.readReply(pass(written), { mode, onDropped() {} });
      return () => settle(Fault.is(reply) ? reply : resultIn(reply.values, codec.operation.source));
    };
    return incomingCallback(
      { message: pass(codec.request(input, { to: 'urn:memory' })), write },
      codec,
      settings,
    );
  };
}

function asJson(contract: Contract, { limits, reading: mode }: Settings): Copy {
  const state = { mode, limits, onDropped() {} };
  const pass = (text: string) => new JsonFrame(text, limits);
  return ({ operation: key, input }, settle) => {
    const frames = framesOf(contract).get(key)!;
    const call = pass(frames.writeCall('1', input));
    const answer = {
      result: (value: unknown) =>
        settle(frames.readResult(state, pass(frames.writeResult('1', value))).result),
      fault: (fault: Fault) => settle(frames.readFault(state, pass(frames.writeFault('1', fault)))),
    };
    const read = () => frames.readCall(state, call).input;
    return { key, read, answer: frames.operation.oneWay ? undefined : answer };
  };
}
