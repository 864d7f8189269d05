import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { entriesOf, type Project, projectNamed } from '../projects.js';
import { skipBarrels } from './skip-barrels.js';

/** Text by path within a project's output folder. */
export type Outputs = Record<string, string>;

export interface Compilation {
  readonly outputs: Outputs;
  /** Empty when there is none. */
  readonly errors: string;
}

export function compilerOptions(root: string): ts.CompilerOptions {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  return { ...options, pathsBasePath: root, typeRoots: [join(root, 'node_modules', '@types')] };
}

/** Compiles `targets` to JavaScript and declarations in which no `@samewire/*` import is left. */
export function compile(
  root: string,
  projects: readonly Project[],
  targets: readonly Project[],
): Map<string, Compilation> {
  const program = ts.createProgram(targets.flatMap(entriesOf), {
    ...compilerOptions(root),
    declaration: true,
    newLine: ts.NewLineKind.LineFeed,
  });

  function compileOne(project: Project): Compilation {
    const outputs: Outputs = {};
    const diagnostics = [...program.getOptionsDiagnostics()];
    for (const source of program.getSourceFiles()) {
      if (!ownerOf([project], source.fileName)) continue;
      diagnostics.push(...program.getSyntacticDiagnostics(source));
      diagnostics.push(...program.getSemanticDiagnostics(source));
      const emitted = program.emit(source, (path, text) => {
        outputs[relative(project.sourceFolder, path)] = path.endsWith('.d.ts')
          ? withNodeTypes(linkImports(projects, path, text))
          : linkImports(projects, path, skipBarrels(program, projects, source.fileName, text));
      });
      diagnostics.push(...emitted.diagnostics);
    }
    const errors = ts.formatDiagnostics(diagnostics, {
      getCanonicalFileName: (name) => name,
      getCurrentDirectory: () => root,
      getNewLine: () => '\n',
    });
    return { outputs, errors };
  }

  return new Map(targets.map((project) => [project.name, compileOne(project)]));
}

function ownerOf(projects: readonly Project[], file: string): Project | undefined {
  return projects.find(({ sourceFolder }) => resolve(file).startsWith(sourceFolder + sep));
}

function outputPath(project: Project, file: string): string {
  return join(project.outputFolder, relative(project.sourceFolder, file));
}

/** Points each import of another project at that project's output. */
function linkImports(projects: readonly Project[], file: string, text: string): string {
  const importer = ownerOf(projects, file)!;
  const from = dirname(outputPath(importer, file));
  // From the end, so that the positions still to come stay right.
  const imports = ts.preProcessFile(text).importedFiles.sort((a, b) => b.pos - a.pos);
  for (const { fileName: specifier, pos } of imports) {
    const target = sourceOf(projects, file, specifier);
    const owner = target && ownerOf(projects, target);
    if (!owner) continue;
    const path = relative(from, outputPath(owner, target)).replaceAll(sep, '/');
    const start = text.indexOf(specifier, pos);
    const linked = path.startsWith('../') ? path : `./${path}`;
    text = text.slice(0, start) + linked + text.slice(start + specifier.length);
  }
  return text;
}

function sourceOf(projects: readonly Project[], importer: string, specifier: string) {
  // An inferred type in a declaration may be named by a relative path into another project.
  if (specifier.startsWith('.')) return resolve(dirname(importer), specifier);
  const name = /^@samewire\/(.+)$/.exec(specifier)?.[1];
  return name && join(projectNamed(projects, name).sourceFolder, 'index.js');
}

/** A user's project loads Node's types only if its `types` option, or a file, asks for them. */
function withNodeTypes(declarations: string): string {
  const code = declarations.replace(/\/\*[^]*?\*\//g, '');
  if (!/['"]node:|\b(Buffer|BufferEncoding|NodeJS)\b/.test(code)) return declarations;
  return declarations.replace(/^(#!.*\n)?/, '$&/// <reference types="node" />\n');
}
