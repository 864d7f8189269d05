import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { interopFolder } from '../folders.js';

export const root = join(interopFolder, '..', '..');
export const command = join(root, 'dist', 'lib', 'cli', 'main.js');
export const run = promisify(execFile);

/** `samewire serve` ended without listening. */
export class NotServed extends Error {
  readonly status: number | null;
  readonly output: string;

  constructor(status: number | null, output: string) {
    super(`samewire serve ended.\n${output}`);
    this.status = status;
    this.output = output;
  }
}

/** Runs `samewire serve --mock`, and gives `use` the first address that it prints. */
export async function whileServing<Result>(
  args: readonly string[],
  use: (address: string) => Promise<Result>,
): Promise<Result> {
  const host = spawn(process.execPath, [command, 'serve', ...args, '--mock', '--port', '0'], {
    env: { ...process.env, HOST: '127.0.0.1' },
  });
  const closed = once(host, 'close');
  let output = '';
  host.stderr.on('data', (chunk) => (output += chunk));
  try {
    const address = await new Promise<string>((resolve, reject) => {
      host.stdout.on('data', (chunk) => {
        const found = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec((output += chunk));
        if (found) resolve(found[0]);
      });
      void closed.then(() => reject(new NotServed(host.exitCode, output)));
    });
    return await use(address);
  } finally {
    host.kill();
    await closed;
  }
}
