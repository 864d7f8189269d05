import { getHeapStatistics } from 'node:v8';

/** A message up to this size never waits for room: its connection costs about as much. */
export const smallMessageBytes = 64 * 1024;

/** What is read from a message may take this many times its size, as `[{},{},…]` does. */
const worstExpansion = 64;
/** V8 collects before garbage alone fills this share, and the rest is room to read one more message. */
const tightShare = 0.6;
const heapBytes = getHeapStatistics().heap_size_limit;

/** Memory is the process's, so all of its endpoints and transports count together. */
let total = 0;
const waiting = new Set<() => boolean>();

/** The bytes of one message, counted against the process's budget until it is released. */
export class MessageHold {
  #bytes = 0;

  constructor(bytes = 0) {
    this.resize(bytes);
  }

  get bytes(): number {
    return this.#bytes;
  }

  resize(bytes: number): void {
    total += bytes - this.#bytes;
    this.#bytes = bytes;
  }

  release(): void {
    this.resize(0);
    for (const admit of waiting) if (!admit()) break;
  }
}

/** Whether the heap is nearly full, with enough messages in flight to be the cause. */
export function heapIsTight(): boolean {
  if (total * worstExpansion < heapBytes / 8) return false;
  return getHeapStatistics().used_heap_size > tightShare * heapBytes;
}

/** One message alone always has room, so that `maxMessageBytes` may be the larger limit. */
export function hasRoomFor(bytes: number, maxBufferedBytes: number, own?: MessageHold): boolean {
  const others = total - (own?.bytes ?? 0);
  return others === 0 || (others + bytes <= maxBufferedBytes && !heapIsTight());
}

/** Waits in line for room. It gives nothing if there is none within the time to receive a message. */
export function reserveRoom(
  bytes: number,
  limits: { readonly maxBufferedBytes: number; readonly receiveTimeoutMs: number },
): Promise<MessageHold | undefined> {
  return new Promise((resolve) => {
    const leave = (hold?: MessageHold) => {
      waiting.delete(admit);
      clearTimeout(timer);
      resolve(hold);
    };
    const admit = () => {
      const fits = hasRoomFor(bytes, limits.maxBufferedBytes);
      if (fits) leave(new MessageHold(bytes));
      return fits;
    };
    const timer = setTimeout(leave, limits.receiveTimeoutMs).unref();
    if (waiting.add(admit).size === 1) admit();
  });
}
