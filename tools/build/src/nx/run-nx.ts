import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { runProgram } from '../programs.js';

/** Runs Nx, which needs neither its daemon nor the network, and gives its exit status. */
export async function runNx(root: string, args: readonly string[], quiet = false): Promise<number> {
  const env = {
    ...process.env,
    NX_ISOLATE_PLUGINS: 'false',
    // A `.env` holds the hosts' settings, such as a real database, and is not for tests.
    NX_LOAD_DOT_ENV_FILES: 'false',
  };
  const { status, output } = await runProgram(
    root,
    'nx',
    [...args, '--outputStyle=stream-without-prefixes'],
    {
      env,
      capture: quiet,
    },
  );
  if (status !== 0) process.stderr.write(output);
  return status;
}

/**
 * Builds the named projects and what they depend on, or all. Standard output is left to the script
 * that wanted the build, since it may print JSON.
 */
export async function build(root: string, names: readonly string[] = []): Promise<void> {
  // Two scripts that start together, as both hosts may, would write the same files.
  mkdirSync(join(root, '.nx'), { recursive: true });
  const retries = { forever: true, minTimeout: 200, maxTimeout: 500 };
  // A machine that slept has let the lock go stale, which is no reason to stop the build.
  const release = await lock(join(root, '.nx', 'build'), {
    realpath: false,
    retries,
    onCompromised() {},
  });
  const projects = names.length > 0 ? [`--projects=${names.join(',')}`] : [];
  const status = await runNx(root, ['run-many', '--targets=build', ...projects], true).finally(() =>
    release().catch(() => {}),
  );
  if (status !== 0) throw new Error('The build failed.');
}
