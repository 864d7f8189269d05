import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { commandFlags } from './command-flags.js';
import { compilerOptions } from '../compile/compile.js';
import { builtEntries } from './surface.js';
import { writeReport } from './write-report.js';

/** Records the API of the package that is built under `built`, as the one to stay compatible with. */
export async function recordApi(root: string, built: string): Promise<void> {
  const folder = join(root, 'tools/build/released');
  mkdirSync(folder, { recursive: true });
  const files = {
    'api.d.ts': writeReport(builtEntries(built), compilerOptions(built)),
    'commands.json': JSON.stringify(commandFlags(built)),
  };
  for (const [name, text] of Object.entries(files)) {
    const filepath = join(folder, name);
    writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
}
