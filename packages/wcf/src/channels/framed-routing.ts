import { Fault } from '@samewire/core';
import type { FramedRouting } from '@samewire/http';
import { type Binding, bindingOptions, encodeWcfText, faultMessage } from '@samewire/soap';
import type { Listener } from '../listener.js';

/** What a fallback or a recorder in front of a net.tcp listener needs to know of it. */
export function framedRouting(listener: Listener, binding: Binding): FramedRouting {
  const { served, shape, version, layers, settings } = listener;
  const { kind, security, clientCredential, ...options } = bindingOptions(binding);
  const hasToken = security === 'transportWithMessageCredential';
  const { secureConversation = kind === 'netTcp' } = options;
  // Any other layer has messages of its own, or changes the calls.
  const isPlain =
    layers.length === Number(hasToken) + Number(settings.inspectors !== undefined) &&
    !(hasToken && (secureConversation || clientCredential !== 'userName'));
  const contracts = served.map(({ contract }) => contract.contract);
  const isBound = security === 'transport' && (clientCredential ?? 'none') !== 'none';
  return {
    operations: served.flatMap(({ service, contract }) =>
      contract.operations.map(({ key }) => ({ service, operation: key })),
    ),
    intent(action) {
      const target = listener.find(action);
      return target && { service: target.service, operation: target.operation.key };
    },
    unreadable: !shape.session
      ? 'its transfer mode is streamed'
      : isPlain
        ? undefined
        : 'its binding has message security, a secure conversation or a reliable session',
    boundIdentity: isBound
      ? `${clientCredential} credentials hold for one connection only`
      : undefined,
    state: contracts.some(({ callback }) => callback)
      ? 'its contract has callbacks'
      : contracts.some(({ sessionMode }) => sessionMode === 'required')
        ? 'its contract requires a session'
        : undefined,
    fault(message, messageId) {
      const text = encodeWcfText(faultMessage(new Fault(message), version, { messageId }));
      return typeof text === 'string' ? text : Buffer.from(text).toString();
    },
  };
}
