import {
  connectSession,
  type FramingTarget,
  type MessageChannel,
  type ServedSession,
} from '@samewire/channels';

/** One of the two servers behind a client's session. */
export interface Side {
  /** Gives a promise while the side is behind. */
  send(message: Uint8Array): Promise<void> | undefined;
  /** The client will send nothing more. */
  finish(): void;
  /** The host is stopping. */
  stop(): void;
  /** The client has gone. */
  abort(reason: Error): void;
  /** Resolves when its last call has run. */
  readonly finished: Promise<unknown>;
}

export interface SideEvents {
  /** It has taken the session. */
  opened(): void;
  /** Gives a promise while the client is behind. */
  message(bytes: Uint8Array): Promise<void> | undefined;
  /** Once: with nothing after a graceful end. */
  ended(failure: Error | undefined): void;
}

/** The endpoint here, which gets a channel of its own. */
export function localSide(
  open: (channel: MessageChannel) => ServedSession,
  client: Pick<MessageChannel, 'contentType' | 'socket'>,
  sharesClient: boolean,
  events: SideEvents,
): Side {
  let receiver: Parameters<MessageChannel['start']>[0] | undefined;
  let room: Promise<void> | undefined;
  let makeRoom = () => {};
  let settle!: (failure: Error | undefined) => void;
  const closed = new Promise<Error | undefined>((resolve) => (settle = resolve));
  void closed.then((failure) => (makeRoom(), events.ended(failure)));
  const session = open({
    contentType: client.contentType,
    socket: client.socket,
    sharesPeer: sharesClient,
    closed,
    start: (given) => ((receiver = given), events.opened()),
    send: events.message,
    pause: () => void (room ??= new Promise((resolve) => (makeRoom = resolve))),
    resume: () => ((room = undefined), makeRoom()),
    close: () => settle(undefined),
    abort: settle,
  });
  return {
    send: (message) => (
      receiver?.message(Buffer.from(message.buffer, message.byteOffset, message.length)),
      room
    ),
    finish: () => receiver?.ended(),
    stop: () => session.end(),
    abort: settle,
    finished: session.finished ?? closed,
  };
}

/** How long the old server may take to finish its calls, once the client has closed. */
const closeTimeoutMs = 2 ** 31 - 1;

/** A session with the old server. `connectTimeoutMs` covers its preamble. */
export function oldSide(target: FramingTarget, connectTimeoutMs: number, events: SideEvents): Side {
  const opening = connectSession({ ...target, signal: AbortSignal.timeout(connectTimeoutMs) }).then(
    (channel) => {
      channel.start({
        message(bytes) {
          const room = events.message(bytes);
          if (!room) return;
          channel.pause();
          void room.then(() => channel.resume());
        },
        ended: () => channel.close(),
      });
      events.opened();
      return channel;
    },
  );
  const later = (work: (channel: MessageChannel) => unknown) =>
    opening.then(work).then(
      () => {},
      () => {},
    );
  return {
    send: (message) => later((channel) => channel.send(message)),
    finish: () => void later((channel) => channel.close(closeTimeoutMs)),
    stop: () => void later((channel) => channel.close(closeTimeoutMs)),
    abort: (reason) => void later((channel) => channel.abort(reason)),
    finished: opening
      .then(
        ({ closed }) => closed,
        (error: Error) => error,
      )
      .then(events.ended),
  };
}
