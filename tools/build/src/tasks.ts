import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildContractsPackage } from './compile/outputs.js';
import { build, runNx } from './nx/run-nx.js';
import { describeTotals, forgetCounts } from './nx/test.js';
import { runProgram } from './programs.js';
import { findProjects, projectNamed } from './projects.js';

export interface Workspace {
  readonly root: string;
  /** Node's own `import`. */
  load(url: string): Promise<unknown>;
}

/** It may give an exit status. */
type Task = (workspace: Workspace, args: string[]) => Promise<number | void>;

const checks = '--targets=lint,lint-root,typecheck';

const tasks: Record<string, Task> = {
  build({ root }, names) {
    const buildable = findProjects(root).filter((project) => project.buildable);
    // Nx would take an unknown name for a pattern that matches nothing, and succeed.
    for (const name of names) projectNamed(buildable, name);
    return build(root, names);
  },
  'build:contracts': ({ root }) => buildContractsPackage(root),
  start: runHosts('legacy-host', 'modern-host'),
  'start:legacy': runHosts('legacy-host'),
  'start:modern': runHosts('modern-host'),
  bench: runTool('bench'),
  chaos: runTool('chaos'),
  fuzz: runTool('fuzz'),
  soak: runTool('soak'),
  corpus: ({ root }, args) =>
    buildAndRun(root, 'jiti', ['tools/interop/src/corpus/check-corpus.ts', ...args]),
  async test({ root }, args) {
    if (args.length > 0) return buildAndRun(root, 'jest', args);
    await build(root);
    forgetCounts(root);
    const status = await runNx(root, ['run-many', '--targets=test', '--excludeTaskDependencies']);
    console.log(`In all projects, cached results included:\n${describeTotals(root)}`);
    return status;
  },
  // These depend on peers outside the workspace, so they are never cached.
  'test:interop': ({ root }, args) =>
    buildAndRun(root, 'jest', ['--config', 'jest.interop.config.js', ...args]),
  async smoke({ root }, args) {
    const [legacy = '', modern = ''] = args;
    if (args.join() === '--update') process.env.SMOKE_UPDATE = '1';
    else if (args.length === 2 && args.every((each) => /^https?:/i.test(each)))
      Object.assign(process.env, { SMOKE_LEGACY_URL: legacy, SMOKE_MODERN_URL: modern });
    else if (args.length > 0)
      throw new Error('usage: npm run smoke [-- LEGACY_URL MODERN_URL | -- --update]');
    return buildAndRun(root, 'jest', ['--verbose', 'apps/migration-smoke/']);
  },
  lint: ({ root }, args) => runNx(root, ['run-many', checks, ...args]),
  affected: ({ root }, args) => runNx(root, ['affected', `${checks},build,test`, ...args]),
  format: async ({ root }) =>
    (await runProgram(root, 'prettier', ['--write', '--list-different', '.'])).status,
  'docs:api': ({ root }, args) =>
    buildAndRun(root, 'typedoc', ['--options', 'tools/build/typedoc.js', ...args]),
  async 'api:record'({ root }, [built = root]) {
    await build(root);
    await (await import('./api/record.js')).recordApi(root, resolve(built));
  },
};

export async function runTask(workspace: Workspace, [name = '', ...args]: string[]): Promise<void> {
  try {
    if (!Object.hasOwn(tasks, name)) {
      throw new Error(`There is no task "${name}"; there are ${Object.keys(tasks).join(', ')}.`);
    }
    const status = await tasks[name]!(workspace, args);
    if (status) process.exitCode = status;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

function runHosts(...names: string[]): Task {
  return async (workspace, args) => {
    await build(workspace.root, names);
    await runMain(workspace, names, args);
  };
}

/** A tool may start the hosts or the command, so it needs everything built. */
function runTool(name: string): Task {
  return async (workspace, args) => {
    await build(workspace.root);
    await runMain(workspace, [name], args);
  };
}

/** The programs run in this very process, so that a signal has no further hop to make. */
async function runMain({ root, load }: Workspace, names: string[], args: string[]): Promise<void> {
  process.argv.splice(2, Infinity, ...args);
  for (const name of names) {
    await load(pathToFileURL(join(root, 'dist', 'private', name, 'main.js')).href);
  }
}

async function buildAndRun(...[root, program, args]: Parameters<typeof runProgram>) {
  await build(root);
  return (await runProgram(root, program, args)).status;
}
