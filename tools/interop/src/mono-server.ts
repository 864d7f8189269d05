import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder, servicesFolder } from './folders.js';

// A zone with an offset and daylight saving, so that conversions to local time show.
const timeZone = 'America/New_York';

/** Whether the server's zone is on standard time today. */
export function isWinter(): boolean {
  return new Date().toLocaleString('en-US', { timeZone, timeZoneName: 'short' }).endsWith('EST');
}

export interface MonoServer {
  /** Such as `http://127.0.0.1:41234`. */
  readonly origin: string;
  stop(): Promise<void>;
}

/** Serves a folder of `.asmx` files through Mono's ASP.NET runtime on a free loopback port. */
export async function startMonoServer(folder = servicesFolder): Promise<MonoServer> {
  const port = await freePort();
  const scratch = await mkdtemp(join(tmpdir(), 'samewire-mono-'));
  const child = spawn(join(interopFolder, 'mono-asmx', 'serve'), [folder, String(port)], {
    env: { ...process.env, TZ: timeZone, TMPDIR: scratch },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = new Promise((resolve) => child.once('close', resolve));
  const stop = async () => {
    child.kill();
    await closed;
    await rm(scratch, { recursive: true, force: true });
  };

  let output = '';
  try {
    await new Promise<void>((resolve, reject) => {
      child.stderr.on('data', (chunk) => (output += chunk));
      child.stdout.on('data', (chunk) => {
        output += chunk;
        if (output.includes('listening on')) resolve();
      });
      child.once('error', reject);
      child.once('close', () =>
        reject(new Error(`Mono's ASMX server did not start; is mono-devel installed?\n${output}`)),
      );
    });
  } catch (error) {
    await stop();
    throw error;
  }
  return { origin: `http://127.0.0.1:${port}`, stop };
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
