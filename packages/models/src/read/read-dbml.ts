import { parseName } from '@samewire/sql';
import { type DocumentElement, ImportError, requiredAttribute, type Warn } from '@samewire/wsdl';
import type { DataModel, ForeignKey, Routine, Table } from '../data-model.js';
import { clrType, declaredType, type FoundColumn, readableColumns } from './column-types.js';
import * as differences from './differences.js';
import { all, attribute, descendants, flag, named } from './elements.js';

/** Reads a LINQ to SQL model. Its connection string is left where it is. */
export function readDbml(root: DocumentElement, warn: Warn): DataModel {
  const [connection] = all(root, 'Connection');
  const provider = attribute(connection, 'Provider');
  if (provider && !/\.SqlClient$/.test(provider)) warn(root, differences.otherProvider(provider));
  const tableOfType = new Map<DocumentElement, Table>();
  const tables = all(root, 'Table').flatMap((element) => {
    const table = readTable(element, warn);
    if (table) for (const type of descendants(element, 'Type')) tableOfType.set(type, table);
    return table ?? [];
  });
  return {
    tables,
    foreignKeys: readAssociations(tableOfType, warn),
    manyToMany: [],
    routines: all(root, 'Function').flatMap((each) => readFunction(root, each, warn) ?? []),
  };
}

function qualifiedName(element: DocumentElement): readonly string[] {
  try {
    return parseName(requiredAttribute(element, 'Name'), `<${element.name}>`);
  } catch (cause) {
    if (cause instanceof ImportError) throw cause;
    throw new ImportError(element, (cause as Error).message, { cause });
  }
}

function typeOf(element: DocumentElement) {
  const declared = attribute(element, 'DbType');
  return declared ? declaredType(declared) : clrType(attribute(element, 'Type'));
}

function readColumn(at: DocumentElement): FoundColumn {
  const written = attribute(at, 'Name') ?? requiredAttribute(at, 'Member');
  const name = written.replace(/^\[(.*)\]$/, (_, inner: string) => inner.replaceAll(']]', ']'));
  const declared = attribute(at, 'DbType') ?? '';
  const type = typeOf(at);
  const key = flag(at, 'IsPrimaryKey');
  const isGenerated = flag(at, 'IsDbGenerated') || attribute(at, 'Expression') !== undefined;
  const isIdentity = /\bIDENTITY\b/i.test(declared) || (key && isGenerated);
  const isComputed = isGenerated || flag(at, 'IsVersion') || type?.name === 'rowversion';
  return {
    at,
    name,
    member: attribute(at, 'Member') ?? name,
    type,
    nullable: !key && (flag(at, 'CanBeNull') ?? !/\bNOT NULL\b/i.test(declared)),
    key,
    generated: isIdentity ? 'identity' : isComputed ? 'computed' : undefined,
  };
}

function readTable(element: DocumentElement, warn: Warn): Table | undefined {
  const [type, ...subtypes] = descendants(element, 'Type');
  if (!type) throw new ImportError(element, '<Table> needs a <Type>.');
  const className = requiredAttribute(type, 'Name');
  const [name = className, schema, database] =
    attribute(element, 'Name') === undefined ? [] : qualifiedName(element).toReversed();
  if (database !== undefined) {
    warn(element, `${className} is in the database ${database}. Open that one for it.`);
  }
  const own = all(type, 'Column').map(readColumn);
  // A row of one subclass has nothing in the columns of the others.
  const added = subtypes.flatMap((each) => all(each, 'Column').map(readColumn));
  const found = [...own, ...added.map((each) => ({ ...each, nullable: true }))].filter(
    (each, index, list) => list.findIndex((other) => other.name === each.name) === index,
  );
  const columns = readableColumns(className, found, warn);
  if (!columns?.length) return undefined;

  if (subtypes.length > 0) warn(type, differences.subclasses(className));
  if (!columns.some(({ key }) => key)) warn(type, differences.noKey(className));
  if (element.children.some((each) => each.name.endsWith('Function'))) {
    warn(element, differences.savedByProcedures(className));
  }
  const version = found.find(({ at }) => flag(at, 'IsVersion'));
  if (version) warn(version.at, differences.checkedForConflicts(className, version.member));
  return { className, schema, name, columns };
}

/** An association stands once at each end that has a property for it, under the same name. */
function readAssociations(tableOfType: Map<DocumentElement, Table>, warn: Warn): ForeignKey[] {
  const types = [...tableOfType.keys()];
  const keys = new Map<string, ForeignKey>();
  for (const [type, table] of tableOfType) {
    for (const element of all(type, 'Association')) {
      const otherType = named(types, attribute(element, 'Type'));
      const other = otherType && tableOfType.get(otherType);
      const member = attribute(element, 'Member');
      const near = keyColumns(table, attribute(element, 'ThisKey'));
      const far = other && keyColumns(other, attribute(element, 'OtherKey'));
      if (!other || !near || near.length !== far?.length) {
        warn(element, `${table.className}.${member} is left out, since its other end or key is.`);
        continue;
      }
      const here = { table, columns: near };
      const there = { table: other, columns: far };
      const isDependent = flag(element, 'IsForeignKey');
      const [dependent, principal] = isDependent ? [here, there] : [there, here];
      const id = JSON.stringify([
        attribute(element, 'Name'),
        ...[dependent, principal].map((end) => [end.table.className, end.columns]),
      ]);
      const known = keys.get(id) ?? { dependent, principal, unique: false };
      keys.set(
        id,
        isDependent
          ? { ...known, dependent: { ...here, member } }
          : {
              ...known,
              principal: { ...here, member },
              unique: attribute(element, 'Cardinality') === 'One',
            },
      );
    }
  }
  return [...keys.values()];
}

/** The columns of a list of members, which by default is the primary key. */
function keyColumns(table: Table, members: string | undefined): string[] | undefined {
  const found =
    members?.split(',').map((each) => table.columns.find(({ member }) => member === each.trim())) ??
    table.columns.filter(({ key }) => key);
  const names = found.flatMap((each) => each?.name ?? []);
  return names.length > 0 && names.length === found.length ? names : undefined;
}

function readFunction(
  root: DocumentElement,
  element: DocumentElement,
  warn: Warn,
): Routine | undefined {
  const name = qualifiedName(element);
  const method = attribute(element, 'Method') ?? name.at(-1) ?? '';
  const parameters = [];
  for (const each of all(element, 'Parameter')) {
    const type = typeOf(each);
    if (!type) {
      warn(each, `${method} is left out, since a parameter has an unsupported type.`);
      return undefined;
    }
    const output = /Out$/.test(attribute(each, 'Direction') ?? '');
    parameters.push({ name: requiredAttribute(each, 'Name').replace(/^@/, ''), type, output });
  }
  const shapes = [...descendants(root, 'Type'), ...descendants(root, 'ElementType')];
  const sets = all(element, 'ElementType').map((each) => {
    const shape = named(shapes, attribute(each, 'IdRef'), 'Id') ?? each;
    const found = all(shape, 'Column').map((column) => ({ ...readColumn(column), key: false }));
    return readableColumns(method, found, warn) ?? [];
  });
  if (!flag(element, 'IsComposable')) {
    return { method, name, kind: 'procedure', parameters, results: sets };
  }
  if (sets.length > 0) return { method, name, kind: 'table', parameters, results: sets };
  const [returned] = all(element, 'Return').map(typeOf);
  return { method, name, kind: 'scalar', parameters, results: returned ? [returned] : [] };
}
