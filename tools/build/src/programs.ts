import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const programs = {
  eslint: 'eslint/bin/eslint.js',
  jest: 'jest/bin/jest.js',
  jiti: 'jiti/lib/jiti-cli.mjs',
  nx: 'nx/dist/bin/nx.js',
  prettier: 'prettier/bin/prettier.cjs',
  typedoc: 'typedoc/bin/typedoc',
};

interface RunOptions {
  readonly env?: NodeJS.ProcessEnv;
  /** Gives standard output as the result's `output`, in place of showing it. */
  readonly capture?: boolean;
}

/** Runs an installed program to its end, and passes signals on to it. */
export async function runProgram(
  root: string,
  program: keyof typeof programs,
  args: readonly string[],
  { env, capture }: RunOptions = {},
): Promise<{ status: number; output: string }> {
  const script = join(root, 'node_modules', programs[program]);
  const child = spawn(process.execPath, [script, ...args], {
    cwd: root,
    env,
    stdio: ['inherit', capture ? 'pipe' : 'inherit', 'inherit'],
  });
  let output = '';
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (output += text));
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  let received: NodeJS.Signals | undefined;
  const forward = (signal: NodeJS.Signals) => child.kill((received = signal));
  for (const signal of signals) process.on(signal, forward);
  const [status] = (await once(child, 'close')) as [number | null];
  for (const signal of signals) process.off(signal, forward);
  if (received) process.kill(process.pid, received);
  return { status: status ?? 1, output };
}
