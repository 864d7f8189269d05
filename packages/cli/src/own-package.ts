import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The parts of a package.json that the commands read. */
export interface Manifest {
  readonly version: string;
  readonly type?: string;
  readonly dependencies?: Readonly<Partial<Record<string, string>>>;
  readonly devDependencies?: Readonly<Partial<Record<string, string>>>;
}

/** The `samewire` package that is running. */
export function ownPackage(): { folder: string; manifest: Manifest } {
  // It is three folders up from both packages/cli/src and dist/lib/cli.
  const file = fileURLToPath(new URL('../../../package.json', import.meta.url));
  return { folder: dirname(file), manifest: JSON.parse(readFileSync(file, 'utf8')) as Manifest };
}
