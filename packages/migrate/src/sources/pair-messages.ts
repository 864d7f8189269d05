import type { LoggedMessage } from './logged-message.js';

/** The records of one call: at most two of its request, and two of its reply. */
export interface LoggedCall {
  readonly requests: LoggedMessage[];
  readonly replies: LoggedMessage[];
  /** Calls overlapped, and nothing in the log says which reply is whose. */
  unsure: boolean;
}

const mostOpen = 500;
const mostCharacters = 16 * 1024 * 1024;

/** Pairs a log's messages, and gives the calls in the order of their requests. */
export class MessagePairs {
  readonly #open: LoggedCall[] = [];
  #characters = 0;

  /** Says whether the message has a place: a reply has none if its request is not in the log. */
  add(message: LoggedMessage): boolean {
    const call =
      message.role === 'request' ? this.#callOfRequest(message) : this.#callOfReply(message);
    if (!call) return false;
    (message.role === 'request' ? call.requests : call.replies).push(message);
    this.#characters += message.text.length;
    return true;
  }

  /** The oldest calls, for which no more is awaited. */
  *take(all = false): Generator<LoggedCall> {
    const isFull = () =>
      this.#open.length > mostOpen || (this.#characters > mostCharacters && this.#open.length > 1);
    while (this.#open.length > 0 && (all || isFull())) {
      const call = this.#open.shift()!;
      for (const { text } of [...call.requests, ...call.replies]) this.#characters -= text.length;
      yield call;
    }
  }

  #callOfRequest(message: LoggedMessage): LoggedCall {
    const twins = isSecondRecord(message)
      ? this.#related(
          message,
          ({ requests, replies }) => replies.length === 0 && isTwin(requests, message),
        )
      : [];
    const twin = narrow(twins, message).at(-1);
    if (twin) return twin;
    const call = { requests: [], replies: [], unsure: false };
    this.#open.push(call);
    return call;
  }

  #callOfReply(message: LoggedMessage): LoggedCall | undefined {
    if (isSecondRecord(message)) {
      const twins = this.#related(message, ({ replies }) => isTwin(replies, message));
      if (twins.length > 0) return narrow(twins, message).at(-1);
    }
    let waiting = this.#related(
      message,
      ({ requests, replies }) => replies.length === 0 && !requests.some(({ oneWay }) => oneWay),
    );
    const answers = ({ requests }: LoggedCall) =>
      `${requests[0]!.action}Response` === message.action;
    if (waiting.some(answers)) waiting = waiting.filter(answers);
    waiting = narrow(waiting, message);
    if (waiting.length > 1) for (const call of waiting) call.unsure = true;
    return waiting[0];
  }

  #related(
    { side, process, callId }: LoggedMessage,
    test: (call: LoggedCall) => boolean,
  ): LoggedCall[] {
    return this.#open.filter((call) => {
      if (!test(call)) return false;
      const first = call.requests[0]!;
      const otherId = callId !== undefined && first.callId !== undefined && first.callId !== callId;
      return first.side === side && first.process === process && !otherId;
    });
  }
}

/** What comes in is logged by the transport first, and what goes out by the service first. */
function isSecondRecord({ role, side, level }: LoggedMessage): boolean {
  const comesIn = (role === 'request') === (side === 'service');
  return comesIn === (level === 'service');
}

function isTwin(earlier: readonly LoggedMessage[], message: LoggedMessage): boolean {
  const [first] = earlier;
  if (!first || earlier.length > 1 || first.level === message.level) return false;
  if (first.callId !== undefined && first.callId === message.callId) return true;
  const agree = (key: 'print' | 'action') =>
    !first[key] || !message[key] || first[key] === message[key];
  return agree('print') && agree('action');
}

/** By the surest sign first. A sign that no call shares says nothing. */
function narrow(calls: LoggedCall[], message: LoggedMessage): LoggedCall[] {
  for (const sign of ['callId', 'activity', 'thread'] as const) {
    if (calls.length < 2 || message[sign] === undefined) continue;
    const shares = (each: LoggedMessage) => each[sign] === message[sign];
    const sharing = calls.filter(
      ({ requests, replies }) => requests.some(shares) || replies.some(shares),
    );
    if (sharing.length > 0) calls = sharing;
  }
  return calls;
}
