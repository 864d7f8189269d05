import { closeSync, fchmodSync, fstatSync, openSync, writeFileSync } from 'node:fs';

/** For a file with customers' data: only its owner can read it, also if it was there before. */
export function writePrivate(file: string, text: string): void {
  const descriptor = openSync(file, 'w', 0o600);
  try {
    if (fstatSync(descriptor).isFile()) fchmodSync(descriptor, 0o600);
    writeFileSync(descriptor, text);
  } finally {
    closeSync(descriptor);
  }
}
