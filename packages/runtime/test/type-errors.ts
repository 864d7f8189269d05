import { join } from 'node:path';
import ts from 'typescript';

/** What the compiler says of `source` as a file in `folder`, with the workspace's settings. */
export function typeErrors(folder, source) {
  const root = join(__dirname, '../../..');
  const file = join(folder, 'example.ts');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const program = ts.createProgram([file], { ...options, pathsBasePath: root }, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, program.getSourceFile(file)), host);
}
