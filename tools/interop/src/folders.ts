import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

// Jest loads these modules as CommonJS and jiti as ESM, so neither `import.meta` nor `__dirname`
// serves both. Both run from somewhere in the repository.
function findInteropFolder(from: string): string {
  const candidate = join(from, 'tools', 'interop');
  if (existsSync(join(candidate, 'mono-asmx'))) return candidate;
  if (dirname(from) === from) {
    throw new Error(`No tools/interop above ${process.cwd()}; run this inside the repository.`);
  }
  return findInteropFolder(dirname(from));
}

export const interopFolder = findInteropFolder(process.cwd());
export const servicesFolder = join(interopFolder, 'asmx', 'services');
export const recordedFolder = join(interopFolder, 'asmx', 'recorded');
export const portsFolder = join(interopFolder, 'src', 'asmx-ports');
