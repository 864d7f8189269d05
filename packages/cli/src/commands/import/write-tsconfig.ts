import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { WrittenFile } from './write-project.js';

// "preserve" takes the files as `serve` does, whether or not a package.json says "type": "module".
const tsconfig = `// For your editor and for tsc: "samewire serve" runs these files without checking their types.
// To check them, run "npm install --save-dev typescript", and "npx tsc -p" with this folder.
{
  "compilerOptions": {
    "strict": true,
    "target": "es2023",
    "module": "preserve",
    "noEmit": true,
    "skipLibCheck": true
  }
}
`;

/** Gives a project its compiler settings, unless it lies in one that has some. */
export async function writeTsconfig(folder: string): Promise<WrittenFile[]> {
  if (hasTsconfig(resolve(folder))) return [];
  const path = join(folder, 'tsconfig.json');
  await writeFile(path, tsconfig, { flag: 'wx' });
  return [{ path, outcome: 'written' }];
}

function hasTsconfig(folder: string): boolean {
  const parent = dirname(folder);
  return existsSync(join(folder, 'tsconfig.json')) || (parent !== folder && hasTsconfig(parent));
}
