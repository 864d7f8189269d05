import type { Duplex } from 'node:stream';
import type { ChannelLimits, MessageChannel, ServedSession } from '../message-channel.js';
import type { StreamUpgrade } from './connection.js';
import type { StreamedMessage } from './unsized-message.js';

/** What a listener hands a connection to, once its preamble has named it. */
export type FramingEndpoint = SessionEndpoint | StreamedEndpoint;

interface EndpointBase {
  readonly limits: ChannelLimits;
  /** With one, a client must ask for it. Without, every upgrade is refused. */
  readonly upgrade?: StreamUpgrade | undefined;
  accepts(contentType: string): boolean;
  /** Runs after the upgrade and before the client may send. It rejects to refuse the client. */
  admit?(socket: Duplex): Promise<void>;
}

/** WCF's buffered transfer mode. */
export interface SessionEndpoint extends EndpointBase {
  readonly mode: 'duplex';
  open(channel: MessageChannel, via: URL): ServedSession;
}

/** WCF's streamed transfer modes: one request and at most one reply for each preamble. */
export interface StreamedEndpoint extends EndpointBase {
  readonly mode: 'singleton';
  /** When it resolves, what is left of the request is skipped. If it rejects, the connection closes. */
  serve(request: StreamedRequest): Promise<void>;
}

export interface StreamedRequest {
  readonly via: URL;
  readonly contentType: string;
  readonly socket: Duplex;
  readonly body: AsyncIterable<Buffer>;
  /** Aborted if the client goes before it has been answered. */
  readonly signal: AbortSignal;
  /** With no message, this only lets a one-way caller go on. */
  reply(message?: StreamedMessage): Promise<void>;
}
