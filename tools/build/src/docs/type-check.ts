import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { type Block, type Page, pathsIn } from './pages.js';

export const scriptLanguages = ['ts', 'js'];

/** What stands for the reader's own code in the examples of doc comments. */
export const examplesPrelude = 'doc-comments.ts';

interface Module {
  readonly text: string;
  /** Where its errors are reported: a file, and the line before its first. */
  readonly origin: string;
  readonly line: number;
}

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
};

/**
 * Checks every script sample in one program. The modules seem to lie in the root package, so that
 * `samewire` resolves through its `exports` to the built declarations, as it does for a user.
 */
export function sampleErrors(
  repository: string,
  pages: readonly Page[],
  examples: readonly Block[],
): string[] {
  const root = repository.replaceAll('\\', '/');
  const modules = new Map([
    ...pages.flatMap((page) => modulesOf(root, page)),
    ...exampleModules(root, examples),
  ]);
  const folders = new Set([...modules.keys()].map(posix.dirname));
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => root;
  host.directoryExists = (path) => folders.has(path) || ts.sys.directoryExists(path);
  host.fileExists = (path) => modules.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => modules.get(path)?.text ?? ts.sys.readFile(path);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const program = ts.createProgram([...modules.keys()], options, host);

  const general = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  const errors = [...modules].flatMap(([path, { origin, line }]) => {
    const file = program.getSourceFile(path)!;
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    const problems = found.map((each): Problem => [each.start ?? 0, messageOf(each)]);
    return (problems.length > 0 ? problems : unchecked(file, program.getTypeChecker())).map(
      ([at, text]) =>
        `${origin}:${line + file.getLineAndCharacterOfPosition(at).line + 1}: ${text}`,
    );
  });
  return [...general.map(messageOf), ...errors];
}

type Problem = [position: number, text: string];

const messageOf = ({ messageText }: ts.Diagnostic) =>
  ts.flattenDiagnosticMessageText(messageText, ' ');

/**
 * A name that a block does not declare comes from the latest block before it that does, or else
 * from the page's prelude in `tools/build/samples`. That also stands for a file such as
 * `./contract.js`, unless a block's first line names it.
 */
function modulesOf(root: string, page: Page): [string, Module][] {
  const name = page.path.replace(/^docs\/|\.md$/g, '');
  const folder = `${root}/docs/${name}.samples`;
  const modules = new Map<string, Module>();
  const declaredIn = new Map<string, string>();
  const imported = new Set<string>();

  function add(fileName: string, { text, origin, line }: Module): void {
    const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
    const own = new Set(source.statements.flatMap(namesOf));
    const borrowed = [...new Set(identifiersIn(source).map((each) => each.text))].filter(
      (each) => declaredIn.has(each) && !own.has(each),
    );
    // Imports are hoisted, so these can go last and leave the lines as the page has them.
    const links = [
      ...borrowed.map((each) => `import { $${each} as ${each} } from '${declaredIn.get(each)}';`),
      `export { ${[...own].map((each) => `${each} as $${each}`).join(', ')} };`,
    ];
    modules.set(`${folder}/${fileName}`, { text: `${text}\n${links.join('\n')}`, origin, line });
    // What a prelude imports is not lent, since the page must show where those names come from.
    const lent = source.statements.filter((each) => line > 0 || !ts.isImportDeclaration(each));
    for (const each of lent.flatMap(namesOf)) declaredIn.set(each, `./${asImported(fileName)}`);
    for (const each of ts.preProcessFile(text).importedFiles) imported.add(each.fileName);
  }

  const origin = `tools/build/samples/${name}.ts`;
  const prelude = existsSync(`${root}/${origin}`) && readFileSync(`${root}/${origin}`, 'utf8');
  if (prelude) add('prelude.ts', { text: prelude, origin, line: 0 });
  for (const { language, text, line } of page.blocks) {
    if (!scriptLanguages.includes(language)) continue;
    const named = /^\/\/ (?:\S+\/)?([\w.-]+\.(?:ts|m?js))\n/.exec(text)?.[1];
    add(named ?? `line-${line}.${language}`, { text, origin: page.path, line });
  }
  for (const specifier of imported) {
    const path = posix.join(folder, specifier.replace(/\.js$/, '.ts'));
    if (!prelude || !specifier.startsWith('.') || modules.has(path)) continue;
    const names = /^export default /m.test(prelude) ? ['*', '{ default }'] : ['*'];
    const from = posix.relative(posix.dirname(path), `${folder}/prelude.js`);
    const text = names.map((each) => `export ${each} from './${from}';`).join('\n');
    modules.set(path, { text, origin, line: 0 });
  }
  return [...modules];
}

