import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export type HostName = 'legacy' | 'modern';

const startMs = 60_000;

/** One of the built hosts as a child process on the loopback address. It keeps its first port. */
export class HostProcess {
  readonly name: HostName;
  origin = '';
  listening = false;
  /** The end of what it has printed. */
  output = '';
  readonly #main: string;
  readonly #env: NodeJS.ProcessEnv;
  #child: ChildProcess | undefined;

  constructor(root: string, name: HostName, env: NodeJS.ProcessEnv) {
    this.name = name;
    this.#main = join(root, 'dist', 'private', `${name}-host`, 'main.js');
    this.#env = { ...process.env, CONTACTS_FILE: '', ...env, HOST: '127.0.0.1' };
  }

  async start(): Promise<void> {
    const port = this.origin ? new URL(this.origin).port : '0';
    const env = { ...this.#env, LEGACY_PORT: port, MODERN_PORT: port, TCP_PORT: '0' };
    const child = (this.#child = spawn(process.execPath, [this.#main], { env }));
    const kill = () => child.kill('SIGKILL');
    const late = setTimeout(kill, startMs);
    process.once('exit', kill);
    this.output = '';
    this.origin = await new Promise<string>((resolve, reject) => {
      const hear = (chunk: string) => {
        this.output = (this.output + chunk).slice(-20_000);
        const origin = /listening on (\S+)\n/.exec(this.output)?.[1];
        if (origin) resolve(origin);
      };
      for (const pipe of [child.stdout, child.stderr]) pipe.setEncoding('utf8').on('data', hear);
      child.on('error', reject).on('close', () => {
        this.listening = false;
        process.off('exit', kill);
        reject(new Error(`The ${this.name} host did not start:\n${this.output}`));
      });
    }).finally(() => clearTimeout(late));
    this.listening = true;
  }

  /** Gives the exit status, which is null for a process that a signal ended. */
  async kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null | undefined> {
    const child = this.#child;
    this.#child = undefined;
    this.listening = false;
    if (child?.kill(signal)) await once(child, 'close');
    return child?.exitCode;
  }
}
