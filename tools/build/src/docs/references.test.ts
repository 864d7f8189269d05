import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { t } from '@samewire/core';
import { filesIn, findProjects } from '../projects.js';
import { anchorsOf, readPages } from './pages.js';

const root = join(__dirname, '../../../..');
const pages = readPages(root);
const pageAt = (wanted) => pages.find(({ path }) => path === wanted);
const exists = (path) => existsSync(join(root, path));

function linksOn({ path, prose }) {
  const targets = prose.matchAll(/(?:\]\(|^\[.*\]: |\b(?:src|href)=")(?!\w+:)([^)"\s]+)/gm);
  return [...targets].map(([, target]) => {
    const [file, anchor] = target.split('#');
    return { target, anchor, file: file ? posix.join(posix.dirname(path), file) : path };
  });
}

describe.each(pages)('$path', (page) => {
  test('every link leads to a file and a heading', () => {
    const hasAnchor = ({ file, anchor }) => pageAt(file) && anchorsOf(pageAt(file)).has(anchor);
    const broken = linksOn(page).filter(
      (link) => !exists(link.file) || (link.anchor !== undefined && !hasAnchor(link)),
    );
    expect(broken.map(({ target }) => target)).toEqual([]);
  });

  test('every file of the repository that it names exists', () => {
    const shell = page.blocks.filter(({ language }) => language === 'sh').map(({ text }) => text);
    const paths = [...page.spans, ...shell].flatMap(
      (text) => text.match(/(?<![\w/.-])(packages|apps|tools|deploy)\/[\w./-]+/g) ?? [],
    );
    // Jest takes the start of a path too.
    expect(paths.filter((path) => !exists(path) && !exists(`${path}.test.ts`))).toEqual([]);
  });

  test('every type builder that it names exists', () => {
    const names = page.spans.flatMap((text) => text.match(/(?<=(?<![\w.-])t\.)\w+/g) ?? []);
    expect(names.filter((name) => !Object.hasOwn(t, name))).toEqual([]);
  });
});

test('the README leads to the index, and the index to every page', () => {
  const filesOn = (path) => linksOn(pageAt(path)).map(({ file }) => file);
  expect(filesOn('README.md')).toContain('docs/README.md');
  const listed = ['README.md', 'docs/README.md', ...filesOn('docs/README.md')];
  expect(pages.map(({ path }) => path).filter((path) => !listed.includes(path))).toEqual([]);
});

test('docs/contributing/architecture.md has every project, and its diagram every framework package', () => {
  const { spans } = pageAt('docs/contributing/architecture.md');
  const diagram = readFileSync(join(root, 'docs/images/architecture.svg'), 'utf8');
  const absent = findProjects(root).filter(
    ({ name, framework }) =>
      !spans.some((span) => span.endsWith(`/${name}`)) ||
      (framework && !diagram.includes(`>${name}<`)),
  );
  expect(absent.map(({ name }) => name)).toEqual([]);
});

test('docs/evidence/compatibility.md links to every test against a real peer', () => {
  const linked = linksOn(pageAt('docs/evidence/compatibility.md')).map(({ file }) =>
    join(root, file),
  );
  const tests = findProjects(root)
    .flatMap(({ sourceFolder }) => filesIn(sourceFolder))
    .filter((file) => file.endsWith('.interop.test.ts'));
  expect(tests.filter((file) => !linked.includes(file))).toEqual([]);
});
