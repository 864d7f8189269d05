import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, buildContractsPackage } from './build.js';

export interface Workspace {
  readonly root: string;
  /** Node's own `import`. */
  load(url: string): Promise<unknown>;
}

type Task = (workspace: Workspace, args: string[]) => Promise<void>;

const programs = {
  eslint: 'eslint/bin/eslint.js',
  jest: 'jest/bin/jest.js',
  jiti: 'jiti/lib/jiti-cli.mjs',
  prettier: 'prettier/bin/prettier.cjs',
  tsc: 'typescript/bin/tsc',
};

const tasks: Record<string, Task> = {
  build: ({ root }, names) => build(root, names),
  'build:contracts': ({ root }) => buildContractsPackage(root),
  async 'api:record'({ root }) {
    await build(root);
    await (await import('./api/record.js')).recordApi(root, root);
  },
  start: runMain('legacy-host', 'modern-host'),
  'start:legacy': runMain('legacy-host'),
  'start:modern': runMain('modern-host'),
  bench: runMain('bench'),
  chaos: runMain('chaos'),
  fuzz: runMain('fuzz'),
  soak: runMain('soak'),
  async corpus({ root }, args) {
    await build(root);
    await run(root, 'jiti', ['tools/interop/src/corpus/check-corpus.ts', ...args]);
  },
  test: runJest('jest.config.js'),
  'test:interop': runJest('jest.interop.config.js'),
  async smoke(workspace, args) {
    const [legacy = '', modern = ''] = args;
    if (args.join() === '--update') process.env.SMOKE_UPDATE = '1';
    else if (args.length === 2 && args.every((each) => /^https?:/i.test(each)))
      Object.assign(process.env, { SMOKE_LEGACY_URL: legacy, SMOKE_MODERN_URL: modern });
    else if (args.length > 0)
      throw new Error('usage: npm run smoke [-- LEGACY_URL MODERN_URL | -- --update]');
    await runJest('jest.config.js')(workspace, ['--verbose', 'apps/migration-smoke/']);
  },
  async lint({ root }) {
    await run(root, 'eslint', ['--max-warnings', '0', '.']);
    await run(root, 'prettier', ['--check', '.']);
    await run(root, 'tsc', ['-p', 'tsconfig.json']);
    await run(root, 'tsc', ['-p', 'apps/contacts-web']);
  },
  format: ({ root }) => run(root, 'prettier', ['--write', '--list-different', '.']),
};

export async function runTask(workspace: Workspace, [name = '', ...args]: string[]): Promise<void> {
  try {
    if (!Object.hasOwn(tasks, name)) {
      throw new Error(`There is no task "${name}"; there are ${Object.keys(tasks).join(', ')}.`);
    }
    await tasks[name]!(workspace, args);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

/** The programs run in this very process, so that a signal has no further hop to make. */
function runMain(...names: string[]): Task {
  return async ({ root, load }, args) => {
    await build(root);
    process.argv.splice(2, Infinity, ...args);
    for (const name of names) {
      await load(pathToFileURL(join(root, 'dist', 'private', name, 'main.js')).href);
    }
  };
}

function runJest(config: string): Task {
  return async ({ root }, args) => {
    await build(root);
    await run(root, 'jest', ['--config', config, ...args]);
  };
}

/** Runs a program to its end. If it fails, the task goes on, and fails at its own end. */
async function run(root: string, program: keyof typeof programs, args: string[]): Promise<void> {
  const script = join(root, 'node_modules', programs[program]);
  const child = spawn(process.execPath, [script, ...args], { cwd: root, stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  let received: NodeJS.Signals | undefined;
  const forward = (signal: NodeJS.Signals) => child.kill((received = signal));
  for (const signal of signals) process.on(signal, forward);
  const [status] = (await once(child, 'exit')) as [number | null];
  for (const signal of signals) process.off(signal, forward);
  if (received) process.kill(process.pid, received);
  if (status !== 0) process.exitCode = status ?? 1;
}
