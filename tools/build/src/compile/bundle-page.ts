import { join, relative } from 'node:path';
import { build } from 'esbuild';
import type { Project } from '../projects.js';
import type { Compilation } from './compile.js';

/** A page's `page.ts` with all that it imports, as one script. */
export async function bundlePage(page: Project): Promise<Compilation> {
  try {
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
    const files = outputFiles.map(({ path, text }) => [relative(page.outputFolder, path), text]);
    return { outputs: Object.fromEntries(files), errors: '' };
  } catch (error) {
    return { outputs: {}, errors: String(error) };
  }
}
