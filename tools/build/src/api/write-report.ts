import ts from 'typescript';
import { aliased, createProgram, type Entries, exportsOf } from './surface.js';

const heading = `// The public API as released: what each subpath exports, then every declaration that those names
// lead to. \`npm run api:record\` writes this file at a release. Additions need no change here.`;

/** Rolls a package's declaration files up into one, without comments and private members. */
export function writeReport(entries: Entries, options: ts.CompilerOptions): string {
  const program = createProgram(entries.values(), options);
  const checker = program.getTypeChecker();
  const exports = exportsOf(program, entries);
  const names = new Map<ts.Symbol, string>();
  const imports = new Set<string>();
  const taken = new Set<string>();

  function unique(wanted: string): string {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
    taken.add(name);
    return name;
  }

  function nameOf(symbol: ts.Symbol): string {
    if (!names.has(symbol)) names.set(symbol, unique(symbol.name));
    return names.get(symbol)!;
  }

  const isOurs = (node: ts.Node) => !node.getSourceFile().fileName.includes('/node_modules/');

  /** The report's name for what an identifier refers to, if that is declared at a file's top. */
  function referenceTo(node: ts.Node): string | undefined {
    const local = checker.getSymbolAtLocation(node);
    const symbol = local && aliased(checker, local);
    const declaration = symbol?.declarations?.[0];
    if (!local || !symbol || !declaration) return undefined;
    if (isOurs(declaration)) return statementOf(declaration) && nameOf(symbol);
    const imported = local.declarations?.[0];
    const from = ts.findAncestor(imported, ts.isImportDeclaration)?.moduleSpecifier.getText();
    if (!imported || !from || !isOurs(imported)) return undefined;
    const original = ts.isImportSpecifier(imported)
      ? (imported.propertyName ?? imported.name)
      : undefined;
    const clause = original ? `{ ${original.text} as ${local.name} }` : local.name;
    imports.add(`import type ${clause.replace(/(\w+) as \1 /, '$1 ')} from ${from};`);
    return undefined;
  }

  function textOf(node: ts.Node): string {
    if (ts.isJSDoc(node) || isHidden(node) || node.kind === ts.SyntaxKind.ExportKeyword) return '';
    if (ts.isIdentifier(node)) return referenceTo(node) ?? node.text;
    if (ts.isImportTypeNode(node) && node.qualifier) {
      const name = referenceTo(node.qualifier);
      const args = node.typeArguments ? `<${node.typeArguments.map(textOf).join(', ')}>` : '';
      if (name) return `${node.isTypeOf ? 'typeof ' : ''}${name}${args}`;
    }
    const children = node.getChildren();
    return children.length > 0 ? children.map(textOf).join(' ') : node.getText();
  }

  /** Private, or keyed by a symbol that users cannot import. */
  function isHidden(node: ts.Node): boolean {
    if (!ts.isClassElement(node) && !ts.isTypeElement(node)) return false;
    if (!node.name) return false;
    if (ts.isComputedPropertyName(node.name)) {
      const key = aliased(checker, checker.getSymbolAtLocation(node.name.expression)!);
      return isOurs(key.declarations![0]!) && !exports.some(({ symbol }) => symbol === key);
    }
    const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
    return ts.isPrivateIdentifier(node.name) || isPrivate !== 0;
  }

  const modules = [...entries.keys()].map((specifier) => {
    const list = exports
      .filter((each) => each.specifier === specifier)
      .map(({ name, symbol, isValue }) => {
        const local = nameOf(symbol);
        return `${isValue ? '' : 'type '}${local === name ? name : `${local} as ${name}`}`;
      });
    return `declare module '${specifier}' { export { ${list.sort().join(', ')} }; }`;
  });
  const declarations: [name: string, text: string][] = [];
  // The loop also reaches the names that it adds.
  for (const [symbol, name] of names) {
    const statements = symbol
      .declarations!.filter(isOurs)
      .flatMap((each) => statementOf(each) ?? []);
    declarations.push([name, statements.map(textOf).join('\n')]);
  }
  declarations.sort(([a], [b]) => a.localeCompare(b, 'en'));
  const texts = declarations.map(([, text]) => text);
  return [heading, [...imports].sort().join('\n'), ...modules, ...texts].join('\n\n');
}

function statementOf(declaration: ts.Declaration): ts.Node | undefined {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return node.parent && ts.isSourceFile(node.parent) ? node : undefined;
}
