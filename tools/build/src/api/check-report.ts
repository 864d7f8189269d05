import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { compareTypes } from './compare-types.js';
import { createProgram, type Entries, type Export, exportsOf } from './surface.js';

/** The types whose values users write. Those of any other type come from Samewire. */
const writtenByUsers = new RegExp(
  '(Options|Config|Limits|Source|Sources|Parts|Definition|Handlers?|Inspector|Interceptor|Store|' +
    'Cache|Logger|Validator|Finder|Arguments?|Procedures?)$|^(Authenticator|Authentication|' +
    'Credentials|FakeResult|ProcedureAnswer|Roles|StoredUser|Throttles|TransactionLog|User)$',
);

/** The compiler's errors for an unknown name, export or module. */
const notFound = [2304, 2305, 2307, 2552, 2724];

/**
 * Members through which Samewire's own packages talk to each other. Their types were never exported
 * or documented, so each must stay, but what is inside it may change.
 */
const wiring =
  /^(Service(Options)?\.transactions|TransactionCoordinator\.join|Endpoint\.(routing|channels))[.(]|^ProcedureCall\.parameters was/;

type Released = Omit<Export, 'symbol'> & { readonly local: string };

/** Everything in a report that today's entries lack, or have in a form that would break a user. */
export function checkReport(
  report: string,
  entries: Entries,
  options: ts.CompilerOptions,
): string[] {
  const source = ts.createSourceFile('report.d.ts', report, ts.ScriptTarget.Latest, true);
  const today = exportsOf(createProgram(entries.values(), options), entries);
  const problems: string[] = [];
  const kept = new Map<string, Released>();
  for (const released of releasedIn(source)) {
    const { specifier, name, isValue, local } = released;
    const current = today.find((each) => each.specifier === specifier && each.name === name);
    if (!current || (isValue && !current.isValue)) problems.push(`${specifier}: ${name} is gone`);
    else if (!kept.has(local)) kept.set(local, released);
    else {
      const first = kept.get(local)!;
      const same = today.find(
        (each) => each.specifier === first.specifier && each.name === first.name,
      );
      if (same?.symbol !== current.symbol)
        problems.push(`${specifier}: ${name} is no longer the same as in ${first.specifier}`);
    }
  }

  const file = join(dirname([...entries.values()][0]!), 'released-api.ts');
  const text = comparison(source, kept, ({ specifier }) => {
    const path = relative(dirname(file), entries.get(specifier)!).replaceAll('\\', '/');
    return `./${path.replace(/(\.d)?\.ts$/, '.js')}`;
  });
  const program = createProgram(entries.values(), options, new Map([[file, text]]));
  const checker = program.getTypeChecker();
  const compared = program.getSourceFile(file)!;
  for (const { code, messageText, start = 0 } of program.getSemanticDiagnostics(compared)) {
    const statement = compared.statements.find(({ end }) => end > start);
    // A name that is not found would match anything. Other errors repeat what the comparison finds.
    if (notFound.includes(code) || (statement && isPair(statement)))
      problems.push(ts.flattenDiagnosticMessageText(messageText, ' '));
  }
  for (const pair of compared.statements.filter(isPair)) {
    const [, kind, local = ''] = /^compare\$(\w+)\$(.*)$/.exec(pair.name!.text)!;
    const { name } = kept.get(local)!;
    const [old, now] = pair.parameters.map(({ type }) => checker.getTypeFromTypeNode(type!));
    if (old!.flags & now!.flags & ts.TypeFlags.UniqueESSymbol) continue;
    const maker = kind === 'type' && writtenByUsers.test(name) ? 'user' : 'samewire';
    problems.push(...compareTypes(checker, name, [old!, now!], maker));
  }
  return [...new Set(problems)].filter((problem) => !wiring.test(problem));
}

function releasedIn(report: ts.SourceFile): Released[] {
  return report.statements.filter(ts.isModuleDeclaration).flatMap(({ name: specifier, body }) =>
    (body as ts.ModuleBlock).statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => [...(exportClause as ts.NamedExports).elements])
      .map(({ name, propertyName = name, isTypeOnly }) => ({
        specifier: specifier.text,
        name: name.text,
        local: propertyName.text,
        isValue: !isTypeOnly,
      })),
  );
}

function isPair(node: ts.Node): node is ts.FunctionDeclaration {
  return ts.isFunctionDeclaration(node) && Boolean(node.name?.text.startsWith('compare$'));
}

/**
 * The report as a module in which each public declaration `X` is renamed `Released$X`, and `X` is
 * today's. A declaration is thus compared one level deep, as an unchanged program would meet it.
 * A function for each has the two types as its parameters, so that they share type parameters.
 */
function comparison(
  report: ts.SourceFile,
  kept: ReadonlyMap<string, Released>,
  pathOf: (released: Released) => string,
): string {
  const lines = new Set<string>();
  for (const statement of report.statements) {
    if (ts.isModuleDeclaration(statement)) continue;
    const declaration = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0]
      : statement;
    const { name, typeParameters } = declaration as Partial<ts.InterfaceDeclaration>;
    const released = name && kept.get(name.text);
    if (!name || !released) {
      lines.add(statement.getText());
      continue;
    }
    const local = name.text;
    const start = report.text.slice(statement.getStart(), name.getStart());
    lines.add(`${start}Released$${local}${report.text.slice(name.end, statement.end)}`);
    lines.add(`import { ${released.name} as ${local} } from '${pathOf(released)}';`);
    const pair = (kind: string, generic: string, type: (name: string) => string) =>
      `declare function compare$${kind}$${local}${generic}` +
      `(old: ${type(`Released$${local}`)}, now: ${type(local)}): void;`;
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    if (released.isValue) lines.add(pair('value', '', (each) => `typeof ${each}`));
    if (isType || ts.isClassDeclaration(statement)) {
      const list = (show: (each: ts.TypeParameterDeclaration) => string) =>
        typeParameters ? `<${typeParameters.map(show).join(', ')}>` : '';
      const generic = list((each) => each.getText().replace(/^((in|out) )+/, ''));
      lines.add(pair('type', generic, (each) => each + list(({ name }) => name.text)));
    }
  }
  return [...lines].join('\n');
}
