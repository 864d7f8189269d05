import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import {
  assetsOf,
  filesIn,
  findProjects,
  type Project,
  projectNamed,
  sourcesOf,
} from './projects.js';

/** Builds the named projects, or all, into `dist/`. Those that are up to date are left alone. */
export async function build(root: string, names: readonly string[] = []): Promise<void> {
  const all = findProjects(root);
  const projects = all.filter((project) => project.buildable);
  const wanted = names.length > 0 ? names.map((name) => projectNamed(projects, name)) : projects;
  const stamp = hashOfInputs(root, [...projects, projectNamed(all, 'build')]);
  const stale = wanted.filter((project) => textOf(stampFile(project)) !== stamp);
  if (stale.length === 0) return;

  console.error(`Building ${stale.map(({ name }) => name).join(', ')}…`);
  await compileToDisk(
    root,
    projects,
    stale.filter(({ page }) => !page),
  );
  for (const page of stale.filter((project) => project.page)) {
    const { bundlePage } = await import('./bundle-page.js');
    replaceOutput([page], await bundlePage(page));
  }
  for (const project of stale) write(stampFile(project), stamp);
}

/** Builds `@samewire/contracts` with a copy of core inside, so that it installs on its own. */
export async function buildContractsPackage(root: string): Promise<void> {
  const output = join(root, 'packages', 'contracts', 'dist');
  const all = findProjects(root);
  const projects = ['contracts', 'core'].map((name) => ({
    ...projectNamed(all, name),
    outputFolder: join(output, name),
  }));
  await compileToDisk(root, projects, projects);
  write(join(output, 'LICENSE'), readFileSync(join(root, 'LICENSE'), 'utf8'));
}

async function compileToDisk(root: string, projects: Project[], targets: Project[]) {
  // Loading TypeScript takes longer than finding that nothing has changed.
  const { compile } = await import('./compile.js');
  const { files, errors } = compile(root, projects, targets);
  replaceOutput(targets, files);
  if (errors) throw new Error(`${errors}\nThe build failed.`);
}

function replaceOutput(targets: readonly Project[], files: ReadonlyMap<string, string>): void {
  for (const file of targets.flatMap(({ outputFolder }) => filesIn(outputFolder))) {
    if (!files.has(file)) rmSync(file, { force: true });
  }
  for (const [file, text] of files) write(file, text);
}

function hashOfInputs(root: string, projects: readonly Project[]): string {
  const settings = ['package-lock.json', 'tsconfig.base.json'].map((name) => join(root, name));
  const hash = createHash('sha256').update(JSON.stringify(projects.map((p) => p.manifest)));
  for (const file of [...settings, ...projects.flatMap(sourcesOf), ...projects.flatMap(assetsOf)]) {
    hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function stampFile(project: Project): string {
  return join(project.outputFolder, '.stamp');
}

function textOf(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/** Leaves an unchanged file alone, so that a process that is loading it is not disturbed. */
function write(file: string, text: string): void {
  if (textOf(file) === text) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  if (text.startsWith('#!')) chmodSync(file, 0o755);
}
