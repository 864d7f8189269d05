import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { findProjects, readManifest, sourcesOf } from './projects.js';

const root = join(__dirname, '../../..');
const projects = findProjects(root);
const rootManifest = readManifest(root);
const isOurs = (name) => name.startsWith('@samewire/');

function importedBy(files) {
  const names = files
    .flatMap((file) => ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles)
    .map(({ fileName }) => /^(?!\.|node:)(@[^/]+\/)?[^/]+/.exec(fileName)?.[0]);
  return [...new Set(names.filter(Boolean))].sort();
}

// Nx takes its project graph from these declarations.
describe.each(projects)('$name', (project) => {
  const declared = { ...project.manifest.dependencies, ...project.manifest.devDependencies };

  test('declares just what its source imports', () => {
    const scripts =
      project.name === 'build'
        ? ['run.js', 'check-package.js'].map((name) => join(__dirname, '..', name))
        : [];
    expect(Object.keys(declared).sort()).toEqual(importedBy([...sourcesOf(project), ...scripts]));
  });

  test("asks for the root's versions", () => {
    const versions = { ...rootManifest.dependencies, ...rootManifest.devDependencies };
    const expected = Object.keys(declared).map((name) => [
      name,
      isOurs(name) ? '*' : versions[name],
    ]);
    expect(Object.entries(declared)).toEqual(expected);
  });
});

test('samewire depends on just the libraries that the framework imports', () => {
  const sources = projects.filter(({ framework }) => framework).flatMap(sourcesOf);
  const libraries = importedBy(sources).filter((name) => !isOurs(name));
  expect(Object.keys(rootManifest.dependencies)).toEqual(libraries);
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).not.toMatch(/"resolved": "\w+:/);
});
