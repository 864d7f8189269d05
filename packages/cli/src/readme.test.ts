import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const root = join(__dirname, '../../..');
const read = (file) => readFileSync(join(root, file), 'utf8');

test("the README's example runs on the built package", async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(read('README.md'));
  const args = ['--input-type=module', '--eval', example];
  const options = { cwd: root, timeout: 50_000, env: { ...process.env, FORCE_COLOR: '0' } };
  expect((await promisify(execFile)(process.execPath, args, options)).stdout).toBe('3\n');
});
