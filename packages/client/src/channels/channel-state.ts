/** As .NET's `CommunicationState`. */
export type ChannelState = 'created' | 'opening' | 'opened' | 'closing' | 'closed' | 'faulted';

/** The connection behind a client whose binding has sessions. */
export interface ClientChannel {
  readonly state: ChannelState;
  /** Why the last session, or the last try at one, failed. None while a session is open. */
  readonly error: Error | undefined;
  /** Whether the client has lost its session and is trying to open another. */
  readonly reconnecting: boolean;
  /** The service's `context.channel.id`, on a JSON WebSocket and in memory. */
  readonly sessionId: string | undefined;
  /** Calls `listener` at each change, until the function that this returns is called. */
  watch(listener: (state: ChannelState) => void): () => void;
  /** Opens it now, without waiting for a call or for the next try. Rejects if this try fails. */
  open(): Promise<void>;
  /** Drops the connection, with the calls in progress. The channel is then closed for good. */
  abort(): void;
}
