import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isPrivateUrl } from '@samewire/client';

export const hostNames = ['legacy', 'modern'] as const;
export type HostName = (typeof hostNames)[number];

export const user = 'demo';

/** Each host's origin. */
export interface Hosts extends Readonly<Record<HostName, string>> {
  /** The demo user's, for the agent service. */
  readonly password: string | undefined;
  close(): Promise<void>;
}

/** The running hosts that the environment names, if it does. */
export function givenHosts(env: NodeJS.ProcessEnv): Hosts | undefined {
  if (!env.SMOKE_LEGACY_URL && !env.SMOKE_MODERN_URL) return undefined;
  const [legacy, modern] = hostNames.map((name) => {
    const text = env[`SMOKE_${name.toUpperCase()}_URL`] ?? '';
    if (/^https?:\/\/[^/?#@]+\/?$/i.test(text) && URL.canParse(text)) return new URL(text).origin;
    throw new Error(`The ${name} host's URL must be an origin, such as http://127.0.0.1:8080.`);
  }) as [string, string];
  const password = env.DEMO_PASSWORD || undefined;
  if (password && ![legacy, modern].every((each) => isPrivateUrl(new URL(each))))
    throw new Error('DEMO_PASSWORD is sent over HTTPS or to this machine only. Leave it out.');
  return { legacy, modern, password, close: async () => {} };
}

/** The built hosts as two processes, on free ports and a new SQLite file. */
export async function startHosts(root: string): Promise<Hosts & { readonly database: string }> {
  const folder = await mkdtemp(join(tmpdir(), 'samewire-smoke-'));
  const database = join(folder, 'samewire.db');
  const password = randomBytes(16).toString('hex');
  // None of the developer's own settings may reach them.
  const { PATH, SystemRoot, TZ } = process.env;
  const ports = { LEGACY_PORT: '0', MODERN_PORT: '0', TCP_PORT: '0' };
  const env = { PATH, SystemRoot, TZ, ...ports, DATABASE: database, DEMO_PASSWORD: password };
  const started = hostNames.map((name) => startProcess(root, name, env));
  async function close() {
    await Promise.all(started.map(({ stop }) => stop()));
    await rm(folder, { recursive: true, force: true });
  }
  try {
    const [legacy, modern] = await Promise.all(started.map(({ origin }) => origin));
    return { legacy: legacy!, modern: modern!, password, database, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function startProcess(root: string, name: HostName, env: NodeJS.ProcessEnv) {
  const main = join(root, 'dist', 'private', `${name}-host`, 'main.js');
  const child = spawn(process.execPath, [main], { env });
  const closed = once(child, 'close');
  let output = '';
  const origin = new Promise<string>((resolve, reject) => {
    for (const pipe of [child.stdout, child.stderr]) {
      pipe.on('data', (chunk: Buffer) => {
        const found = /listening on (http\S+)\n/.exec((output += chunk));
        if (found) resolve(found[1]!);
      });
    }
    closed.then(() => reject(new Error(`The ${name} host did not start:\n${output}`)), reject);
  });
  return { origin, stop: () => (child.kill(), closed) };
}
