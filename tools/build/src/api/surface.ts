import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

/** The file behind each specifier that users may import, such as `samewire/core`. */
export type Entries = ReadonlyMap<string, string>;

/** The entries as the source has them. */
export function sourceEntries(root: string): Entries {
  const folder = join(root, 'packages/samewire/src');
  return new Map([
    ['samewire', join(folder, 'index.ts')],
    ['samewire/cli', join(root, 'packages/cli/src/smoke/index.ts')],
    ...readdirSync(join(folder, 'public')).map(
      (file) => [`samewire/${file.replace(/\.ts$/, '')}`, join(folder, 'public', file)] as const,
    ),
  ]);
}

/** The entries of a built package, as its manifest has them. */
export function builtEntries(root: string): Entries {
  type Target = string | { readonly default: string };
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    exports: Record<string, Target>;
  };
  const entries = Object.entries(exports).flatMap(([subpath, target]) => {
    const file = (typeof target === 'string' ? target : target.default).replace(/\.js$/, '.d.ts');
    const names = file.endsWith('/*.d.ts')
      ? readdirSync(join(root, file, '..')).flatMap((name) => /^(.*)\.d\.ts$/.exec(name)?.[1] ?? [])
      : [''];
    return names.map((name): [string, string] => [
      `samewire${subpath.slice(1).replace('*', name)}`,
      join(root, file.replace('*', name)),
    ]);
  });
  return new Map(entries.filter(([, file]) => file.endsWith('.d.ts') && existsSync(file)).sort());
}

const parsed = new Map<string, ts.SourceFile | undefined>();

/** A program of files on disk, each parsed once in this process, and of `texts` by path. */
export function createProgram(
  files: Iterable<string>,
  options: ts.CompilerOptions,
  texts: ReadonlyMap<string, string> = new Map(),
): ts.Program {
  const disk = ts.createCompilerHost(options, true);
  return ts.createProgram([...files, ...texts.keys()], options, {
    ...disk,
    fileExists: (file) => texts.has(resolve(file)) || disk.fileExists(file),
    getSourceFile(file, version) {
      const text = texts.get(resolve(file));
      if (text !== undefined) return ts.createSourceFile(file, text, version, true);
      if (!parsed.has(file)) parsed.set(file, disk.getSourceFile(file, version));
      return parsed.get(file);
    },
  });
}

export interface Export {
  readonly specifier: string;
  readonly name: string;
  /** What it stands for, past any re-exports. */
  readonly symbol: ts.Symbol;
  /** Whether it exists at run time. */
  readonly isValue: boolean;
}

export function exportsOf(program: ts.Program, entries: Entries): Export[] {
  const checker = program.getTypeChecker();
  return [...entries].flatMap(([specifier, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const values = checker.getTypeOfSymbol(module);
    return checker.getExportsOfModule(module).map((symbol) => ({
      specifier,
      name: symbol.name,
      symbol: aliased(checker, symbol),
      isValue: values.getProperty(symbol.name) !== undefined,
    }));
  });
}

export function aliased(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The public names with no doc comment, each with the file that declares it. */
export function undocumented(program: ts.Program, entries: Entries): string[] {
  const checker = program.getTypeChecker();
  const missing = exportsOf(program, entries)
    .filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0)
    .map(({ name, symbol }) => `${symbol.declarations?.[0]?.getSourceFile().fileName}: ${name}`);
  return [...new Set(missing)].sort();
}
