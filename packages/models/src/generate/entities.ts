import { formatType } from '@samewire/sql';
import { stringLiteral, toIdentifierName } from '@samewire/wsdl';
import type { Column, DataModel, RelationEnd, Table } from '../data-model.js';
import type { ModuleNames } from './module-names.js';

/** An entity as it is being written. */
interface Entity {
  readonly name: string;
  readonly members: Set<string>;
  /** By column. */
  readonly properties: ReadonlyMap<string, string>;
  readonly relations: { name: string; type: string; options: string[] }[];
}

/** An interface and an `EntitySchema` of one name for each table, and the list of them all. */
export function entitiesSource(model: DataModel, names: ModuleNames): string[] {
  const entities = new Map(model.tables.map((table) => [table, entityOf(table, names)]));
  const at = ({ table }: RelationEnd) => entities.get(table) as Entity;
  // TypeORM can join only entities that have a key.
  const canJoin = (...ends: RelationEnd[]) => ends.every(({ table }) => hasKey(table));
  const joinColumns = (own: readonly string[], to: RelationEnd) =>
    `[${own.map((name, index) => {
      const referenced = at(to).properties.get(to.columns[index] ?? '') ?? '';
      return `{ name: ${stringLiteral(name)}, referencedColumnName: '${referenced}' }`;
    })}]`;

  function relate(owner: RelationEnd, other: RelationEnd, kinds: string[], join: string): void {
    // The owner says how the two join, so it needs a property even where .NET had none.
    const owning = memberName(at(owner).members, owner.member ?? at(other).name);
    const inverse = other.member && memberName(at(other).members, other.member);
    const sides = [
      { from: owner, to: other, name: owning, back: inverse, more: [join] },
      { from: other, to: owner, name: inverse, back: owning, more: [] },
    ];
    sides.forEach(({ from, to, name, back, more }, index) => {
      if (!name) return;
      const [kind = '', target] = [kinds[index], at(to).name];
      const options = [`type: '${kind}'`, `target: '${target}'`];
      if (back) options.push(`inverseSide: '${back}'`);
      const type = kind.endsWith('many') ? `${target}[]` : `${target} | null`;
      at(from).relations.push({ name, type, options: [...options, ...more] });
    });
  }

  for (const { dependent, principal, unique } of model.foreignKeys) {
    if (!canJoin(dependent, principal)) continue;
    const kinds = unique ? ['one-to-one', 'one-to-one'] : ['many-to-one', 'one-to-many'];
    relate(dependent, principal, kinds, `joinColumn: ${joinColumns(dependent.columns, principal)}`);
  }
  for (const { junction, ends } of model.manyToMany) {
    const [first, second] = ends[0]?.member ? ends : ends.toReversed();
    if (!first || !second) continue;
    const joinTable = [
      `name: ${stringLiteral(junction.name)}`,
      ...schemaOption(junction),
      `joinColumns: ${joinColumns(first.through, first)}`,
      `inverseJoinColumns: ${joinColumns(second.through, second)}`,
    ];
    relate(first, second, ['many-to-many', 'many-to-many'], `joinTable: {\n${joinTable}}`);
  }
  return [
    ...[...entities].map(([table, entity]) => entitySource(table, entity, names)),
    `/** For \`openDatabase(source, { entities })\`. */
    export const entities = [${[...entities.values()].map(({ name }) => name)}];\n`,
  ];
}

const hasKey = (table: Table) => table.columns.some(({ key }) => key);

const schemaOption = ({ schema }: Pick<Table, 'schema'>) =>
  schema === undefined ? [] : [`schema: ${stringLiteral(schema)}`];

/** Always an identifier, since TypeORM reads a dot as a path and keeps names in plain objects. */
function memberName(taken: Set<string>, wanted: string): string {
  let name = toIdentifierName(wanted);
  while (taken.has(name) || name in Object.prototype) name += '_';
  taken.add(name);
  return name;
}

function entityOf(table: Table, names: ModuleNames): Entity {
  const members = new Set<string>();
  const properties = table.columns.map(
    ({ name, member }) => [name, memberName(members, member)] as const,
  );
  const name = names.claim(table.className);
  return { name, members, properties: new Map(properties), relations: [] };
}

function entitySource(table: Table, { name, properties, relations }: Entity, names: ModuleNames) {
  const columns = table.columns.map((each) => {
    const property = properties.get(each.name) ?? each.member;
    const options = [
      ...(property === each.name ? [] : [`name: ${stringLiteral(each.name)}`]),
      ...(each.key ? ['primary: true'] : []),
      ...(each.nullable ? ['nullable: true'] : []),
      ...(hasKey(table) ? generatedOptions(each) : []),
    ];
    const args = [`'${formatType(each.type)}'`, ...(options.length > 0 ? [`{ ${options} }`] : [])];
    return {
      member: `${property}: ${names.valueType(each.type, each.nullable)};`,
      schema: `${property}: ${names.use('column')}(${args})`,
    };
  });
  const options = [
    `name: '${name}'`,
    `tableName: ${stringLiteral(table.name)}`,
    ...schemaOption(table),
    ...(hasKey(table) ? [] : [`type: 'view'`]),
    'synchronize: false',
    `columns: {\n${columns.map(({ schema }) => schema)}}`,
  ];
  if (relations.length > 0) {
    options.push(`relations: {\n${relations.map((each) => `${each.name}: { ${each.options} }`)}}`);
  }
  return `export interface ${name} {
      ${columns.map(({ member }) => member).join('\n')}
      ${relations.map((each) => `${each.name}?: ${each.type};`).join('\n')}
    }

    export const ${name} = new ${names.use('EntitySchema')}<${name}>({\n${options}});\n`;
}

function generatedOptions({ generated, key, type }: Column): string[] {
  if (generated === undefined) return [];
  if (generated === 'identity' && type.name === 'uniqueidentifier') return [`generated: 'uuid'`];
  if (generated === 'identity' && /int$|^decimal$/.test(type.name)) return ['generated: true'];
  // TypeORM cannot learn any other kind of key from the database, so the caller has to give it.
  return key ? [] : ['insert: false', 'update: false'];
}
