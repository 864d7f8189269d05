import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { assetsOf, type Project } from './projects.js';

/** A page's files by path: its `page.ts` with all that it imports as one script, and its assets. */
export async function bundlePage(page: Project): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    entryPoints: [join(page.sourceFolder, 'page.ts')],
    tsconfig: join(page.sourceFolder, '..', 'tsconfig.json'),
    outdir: page.outputFolder,
    bundle: true,
    format: 'esm',
    // An import of Node's is then an error.
    platform: 'browser',
    target: 'es2022',
    minify: true,
    sourcemap: true,
    write: false,
    logLevel: 'silent',
  });
  const files = new Map(outputFiles.map(({ path, text }) => [path, text]));
  for (const asset of assetsOf(page)) {
    files.set(join(page.outputFolder, basename(asset)), readFileSync(asset, 'utf8'));
  }
  return files;
}
