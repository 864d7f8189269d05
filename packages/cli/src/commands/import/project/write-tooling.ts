import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { type Manifest, ownPackage } from '../../../own-package.js';
import type { ProjectFolder } from './project-folder.js';

// "preserve" takes the files as `serve` does, whether or not a package.json says "type": "module".
const tsconfig = `// For your editor and for tsc: "samewire serve" runs these files without checking their types.
// To check them, run "npm install", and then "npm run check".
{
  "compilerOptions": {
    "strict": true,
    "target": "es2023",
    "module": "preserve",
    "types": ["node"],
    "noEmit": true,
    "skipLibCheck": true
  }
}
`;

const ignored = [
  '.env',
  'node_modules/',
  '*.new',
  '*.old',
  'samewire-report.html',
  '*.key',
  '*.pfx',
  '*.keytab',
  '*.jsonl',
  'smoke/recordings/',
];

/** Gives a project its compiler settings, unless it lies in one that has some, and its package. */
export function writeTooling(folder: ProjectFolder, isNew: boolean, hasModels: boolean): void {
  if (isNew) {
    if (!nearest(resolve(folder.root), 'tsconfig.json')) folder.create('tsconfig.json', tsconfig);
    folder.create('package.json', json(manifestOf(folder, hasModels)));
    folder.create(
      '.gitignore',
      `# Secrets, recorded traffic, and what can be made again.\n${ignored.join('\n')}\n`,
    );
  }
  const rules = folder.read('.gitignore');
  if (folder.find('.env') && !/^\/?\.env\*?$/m.test(rules ?? '')) {
    folder.write('.gitignore', `${rules?.replace(/(?<=[^\n])$/, '\n') ?? ''}.env\n`);
    folder.list('.gitignore', rules === undefined ? 'written' : 'merged');
  }
  const own = parsed(folder.read('package.json'));
  if (hasModels && own && !own.dependencies?.typeorm && !own.devDependencies?.typeorm) {
    const { typeorm } = ownPackage().manifest.dependencies!;
    folder.write('package.json', json({ ...own, dependencies: { ...own.dependencies, typeorm } }));
    folder.list('package.json', 'merged');
  }
}

function manifestOf(folder: ProjectFolder, hasModels: boolean) {
  const root = resolve(folder.root);
  const { folder: installed, manifest } = ownPackage();
  const outerFile = nearest(dirname(root), 'package.json');
  const outer = parsed(outerFile && readFileSync(outerFile, 'utf8'));
  const link = (path: string) => `file:${relative(root, path).replaceAll('\\', '/')}`;
  // It depends on the Samewire that wrote it, as the folder around it installed that.
  const samewire = (outer?.dependencies?.samewire ?? outer?.devDependencies?.samewire)?.replace(
    /^file:(.*)/,
    (_, path: string) => link(resolve(dirname(outerFile!), path)),
  );
  const name =
    basename(root)
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'new';
  return {
    name: `${name}-service`,
    private: true,
    // Files here stay the kind of module that they would be without this package.
    type: outer?.type,
    scripts: {
      start: 'samewire serve .',
      dev: 'samewire serve . --watch',
      mock: 'samewire serve . --mock',
      check: 'tsc --noEmit',
      test: 'node --test smoke.test.mjs',
    },
    dependencies: {
      samewire: samewire ?? link(installed),
      typeorm: hasModels ? manifest.dependencies?.typeorm : undefined,
    },
    devDependencies: { '@types/node': '^20.19.0', typescript: '~6.0' },
  };
}

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

/** A package.json that npm cannot read is npm's to report. */
function parsed(text: string | undefined): Manifest | undefined {
  try {
    return JSON.parse(text?.replace(/^\uFEFF/, '') ?? '') as Manifest;
  } catch {
    return undefined;
  }
}

function nearest(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearest(dirname(folder), name);
}