/**
 * Each example stands alone. To stay short in a hover, it may use any public name, and any name of
 * the examples' prelude, without an import.
 */
function exampleModules(root: string, examples: readonly Block[]): [string, Module][] {
  const parse = (text: string) => ts.createSourceFile('example.ts', text, ts.ScriptTarget.Latest);
  const homes = new Map<string, string>();
  function offer(path: string, specifier: string): string {
    const text = readFileSync(`${root}/${path}`, 'utf8');
    const source = parse(text);
    const exported = source.statements.filter((each) =>
      text.startsWith('export ', each.getStart(source)),
    );
    for (const name of exported.flatMap(namesOf)) homes.set(name, specifier);
    return text;
  }

  const entries = 'packages/samewire/src';
  for (const file of pathsIn(`${root}/${entries}/public`, '.ts')) {
    offer(`${entries}/public/${file}`, `samewire/${posix.basename(file, '.ts')}`);
  }
  offer(`${entries}/index.ts`, 'samewire');
  const origin = `tools/build/samples/${examplesPrelude}`;
  const prelude = { text: offer(origin, './0.js'), origin, line: 0 };

  const modules = examples.map(({ text, page, line }) => {
    const source = parse(text);
    const own = new Set(source.statements.flatMap(namesOf));
    const imports = [...new Set(identifiersIn(source).map((each) => each.text))]
      .filter((name) => homes.has(name) && !own.has(name))
      .map((name) => `import { ${name} } from '${homes.get(name)}';`);
    return { text: [text, ...imports].join('\n'), origin: page, line };
  });
  return [prelude, ...modules].map((each, index) => [`${root}/docs/examples/${index}.ts`, each]);
}

const asImported = (fileName: string) => fileName.replace(/\.ts$/, '.js');

function namesOf(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
  if (
    ts.isObjectBindingPattern(node) ||
    ts.isArrayBindingPattern(node) ||
    ts.isNamedImports(node) ||
    ts.isNamedExports(node)
  ) {
    return node.elements.flatMap(namesOf);
  }
  if (ts.isExportDeclaration(node)) return node.exportClause ? namesOf(node.exportClause) : [];
  const { name, namedBindings } = (
    ts.isImportDeclaration(node) ? (node.importClause ?? {}) : node
  ) as { name?: ts.Node; namedBindings?: ts.Node };
  return [name, namedBindings].flatMap((each) => (each ? namesOf(each) : []));
}

function identifiersIn(node: ts.Node, found: ts.Identifier[] = []): ts.Identifier[] {
  if (ts.isIdentifier(node)) found.push(node);
  node.forEachChild((child) => void identifiersIn(child, found));
  return found;
}

/** What would let a wrong sample pass. */
function unchecked(file: ts.SourceFile, checker: ts.TypeChecker): Problem[] {
  const untyped = identifiersIn(file).filter(
    (each) => checker.getTypeAtLocation(each) === checker.getAnyType(),
  );
  return [
    ...untyped.map((each): Problem => [each.getStart(), `${each.text} has the type any.`]),
    ...[...file.text.matchAll(/@ts-[\w-]+|\bas any\b/g)].map((found): Problem => [
      found.index,
      `${found[0]} hides errors.`,
    ]),
  ];
}
