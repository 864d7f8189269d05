import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Options of the npm command that started us, as in `npm pack --dry-run -w x`, and not ours. */
const outerOptions =
  /^npm_config_(dry.run|global|json|local.prefix|location|omit|package.lock.only|prefix|workspaces?)$/i;

/** Installs what the lock file names, unless all of it is there. */
export function installIfNeeded(root) {
  if (isInstalled(root)) return;
  console.error('Installing dependencies…');
  // `npm ci` empties node_modules first, which is too much for a small change of the lock.
  const command = existsSync(join(root, 'node_modules')) ? 'install --no-save' : 'ci';
  const env = Object.entries(process.env).filter(([name]) => !outerOptions.test(name));
  // No dependency needs its install script, and our own would start this file again.
  const { status } = spawnSync(
    `npm ${command} --include=dev --ignore-scripts --no-audit --no-fund`,
    {
      cwd: root,
      env: Object.fromEntries(env),
      // On Windows npm is a batch file.
      shell: true,
      // Standard output is kept for the task, which may print JSON.
      stdio: ['ignore', 2, 2],
    },
  );
  if (status === 0) return;
  console.error(`"npm ${command}" failed in ${root}; its output above says why.`);
  process.exit(2);
}

/** Compares the lock with npm's own record of node_modules, so an install by hand counts too. */
export function isInstalled(root) {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(([path, wanted]) => {
    if (!path.includes('node_modules/')) return true;
    if (!installed[path]) return Boolean(wanted.optional);
    return installed[path].version === wanted.version && existsSync(join(root, path));
  });
}

function packagesIn(file) {
  return JSON.parse(readFileSync(file, 'utf8')).packages;
}
