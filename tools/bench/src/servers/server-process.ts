import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Launch {
  readonly command: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

export interface ServerProcess {
  readonly port: number;
  /** Resident memory now, or at its peak. Only Linux tells. */
  memoryMb(kind: 'now' | 'peak'): number | undefined;
  stop(): Promise<void>;
}

/** Starts a server that prints `listening on ORIGIN`. With no `core`, it shares this process's. */
export async function startServer({ command, env }: Launch, core?: number): Promise<ServerProcess> {
  const [program, ...args] =
    core === undefined ? command : ['taskset', '-c', `${core}`, ...command];
  const child = spawn(program!, args, {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 2],
  });
  const closed = new Promise((resolve) => child.once('close', resolve));
  const port = await new Promise<number>((resolve, reject) => {
    let output = '';
    child.stdout!.on('data', (chunk) => {
      const found = /listening on \S+:(\d+)\/?\r?\n/.exec((output += chunk));
      if (found) resolve(Number(found[1]));
    });
    child.once('error', reject);
    void closed.then(() => reject(new Error(`${command.join(' ')} ended before it listened.`)));
  });
  return {
    port,
    memoryMb(kind) {
      const kib = statusOf(child.pid!, kind === 'now' ? 'VmRSS' : 'VmHWM');
      return kib === undefined ? undefined : (parseInt(kib) * 1024) / 1e6;
    },
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}

/** Keeps this process to one core, and gives another for the servers, where that can be done. */
export function divideCores(): number | undefined {
  const cores = (statusOf(process.pid, 'Cpus_allowed_list') ?? '').match(/\d+/g) ?? [];
  if (cores.length < 2) return undefined;
  const { status } = spawnSync('taskset', ['-a', '-cp', cores[0]!, `${process.pid}`]);
  return status === 0 ? Number(cores.at(-1)) : undefined;
}

function statusOf(pid: number, field: string): string | undefined {
  if (process.platform !== 'linux') return undefined;
  const status = readFileSync(`/proc/${pid}/status`, 'latin1');
  return new RegExp(`^${field}:\\s*(.+)`, 'm').exec(status)?.[1];
}
