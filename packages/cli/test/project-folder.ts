import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(__dirname, '../../..');
const command = join(root, 'dist/lib/cli/main.js');

/** A folder, and processes that run in it, which last until the end of the test file. */
export function projectFolder() {
  const cwd = mkdtempSync(join(tmpdir(), 'samewire-project-'));
  const put = (name, text) => writeFileSync(join(cwd, name), text);
  const children = [];
  const ends = [];
  afterAll(async () => {
    await Promise.all(children.map(({ child, closed }) => (child.kill(), closed)));
    for (const end of ends) end();
    rmSync(cwd, { recursive: true });
  });

  function start(...args) {
    const child = spawn(process.execPath, args, { cwd });
    const closed = once(child, 'close');
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => (output += chunk));
    children.push({ child, closed });
    async function says(pattern: RegExp) {
      while (!pattern.test(output) && child.exitCode === null)
        await new Promise((resolve) => setTimeout(resolve, 20));
      return [output, (output = '')][0];
    }
    return { child, says, ended: () => closed.then(([status]) => ({ status, output })) };
  }
  const samewire = (...args) => start(command, ...args);

  return { cwd, put, start, samewire, atEnd: (end) => ends.push(end) };
}
