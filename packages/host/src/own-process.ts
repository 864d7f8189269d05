import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { defaultLogger, logError, streamHooks } from '@samewire/runtime';

type Collect = (options: { type: 'minor' }) => void;

const bytesBetweenCollections = 2 * 1024 * 1024;

let passed = 0;
let collect: Collect | undefined;

/**
 * Changes the whole process, so only a program that owns it may call this. It logs what a handler
 * leaves behind, where Node would end the process and every other call with it, and it frees the
 * spent chunks of streams early. A second call changes nothing.
 */
export function ownProcess(): void {
  process.off('unhandledRejection', logRejection).on('unhandledRejection', logRejection);
  process.off('uncaughtException', logException).on('uncaughtException', logException);
  streamHooks.chunkPassed = chunkPassed;
}

function logRejection(error: unknown): void {
  logError(defaultLogger(), error, 'A promise was rejected, and nothing awaited it.');
}

function logException(error: unknown): void {
  logError(defaultLogger(), error, 'A timer or a callback threw, and nothing caught it.');
}

/**
 * Chunks lie outside the heap, so V8 would let some 60 MB of spent ones pile up. A collection of the
 * young generation frees them, and is too short to be felt.
 */
function chunkPassed(chunk: Uint8Array | undefined): void {
  if ((passed += chunk?.length ?? 0) < bytesBetweenCollections) return;
  passed = 0;
  (collect ??= collector())({ type: 'minor' });
}

/** The flag gives `gc` to contexts that are made while it is on, and so not to the program's. */
function collector(): Collect {
  if (globalThis.gc) return globalThis.gc as Collect;
  setFlagsFromString('--expose-gc');
  const found = runInNewContext('globalThis.gc') as Collect | undefined;
  setFlagsFromString('--no-expose-gc');
  return found ?? (() => {});
}
