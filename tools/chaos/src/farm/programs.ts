import { type ChildProcess, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A child process on the loopback address. */
export class Program {
  /** All that it has printed, on either stream. */
  output = '';
  /** Gives the exit status, which is null if a signal ended it. */
  readonly ended: Promise<number | null>;
  readonly #child: ChildProcess;

  constructor(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
    const path = `${process.env.PATH}${process.platform === 'win32' ? '' : ':/usr/sbin'}`;
    const unset = { REDIS_URL: '', REDIS_PREFIX: '', WORKERS: '' };
    const child = spawn(command, args, { env: { ...process.env, PATH: path, ...unset, ...env } });
    for (const pipe of [child.stdout, child.stderr]) {
      pipe.setEncoding('utf8').on('data', (chunk: string) => (this.output += chunk));
    }
    const stop = () => child.kill();
    process.once('exit', stop);
    child.on('error', ({ message }) => (this.output += message));
    this.#child = child;
    this.ended = new Promise((resolve) => child.on('close', resolve));
    void this.ended.then(() => process.off('exit', stop));
  }

  /** Waits until its output matches. */
  async says(pattern: RegExp): Promise<RegExpExecArray> {
    let over = false;
    void this.ended.then(() => (over = true));
    await until(`${pattern}`, () => over || pattern.test(this.output));
    const found = pattern.exec(this.output);
    if (found) return found;
    throw new Error(`${this.#child.spawnfile} ended without saying ${pattern}:\n${this.output}`);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.#child.kill(signal);
    return this.ended;
  }
}

export async function until(what: string, holds: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 50_000; !(await holds()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}.`);
  }
}

const taken = new Set<number>();

/** Below the ports that the system hands out, so that it stays free while its server restarts. */
export async function steadyPort(): Promise<number> {
  for (;;) {
    const port = randomInt(20_000, 30_000);
    if (taken.has(port)) continue;
    taken.add(port);
    const server = createServer().listen(port, '127.0.0.1');
    if (await once(server, 'listening').catch(() => false)) {
      await once(server.close(), 'close');
      return port;
    }
  }
}

export interface Place {
  readonly root: string;
  /** For the database, and the files of Redis and nginx. */
  readonly folder: string;
}

export function serveFarm({ root, folder }: Place, args: readonly string[], env = {}): Program {
  const command = join(root, 'dist', 'lib', 'cli', 'main.js');
  const config = join(root, 'tools', 'chaos', 'fixtures', 'farm.config.ts');
  const settings = { DATABASE: join(folder, 'farm.db'), ...env };
  return new Program(process.execPath, [command, 'serve', config, ...args], settings);
}

export async function addressesOf(farm: Program): Promise<{ origin: string; tcp: string }> {
  const [, tcp, origin] = await farm.says(/at (net\.tcp:\S+)\n[^]*with POST (\S+)\/transactions\n/);
  return { origin: origin!, tcp: tcp! };
}

/** With the settings that docs/guides/deploying.md asks for. */
export async function startRedis({ folder }: Place, port: number, ...more: string[]) {
  const place = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder];
  const settings = ['--appendonly', 'yes', '--maxmemory-policy', 'noeviction'];
  const redis = new Program('redis-server', [...place, ...settings, ...more]);
  await redis.says(/Ready to accept connections/);
  return redis;
}

/** With deploy/nginx.conf, in which only the ports are changed: its own first. */
export async function startNginx({ root, folder }: Place, ports: readonly number[]) {
  const site = readFileSync(join(root, 'deploy', 'nginx.conf'), 'utf8').replace(
    /:809(\d)\b/g,
    (_, index: string) => `:${ports[Number(index)]}`,
  );
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const file = join(folder, 'nginx.conf');
  const main = 'daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}';
  writeFileSync(file, `${main}\nhttp {\naccess_log off;\n${temporary.join('\n')}\n${site}}\n`);
  const nginx = new Program('nginx', ['-p', folder, '-c', file, '-e', 'stderr']);
  // It has bound its port by then.
  await nginx.says(/getrlimit/);
  return nginx;
}
