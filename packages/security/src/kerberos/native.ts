import { createRequire } from 'node:module';

// koffi is optional, so even its types are not imported.

export interface Native {
  (...args: unknown[]): number;
  /** Runs on a worker thread, and takes a callback last. */
  async(...args: unknown[]): void;
}

interface Koffi {
  load(name: string): { func(name: string, result: unknown, parameters: unknown[]): Native };
  struct(members: Record<string, unknown>): unknown;
  pointer(type: unknown): unknown;
  out(type: unknown): unknown;
  inout(type: unknown): unknown;
  decode(pointer: unknown, type: unknown, length?: number): unknown;
  address(buffer: Buffer): bigint;
}

export function loadKoffi(): Koffi {
  try {
    return createRequire(import.meta.url)('koffi') as Koffi;
  } catch (cause) {
    throw new Error(
      'Kerberos needs the optional package koffi, which cannot be loaded. Install Samewire ' +
        'with its optional dependencies.',
      { cause },
    );
  }
}

/** For a call that may wait for the KDC. */
export function offThread(call: Native, ...args: unknown[]): Promise<number> {
  return new Promise((resolve, reject) =>
    call.async(...args, (error: unknown, status: number) =>
      error ? reject(error) : resolve(status),
    ),
  );
}
