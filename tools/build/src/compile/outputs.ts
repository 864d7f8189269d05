import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { assetsOf, filesIn, findProjects, type Project, projectNamed } from '../projects.js';
import type { Outputs } from './compile.js';

/**
 * Nx restores a cached output by deleting it and copying it back, which would disturb a host or a
 * test that is loading it. So what Nx caches is this one file, and `unpackProjects` does the rest.
 */
function packedFile(root: string, { name }: Project): string {
  return join(root, 'dist', 'tasks', 'compile', `${name}.json`);
}

/** Gives the projects that have errors, which it has printed. */
export async function compileProjects(root: string, targets: Project[]): Promise<Project[]> {
  console.error(`Building ${targets.map(({ name }) => name).join(', ')}…`);
  const { compile } = await import('./compile.js');
  const { bundlePage } = await import('./bundle-page.js');
  const compiled = compile(
    root,
    findProjects(root),
    targets.filter(({ page }) => !page),
  );
  const failed: Project[] = [];
  for (const project of targets) {
    const { outputs, errors } = compiled.get(project.name) ?? (await bundlePage(project));
    for (const asset of assetsOf(project)) {
      outputs[relative(project.sourceFolder, asset)] = readFileSync(asset, 'utf8');
    }
    write(packedFile(root, project), JSON.stringify(outputs));
    if (!errors) continue;
    console.error(errors);
    failed.push(project);
  }
  return failed;
}

export async function unpackProjects(root: string, projects: Project[]): Promise<Project[]> {
  for (const project of projects) {
    replaceOutput(project, JSON.parse(readFileSync(packedFile(root, project), 'utf8')) as Outputs);
  }
  return [];
}

/** Builds `@samewire/contracts` with a copy of core inside, so that it installs on its own. */
export async function buildContractsPackage(root: string): Promise<void> {
  const output = join(root, 'packages', 'contracts', 'dist');
  const all = findProjects(root);
  const projects = ['contracts', 'core'].map((name) => ({
    ...projectNamed(all, name),
    outputFolder: join(output, name),
  }));
  const { compile } = await import('./compile.js');
  const compiled = compile(root, projects, projects);
  for (const project of projects) {
    const { outputs, errors } = compiled.get(project.name)!;
    if (errors) throw new Error(`${errors}\nThe build failed.`);
    replaceOutput(project, outputs);
  }
  write(join(output, 'LICENSE'), readFileSync(join(root, 'LICENSE'), 'utf8'));
}

function replaceOutput({ outputFolder }: Project, outputs: Outputs): void {
  for (const file of filesIn(outputFolder)) {
    if (!Object.hasOwn(outputs, relative(outputFolder, file))) rmSync(file, { force: true });
  }
  for (const [path, text] of Object.entries(outputs)) write(join(outputFolder, path), text);
}

/** Leaves an unchanged file alone, so that a process that is loading it is not disturbed. */
function write(file: string, text: string): void {
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  if (text.startsWith('#!')) chmodSync(file, 0o755);
}
