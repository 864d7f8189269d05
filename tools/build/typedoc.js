// The API reference, from the doc comments in the built declarations: `npm run docs:api`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createJiti } from 'jiti';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { builtEntries } = await createJiti(import.meta.url).import('./src/api/surface.ts');
const folder = join(root, 'dist/tasks/api');
mkdirSync(folder, { recursive: true });

// TypeDoc names a module after its file unless told otherwise, and describes a name in the first
// module that has it. So each entry gets a file that names it, and the root comes last.
const entryPoints = [...builtEntries(root)].reverse().map(([specifier, file], index) => {
  const entry = join(folder, `${index}.d.ts`);
  const target = JSON.stringify(file.replace(/\.d\.ts$/, '.js'));
  writeFileSync(entry, `/** @module ${specifier} */\nexport * from ${target};\n`);
  return entry.replaceAll('\\', '/');
});
const tsconfig = join(folder, 'tsconfig.json');
writeFileSync(
  tsconfig,
  JSON.stringify({ extends: join(root, 'tsconfig.base.json'), files: entryPoints }),
);

export default {
  name: 'Samewire',
  entryPoints,
  tsconfig,
  out: join(root, 'dist/api'),
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  validation: { notExported: false },
};
