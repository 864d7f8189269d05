import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ByteStream } from '@samewire/core';

/** A whole upload, which can be read at the disk's speed. */
export interface Spooled {
  readonly size: number;
  pieces(pieceBytes: number): AsyncGenerator<Buffer>;
}

/**
 * Takes a stream into a temporary file, and only then calls `use`. A transaction that waited for a
 * slow caller would hold its locks all that time, and on SQLite stop every other writer.
 */
export async function spooled<Result>(
  content: ByteStream,
  use: (upload: Spooled) => Promise<Result>,
): Promise<Result> {
  const path = join(tmpdir(), `samewire-upload-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  try {
    // With no name it goes when it is closed, also if the process is killed.
    await unlink(path);
    let size = 0;
    for await (const chunk of content) {
      await file.appendFile(chunk);
      size += chunk.length;
    }
    async function* pieces(pieceBytes: number) {
      for (let at = 0; at < size;) {
        const { buffer, bytesRead } = await file.read(
          Buffer.allocUnsafe(pieceBytes),
          0,
          pieceBytes,
          at,
        );
        if (bytesRead === 0) throw new Error('The temporary file of an upload has lost its end.');
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    }
    return await use({ size, pieces });
  } finally {
    await file.close();
  }
}
