import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collect = (options: { type: 'minor' }) => void;

const bytesBetweenCollections = 2 * 1024 * 1024;

let passed = 0;
let collect: Collect | undefined;

/**
 * Told of each chunk of a stream. Chunks lie outside the heap, so V8 would let some 60 MB of spent
 * ones pile up. A collection of the young generation frees them, and is too short to be felt.
 */
export function chunkPassed(chunk: Uint8Array | undefined): void {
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
