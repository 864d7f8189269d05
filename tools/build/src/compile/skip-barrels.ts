import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { type Project, projectNamed } from '../projects.js';

/**
 * Rewrites a file's JavaScript to import each name from the file that declares it. Through an
 * `index.ts`, one name would load the whole package: `samewire/wcf` would load the WSDL importer.
 */
export function skipBarrels(
  program: ts.Program,
  projects: readonly Project[],
  importer: string,
  text: string,
): string {
  /** The file that a specifier names, if it is ours and does nothing but export from others. */
  function barrelAt(file: string | undefined): readonly ts.ExportDeclaration[] | undefined {
    const statements = file === undefined ? undefined : program.getSourceFile(file)?.statements;
    const forwards = statements
      ?.filter(ts.isExportDeclaration)
      .filter((each) => each.moduleSpecifier);
    return forwards?.length === statements?.length ? forwards : undefined;
  }

  function fileOf(from: string, node: ts.Expression | undefined): string | undefined {
    const specifier = node && ts.isStringLiteral(node) ? node.text : '';
    if (specifier.startsWith('.')) return resolve(dirname(from), specifier.replace(/\.js$/, '.ts'));
    const name = /^@samewire\/(.+)$/.exec(specifier)?.[1];
    return name && join(projectNamed(projects, name).sourceFolder, 'index.ts');
  }

  function origin(file: string, name: string): [file: string, name: string] {
    for (const { exportClause, moduleSpecifier } of barrelAt(file) ?? []) {
      const next = fileOf(file, moduleSpecifier);
      if (!next) continue;
      const elements = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [];
      const found = elements.find((each) => each.name.text === name);
      if (found) return origin(next, (found.propertyName ?? found.name).text);
      if (!exportClause && exportsName(next, name)) return origin(next, name);
    }
    return [file, name];
  }

  function exportsName(file: string, name: string): boolean {
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    return checker.tryGetMemberInModuleExports(name, module) !== undefined;
  }

  const script = ts.createSourceFile(importer, text, ts.ScriptTarget.Latest);
  // From the end, so that the positions still to come stay right.
  for (const node of [...script.statements].reverse()) {
    if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node)) continue;
    const barrel = fileOf(importer, node.moduleSpecifier);
    const names = ts.isImportDeclaration(node)
      ? node.importClause?.namedBindings
      : node.exportClause;
    if (!barrel || !barrelAt(barrel) || !names || !('elements' in names)) continue;
    const keyword = ts.isImportDeclaration(node) ? 'import' : 'export';
    const lines = names.elements.map(({ name, propertyName = name }) => {
      const [file, declared] = origin(barrel, propertyName.text);
      const path = relative(dirname(importer), file).replaceAll(sep, '/').replace(/\.ts$/, '.js');
      const binding = declared === name.text ? declared : `${declared} as ${name.text}`;
      return `${keyword} { ${binding} } from './${path}';`;
    });
    text = text.slice(0, node.getStart(script)) + lines.join('\n') + text.slice(node.end);
  }
  return text;
}
