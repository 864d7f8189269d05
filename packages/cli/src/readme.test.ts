import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const root = join(__dirname, '../../..');
const read = (file) => readFileSync(join(root, file), 'utf8');

test("the README's example runs on the built package", async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(read('README.md'));
  const args = ['--input-type=module', '--eval', example];
  const options = { cwd: root, timeout: 50_000, env: { ...process.env, FORCE_COLOR: '0' } };
  expect((await promisify(execFile)(process.execPath, args, options)).stdout).toBe('3\n');
});

const docs = readdirSync(join(root, 'docs')).map((name) => `docs/${name}`);

test('the README lists every page', () => {
  expect(docs.filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test.each(['README.md', ...docs])('every link in %s leads to a file and a heading', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const prose = read(page).replace(/```.*?```/gs, '');
  const broken = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
