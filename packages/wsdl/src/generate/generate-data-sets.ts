import type { DataColumn, DataSet, DataTable } from '@samewire/core';
import { literal, optionsArgument, properties } from './literals.js';
import { docComment, formatSource, property, stringLiteral } from './source-text.js';

/** The schema of a DataSet that was seen in a message. */
export interface SeenDataSet {
  /** Such as `GetOrdersResult`. */
  readonly name: string;
  /** With no rows. */
  readonly set: DataSet;
  /** The tables whose rows were all sent as added. */
  readonly added: readonly string[];
}

/** A module with the columns of each DataSet, and a function that builds it from its rows. */
export async function generateDataSets(seen: readonly SeenDataSet[]): Promise<string> {
  const imports = new Set(['dataSet', 'dataTable', 't']);
  const scope = {
    importValue: (name: string) => (imports.add(name), name),
    namespace: stringLiteral,
  };
  const typeOf = ({ type, allowNull }: DataColumn) =>
    allowNull === false
      ? `t.required(t.${type})`
      : /^(?:string|bytes|object)$/.test(type)
        ? `t.${type}`
        : `t.nullable(t.${type})`;

  function tableOf(table: DataTable, columns: string, isAdded: boolean): string {
    const key = `[${stringLiteral(table.name)}]`;
    const more = table.columns.flatMap((column) => {
      const own = properties(scope, column, ['name', 'type', 'allowNull']);
      return own.length > 0 ? property(column.name, `{ ${own.join(', ')} }`) : [];
    });
    const options = optionsArgument([
      ...properties(scope, table, ['name', 'columns', 'keys', 'rows']),
      ...(more.length > 0 ? [`columns: { ${more.join(', ')} }`] : []),
      ...(isAdded ? ["state: 'added'"] : []),
    ]);
    const built = `dataTable(${stringLiteral(table.name)}, ${columns}${key}, rows${key}${options})`;
    return table.keys.length > 0 ? `{ ...${built}, keys: ${literal(scope, table.keys)} }` : built;
  }

  const taken = new Set<string>();
  const parts = seen.map(({ name: given, set, added }) => {
    const stem = given.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^(?!\p{Lu})/u, '_');
    let name = stem;
    for (let count = 2; taken.has(name) || taken.has(`${name}Columns`); count++)
      name = `${stem}${count}`;
    const columns = `${name}Columns`;
    taken.add(name).add(columns);
    const declared = set.tables.map((table) =>
      property(
        table.name,
        `{\n${table.columns.map((each) => property(each.name, typeOf(each))).join(', ')} }`,
      ),
    );
    const rows = set.tables.map(({ name: table }) => {
      const key = stringLiteral(table);
      return `${key}?: Parameters<typeof dataTable<(typeof ${columns})[${key}]>>[2]`;
    });
    const tables = set.tables.map((table) => tableOf(table, columns, added.includes(table.name)));
    const own = {
      ...set,
      namespace: set.namespace || undefined,
      relations: set.relations[0] && set.relations,
    };
    return `export const ${columns} = {\n${declared.join(', ')} };

      ${docComment(`Builds the DataSet ${set.name} from its rows.`)}export const ${name} = (rows: { ${rows.join('; ')} } = {}) =>
        dataSet(${stringLiteral(set.name)}, [${tables.join(', ')}]${optionsArgument(properties(scope, own, ['name', 'tables']))});`;
  });
  return formatSource(`// The DataSets of a recording. A handler returns one with its rows, and reads one with rowsOf and
    // its columns. With no rows, it is the schema that t.typedDataSet takes in a contract.
    import { ${[...imports].sort().join(', ')} } from 'samewire';

    ${parts.join('\n\n')}
  `);
}
