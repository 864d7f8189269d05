import { constants } from 'node:fs';
import { access, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Gives `fallback` where there is no such file. */
export function orIfMissing<Value>(fallback: Value): (error: NodeJS.ErrnoException) => Value {
  return (error) => {
    if (error.code === 'ENOENT') return fallback;
    throw error;
  };
}

/** Readers, and a crash, find all of the old bytes or all of the new. The caller holds a lock. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const old = await stat(path).catch(orIfMissing(undefined));
  // A rename would replace even a file that its owner has made read-only.
  if (old) await access(path, constants.W_OK);
  const draft = `${path}.new`;
  await rm(draft, { force: true });
  const file = await open(draft, 'wx', old?.mode);
  try {
    try {
      if (old) await file.chmod(old.mode);
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  // The rename has happened, whether or not this system can flush a folder; Windows cannot.
  await flush(dirname(path)).catch(() => {});
}

async function flush(path: string): Promise<void> {
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
