// The requests that arrive in one turn of the event loop are handled back to back, and their answers
// then written back to back. Small calls take a third less CPU than with system calls between them.
import { AsyncResource } from 'node:async_hooks';

/** An answer waits for further handlers only while the batch has taken less than this. */
const longestHoldMs = 1;

/** Keeps its caller's async context, which the shared immediate would replace with the first one's. */
class Work extends AsyncResource {
  readonly run: () => void;

  constructor(run: () => void) {
    super('SamewireRequest');
    this.run = run;
  }
}

let waiting: Work[] = [];
/** Set while a batch runs. */
let held: (() => void)[] | undefined;

/** As `setImmediate`, with one immediate for all the requests of this turn. */
export function afterThisTurn(run: () => void): void {
  if (waiting.push(new Work(run)) === 1) setImmediate(runBatch);
}

/** Calls `write` with the other answers of the running batch, or at once if none runs. */
export function withThisBatch(write: () => void): void {
  if (held) held.push(write);
  else write();
}

function runBatch(): void {
  const batch = waiting;
  waiting = [];
  if (batch.length === 1) return batch[0]!.runInAsyncScope(batch[0]!.run);
  let since = performance.now();
  for (const work of batch) {
    held ??= [];
    isolated(() => work.runInAsyncScope(work.run));
    const now = performance.now();
    if (now - since < longestHoldMs) continue;
    writeHeld();
    since = now;
  }
  writeHeld();
}

function writeHeld(): void {
  const writes = held;
  held = undefined;
  writes?.forEach(isolated);
}

/** An error stays an uncaught one, but the other requests are still served. */
function isolated(work: () => void): void {
  try {
    work();
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}
