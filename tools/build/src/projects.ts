import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Manifest {
  readonly name: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly nx?: { readonly tags?: readonly string[]; readonly targets?: object };
}

export interface Project {
  /** Its folder's name. The package is `@samewire/NAME`. */
  readonly name: string;
  /** Its folder from the root, as `packages/core`. */
  readonly path: string;
  readonly manifest: Manifest;
  readonly sourceFolder: string;
  readonly outputFolder: string;
  /** Whether it is a part of the `samewire` package. */
  readonly framework: boolean;
  /** Whether it is a web page, which is bundled and not compiled. */
  readonly page: boolean;
  readonly buildable: boolean;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

export function findProjects(root: string): Project[] {
  return ['packages', 'apps', 'tools'].flatMap((group) =>
    readdirSync(join(root, group))
      .filter((name) => existsSync(join(root, group, name, 'package.json')))
      .map((name) => {
        const manifest = readManifest(join(root, group, name));
        const framework = manifest.nx?.tags?.includes('framework') ?? false;
        return {
          name,
          path: `${group}/${name}`,
          manifest,
          sourceFolder: join(root, group, name, 'src'),
          outputFolder: join(root, 'dist', framework ? 'lib' : 'private', name),
          framework,
          page: manifest.nx?.tags?.includes('page') ?? false,
          buildable: 'build' in (manifest.nx?.targets ?? {}),
        };
      }),
  );
}

export function projectNamed(projects: readonly Project[], name: string): Project {
  const found = projects.find((project) => project.name === name);
  if (found) return found;
  const names = projects.map((project) => project.name).join(', ');
  throw new Error(`There is no project "${name}" to build; there are ${names}.`);
}

/** Every file under a folder, at any depth. */
export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export function sourcesOf(project: Project): string[] {
  return filesIn(project.sourceFolder).filter((file) => /(?<!\.test)\.ts$/.test(file));
}

/** What goes into the output as it is: a page's files, and C# that is compiled on the user's machine. */
export function assetsOf({ page, sourceFolder }: Project): string[] {
  const kinds = page ? /\.(html|css|svg)$/ : /\.(cs|csproj)$/;
  return filesIn(sourceFolder).filter(
    (file) => kinds.test(file) && !/[\\/](bin|obj)[\\/]/.test(file.slice(sourceFolder.length)),
  );
}

/** What the build starts from. A file that none of them leads to, such as a test's, is left out. */
export function entriesOf(project: Project): string[] {
  const named = ['index.ts', 'main.ts', 'browser.ts', 'smoke/index.ts']
    .map((name) => join(project.sourceFolder, name))
    .filter((file) => existsSync(file));
  return [...named, ...filesIn(join(project.sourceFolder, 'public'))];
}
