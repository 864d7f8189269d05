// Every npm script starts here. This file and install.js run before anything is installed, so
// they are plain JavaScript and import only Node.
import { fileURLToPath } from 'node:url';
import { installIfNeeded } from './install.js';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major === 20 ? minor < 19 : major < 22 || (major === 22 && minor < 12)) {
  console.error(
    `Samewire needs Node 20.19, or 22.12 or later, and this is ${process.versions.node}.`,
  );
  process.exit(2);
}

// npm signals the shell that it runs a script in, and Debian's dies without passing the signal
// on. So when that shell is gone, this process takes the signal that was meant for it.
if (process.env.npm_lifecycle_event) {
  const shell = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === shell) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 100).unref();
}

const root = fileURLToPath(new URL('../..', import.meta.url));
installIfNeeded(root);

const { createJiti } = await import('jiti');
const { runTask } = await createJiti(import.meta.url).import('./src/tasks.ts');
// A host is loaded here and not by jiti, so that it runs as plain Node would run it.
await runTask({ root, load: (url) => import(url) }, process.argv.slice(2));
