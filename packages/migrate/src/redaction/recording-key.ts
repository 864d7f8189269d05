import { createHmac, randomBytes } from 'node:crypto';
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/**
 * The key of one recording's stand-ins. Without it, nobody can test a guess against them. It comes
 * from a key in the user's profile, so it outlasts a restart and never travels with the recording.
 */
export function recordingKey(file: string, warn: (message: string) => void): Buffer {
  try {
    return createHmac('sha256', profileKey()).update(resolve(file)).digest();
  } catch (error) {
    warn(
      `The stand-ins for secrets in ${file} will change at each start, since their key cannot be ` +
        `kept (${(error as Error).message}). Set XDG_STATE_HOME to a folder that can be written.`,
    );
    return randomBytes(32);
  }
}

function profileKey(): Buffer {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const folder = XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), '.local', 'state');
  const path = join(folder, 'samewire', 'recording-key-1');
  const read = () => {
    const key = readFileSync(path);
    if (key.length < 32) throw new Error(`${path} is cut short; delete it`);
    return key;
  };
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  // By way of a link, so that a process that starts at the same time never reads half a key.
  const draft = `${path}.${randomBytes(6).toString('hex')}`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, randomBytes(32), { mode: 0o600 });
    linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft, { force: true });
  }
  return read();
}
