import type { Source } from '../engine/cursor.js';
import { SqlError, valueError } from '../errors.js';
import type { Row } from '../reader/data-record.js';
import { isSql, type ProcedureCall, type Sql, sql } from '../statements/sql.js';
import { typedParameter } from '../values/parameter.js';
import type { SqlValue } from '../values/sql-type.js';

/** What a function that stands in for a stored procedure returns. */
export interface ProcedureAnswer {
  /** The statements whose rows are the procedure's result sets. */
  readonly select?: Sql;
  readonly output?: Readonly<Record<string, unknown>>;
  readonly returnValue?: number;
}

export type ProcedureOn<Database> = (
  args: Readonly<Record<string, SqlValue>>,
  database: Database,
  tables: Readonly<Record<string, readonly Row[]>>,
) => Sql | ProcedureAnswer | void | Promise<Sql | ProcedureAnswer | void>;

const plainName = (name: string) =>
  name
    .toLowerCase()
    .replace(/[[\]"]/g, '')
    .replace(/^dbo\./, '');

export async function callProcedure<Database>(
  { procedure: name, parameters }: ProcedureCall,
  procedures: Readonly<Record<string, ProcedureOn<Database>>>,
  database: Database,
  open: (select: Sql) => Promise<Source>,
): Promise<Source> {
  const [, procedure] =
    Object.entries(procedures).find(([key]) => plainName(key) === plainName(name)) ?? [];
  if (!procedure) {
    throw new SqlError(
      'other',
      `SQLite has no stored procedures. Give openDatabase a function for ${name} in "procedures".`,
    );
  }
  const args = Object.fromEntries([...parameters].map(([key, { value }]) => [key, value]));
  const tables = [...parameters].flatMap(([key, { table }]) => {
    const toRow = (cells: readonly SqlValue[]): Row =>
      Object.fromEntries(cells.map((cell, at) => [table?.columns[at]?.name, cell]));
    return table ? [[key, table.rows.map(toRow)] as const] : [];
  });
  const returned = await procedure(args, database, Object.fromEntries(tables));
  const answer: ProcedureAnswer = isSql(returned) ? { select: returned } : (returned ?? {});
  const given = new Map(Object.entries(answer.output ?? {}));
  const output = Object.fromEntries(
    [...parameters]
      .filter(([, parameter]) => parameter.output)
      .map(([key, { type, value }]) => {
        try {
          return [key, given.has(key) ? typedParameter(given.get(key), type).value : value];
        } catch (error) {
          throw valueError(`${name}: @${key}`, error);
        }
      }),
  );
  const source = await open(answer.select ?? sql``);
  return {
    readAhead: () => source.readAhead(),
    close: () => source.close(),
    cancel: () => source.cancel(),
    async next() {
      const chunk = await source.next();
      if (!chunk || !('outcome' in chunk)) return chunk;
      return { outcome: { ...chunk.outcome, output, returnValue: answer.returnValue } };
    },
  };
}
