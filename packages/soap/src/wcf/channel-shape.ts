import type { Contract } from '@samewire/core';
import { type Binding, type BindingOptions, bindingOptions, type Transport } from './binding.js';

/** How a contract's messages travel on a binding, with WCF's defaults applied. */
export interface ChannelShape {
  readonly transport: Transport;
  readonly encoding: NonNullable<BindingOptions['encoding']>;
  readonly transferMode: NonNullable<BindingOptions['transferMode']>;
  readonly webSocket: boolean;
  /** A session is also what carries callbacks. */
  readonly session: boolean;
}

export function channelShapeOf(binding: Binding, contract: Contract): ChannelShape {
  const options = bindingOptions(binding);
  const { kind, transferMode = 'buffered' } = options;
  const named = kind === 'netTcp' ? 'tcp' : kind === 'netNamedPipe' ? 'pipe' : undefined;
  const transport = named ?? options.transport ?? 'http';
  const { encoding = named || kind === 'netHttp' ? 'binary' : 'text' } = options;
  const { webSockets = kind === 'netHttp' ? 'whenDuplex' : 'never' } = options;
  const needsSession = contract.callback !== undefined || contract.sessionMode === 'required';
  const webSocket =
    transport === 'http' && (webSockets === 'always' || (webSockets !== 'never' && needsSession));
  const session = transport === 'http' ? webSocket : transferMode === 'buffered';
  return { transport, encoding, transferMode, webSocket, session };
}

/** Why the contract cannot be on the binding, if it cannot. */
export function sessionMismatch(binding: Binding, contract: Contract): string | undefined {
  const { session, transport, transferMode } = channelShapeOf(binding, contract);
  const { kind } = bindingOptions(binding);
  const named = transport !== 'http' && !session ? `${kind} in ${transferMode} mode` : kind;
  const advice = 'Use buffered netTcp or netNamedPipe, or netHttp with WebSockets.';
  if (!session && contract.callback) {
    return `${contract.name} has a callback contract, but ${named} is not duplex. ${advice}`;
  }
  if (!session && contract.sessionMode === 'required') {
    return `${contract.name} requires a session, but ${named} has none. ${advice}`;
  }
  if (session && contract.sessionMode === 'notAllowed') {
    return `${contract.name} does not allow a session, but ${named} always has one here. Use an HTTP binding, or the transferMode 'streamed'.`;
  }
  return undefined;
}
