import type { Socket } from 'node:net';
import {
  ChannelError,
  connectWebSocket,
  FramingFault,
  HandshakeRefused,
  type MessageChannel,
} from '@samewire/channels';
import { jsonSubprotocol } from '@samewire/codecs';
import type { clientTls } from '@samewire/security';
import type { OpenSocket } from './json-protocol.js';
import { type Link, OpenFailure } from './link.js';

/** Certificates that have been read and checked. */
export type LoadedTls = ReturnType<typeof clientTls>;

/** The service finishes the one-way calls that have come before it ends its side. */
const closeTimeoutMs = 10_000;

/** Starts a channel. `message` may throw, which drops it. */
export function startLink(
  channel: MessageChannel,
  message: (bytes: Buffer) => void,
  ended: (failure: Error | undefined) => void,
): Link {
  void channel.closed.then(ended);
  channel.start({ message, ended: () => channel.close() });
  return {
    close: () => channel.close(closeTimeoutMs),
    abort: () => channel.abort(new ChannelError('The channel was aborted.')),
    hold: (held) => void (channel.socket as Socket)[held ? 'ref' : 'unref'](),
  };
}

/** Opens WebSockets of the JSON protocol. */
export function nodeSockets(maxMessageBytes: number, tls: LoadedTls | undefined): OpenSocket {
  return async ({ url, headers, signal, message, closed }) => {
    const channel = await connectWebSocket({
      url: url.href,
      subprotocol: jsonSubprotocol,
      contentType: 'application/json',
      text: true,
      headers: Object.fromEntries(headers),
      ...{ maxMessageBytes, tls, signal },
    }).catch(failToOpen);
    const link = startLink(channel, (bytes) => message(bytes.toString()), closed);
    return { ...link, send: (text) => channel.send(Buffer.from(text)) };
  };
}

const passingCodes =
  /^(ECONN\w+|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|EAI_AGAIN|EAGAIN|EPIPE|ENOENT)$/;
const passingFaults = ['ConnectionDispatchFailed', 'EndpointUnavailable'];

/** Says whether another try could help. With a wrong name, address or certificate it cannot. */
export function openFailureOf(cause: Error): OpenFailure {
  const { message } = cause;
  if (cause instanceof HandshakeRefused) {
    return new OpenFailure(message, { status: cause.status, cause });
  }
  if (cause instanceof FramingFault) {
    if (cause.fault === 'ServerTooBusy') return new OpenFailure(message, { status: 503, cause });
    return new OpenFailure(message, { transient: passingFaults.includes(cause.fault), cause });
  }
  const code = codeOf(cause);
  return new OpenFailure(message, { transient: !code || passingCodes.test(code), cause });
}

export function failToOpen(cause: Error): never {
  throw openFailureOf(cause);
}

function codeOf(error: unknown): string | undefined {
  const { code, cause } = Object(error) as { code?: string; cause?: unknown };
  return code ?? (cause === undefined ? undefined : codeOf(cause));
}
