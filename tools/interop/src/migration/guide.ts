import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';

const root = join(interopFolder, '../..');

/** A process, and all that it has printed. */
export function watched(command: string, args: string[], cwd: string, env = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  let output = '';
  const ended = once(child, 'close').then(([status]) => ({ status: status as number, output }));
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (chunk: string) => (output += chunk));
  }
  /** Waits for `pattern` in what comes from now on. */
  async function prints(pattern: RegExp): Promise<string> {
    for (const from = output.length; ;) {
      const found = pattern.exec(output.slice(from));
      if (found) return found[0];
      const end = await Promise.race([once(child.stdout, 'data').then(() => undefined), ended]);
      if (end) throw new Error(`${args.join(' ')} ended with ${end.status}:\n${output}`);
    }
  }
  return { child, ended, prints, stop: () => (child.kill(), ended) };
}

/** Follows docs/start/migrating.md in a folder, with free ports in place of those that it names. */
export class Guide {
  readonly #page = readFileSync(join(root, 'docs/start/migrating.md'), 'utf8');
  readonly #folder: string;
  readonly #env: Record<string, string>;
  readonly #origins = new Map<string, string>();
  readonly #started: ReturnType<typeof watched>[] = [];
  /** Those that `next` has not given yet. */
  readonly commands = this.blocks('sh');

  constructor(folder: string, oldOrigin: string, env: Record<string, string>) {
    this.#env = env;
    this.#folder = folder;
    this.#origins.set('http://old-server:8080', oldOrigin);
  }

  blocks(language: string): string[] {
    const fenced = new RegExp(`^\`\`\`${language}\\n(.*?)\\n\`\`\`$`, 'gms');
    return Array.from(this.#page.matchAll(fenced), ([, text]) => text!);
  }

  /** The next command, which must hold `part`. */
  next(part: string): string {
    const command = this.commands.shift();
    if (command?.includes(part)) return command;
    throw new Error(`The guide's next command should have "${part}", and is: ${command}`);
  }

  /** Writes the block that names this file in its first line. */
  write(name: string, change = (text: string) => text): void {
    const block = this.blocks('ts').find((each) => each.startsWith(`// ${name}\n`));
    if (block === undefined) throw new Error(`The guide does not show ${name}.`);
    writeFileSync(join(this.#folder, name), change(block));
  }

  run(command: string) {
    return this.#start(command).ended;
  }

  async serve(command: string) {
    const server = this.#start(command.replace(/-port \d+/g, '-port 0'));
    const ports = command.match(/(?<=-port )\d+/g)!;
    const printed = await server.prints(
      ports.length > 1 ? /^[^]*status page.*\n/ : /^[^]* {2}http:.*\n/,
    );
    const origins = [/(?<=^ {2})http:\/\/[\d.:]+/m, /(?<=status page is at )http:\/\/[\d.:]+/];
    ports.forEach((port, at) =>
      this.#origins.set(`http://127.0.0.1:${port}`, origins[at]!.exec(printed)![0]),
    );
    const origin = this.#origins.get(`http://127.0.0.1:${ports[0]}`)!;
    return { origin, stop: server.stop };
  }

  async stopAll(): Promise<void> {
    await Promise.all(this.#started.map((each) => each.stop()));
  }

  #start(command: string) {
    const line = command
      .replace(/http:\/\/[\w.-]+:\d+/g, (named) => {
        const origin = this.#origins.get(named);
        if (origin === undefined) throw new Error(`The guide has started nothing at ${named}.`);
        return origin;
      })
      .replace(/^samewire /, 'exec "$0" "$1" ');
    const main = join(root, 'dist/lib/cli/main.js');
    const started = watched('bash', ['-c', line, process.execPath, main], this.#folder, this.#env);
    this.#started.push(started);
    return started;
  }
}
