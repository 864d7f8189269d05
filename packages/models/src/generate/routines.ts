import { formatType, primitiveOfType, quoteName } from '@samewire/sql';
import { memberKey, propertyKey, stringLiteral } from '@samewire/wsdl';
import type { Parameter, Routine } from '../data-model.js';
import type { ModuleNames } from './module-names.js';

type Result = Routine['results'][number];

/** A function that calls a procedure or a function of the database, and its rows' interfaces. */
export function routineSource(routine: Routine, names: ModuleNames): string {
  const { kind, parameters, results } = routine;
  const method = names.claim(routine.method);
  const members = parameters.map(
    ({ name, type, output }) =>
      `${memberKey(name)}${output ? '?' : ''}: ${names.valueType(type, true)}`,
  );
  const signature = [
    `db: ${names.use('Database')}`,
    ...(members.length > 0 ? [`input: { ${members.join('; ')} }`] : []),
    `options?: ${names.use('CommandOptions')}`,
  ];
  const declarations: string[] = [];
  const rowsOf = (result: Result | undefined, rows: string) => {
    if (result === undefined) return rows;
    if ('name' in result) {
      return `${rows}.map((row) => Object.values(row)[0] as ${names.valueType(result, true)})`;
    }
    const row = names.claim(`${method}Row`);
    const cells = result.map(({ name, member, type, nullable }) => {
      return { name, member, type: names.valueType(type, nullable) };
    });
    const fields = cells.map(({ member, type }) => `${memberKey(member)}: ${type};`);
    declarations.push(`export interface ${row} {\n${fields.join('\n')}}\n`);
    const values = cells.map(
      ({ name, member, type }) => `${propertyKey(member)}: ${access('row', name)} as ${type}`,
    );
    return `${rows}.map((row): ${row} => ({\n${values}}))`;
  };

  let body: string;
  if (kind === 'procedure') {
    const name = stringLiteral(quoteName(routine.name, 'mssql').replace(/\[(\w+)\]/g, '$1'));
    const args = parameters.map((each) => `${propertyKey(each.name)}: ${argument(each, names)}`);
    const call = `db.procedure(${name}, { ${args} }, options)`;
    const sets = results.map((each, index) => rowsOf(each, `(result.resultSets[${index}] ?? [])`));
    const typed = sets.length > 1 ? `rows: sets[0], resultSets: sets` : `rows: sets[0]`;
    body =
      sets.length === 0
        ? `return ${call};`
        : `const result = await ${call};
          const sets = [${sets}] as const;
          return { ...result, ${typed} };`;
  } else {
    const args = parameters.map((each) => `\${${argument(each, names)}}`).join(', ');
    const call = `\${sql.id(${routine.name.map(stringLiteral)})}(${args})`;
    const select = `${names.use('sql')}\`SELECT ${kind === 'table' ? '* FROM ' : ''}${call}\``;
    const [result] = results;
    const type = result && 'name' in result ? ` as ${names.valueType(result, true)}` : '';
    body =
      kind === 'table'
        ? `const rows = await db.query(${select}, undefined, options);
          return ${rowsOf(result, 'rows')};`
        : `return (await db.scalar(${select}, options))${type};`;
  }
  return [...declarations, `export async function ${method}(${signature}) {\n${body}}\n`].join(
    '\n',
  );
}

function access(object: string, name: string): string {
  const key = memberKey(name);
  return key === name ? `${object}.${name}` : `${object}[${key}]`;
}

function argument({ name, type, output }: Parameter, names: ModuleNames): string {
  const value = access('input', name);
  const text = `'${formatType(type)}'`;
  if (output) return `${names.use('sql')}.output(${text}, ${value})`;
  // These go as they are, so that the server rounds them to the parameter as it did for .NET.
  const isRounded = /^(decimal|float|dateTime|timeSpan)/.test(primitiveOfType[type.name]);
  return isRounded ? value : `${names.use('sql')}.typed(${value}, ${text})`;
}
