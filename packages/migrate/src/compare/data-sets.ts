import { ns } from '@samewire/codecs';
import { holdsStandIn } from './stand-in.js';
import { attributeOf, none, type Value } from './value-tree.js';

const diffgramNamespace = 'urn:schemas-microsoft-com:xml-diffgram-v1';

export const isDiffgram = ({ name, namespace }: Value) =>
  name === 'diffgram' && namespace === diffgramNamespace;

const record = (like: Value, name: string, children: readonly Value[]): Value => ({
  ...like,
  ...{ name, kind: 'object', text: '', children, isOrdered: true },
});

/**
 * Gives a function that rewrites each DataSet in a value as its tables, with rows named by their
 * keys: `Orders[Id=7].Price`. Its first use chooses the keys, so that two answers get the same.
 */
export function dataSetRewriter(isIgnored: (table: string, column: string) => boolean) {
  const keys = new Map<string, readonly string[]>();

  function tableOf(name: string, rows: readonly Value[], schema: Value | undefined): Value {
    const key = keys.get(name) ?? keyOf(name, rows, schema);
    keys.set(name, key.some((column) => isIgnored(name, column)) ? [] : key);
    const table = { ...rows[0]!, attributes: none };
    if (keys.get(name)!.length === 0)
      return {
        ...table,
        kind: 'list',
        children: rows.map((row) => record(row, name, row.children)),
      };
    const stepOf = (row: Value) => `[${key.map((each) => `${each}=${cell(row, each)}`).join(',')}]`;
    const named = rows.map((row) => record(row, stepOf(row), row.children));
    return record(table, name, named);
  }

  return function rewrite(value: Value): Value {
    const diffgram = value.children.find(isDiffgram);
    if (!diffgram) {
      const children = value.children.map(rewrite);
      return children.some((each, at) => each !== value.children[at])
        ? { ...value, children }
        : value;
    }
    const schema = value.children.find(
      (each) => each.name === 'schema' && each.namespace === ns.xsd,
    );
    const changes = diffgram.children.filter(({ namespace }) => namespace === diffgramNamespace);
    const data = diffgram.children.find((each) => !changes.includes(each));
    const tables = new Map<string, Value[]>();
    for (const row of data?.children ?? []) {
      // These only number the rows, unless old versions or errors point at them.
      const attributes = row.attributes.filter(
        ({ name, namespace }) =>
          changes.length > 0 || !namespace || !/^(?:id|rowOrder)$/.test(name),
      );
      const rows = tables.get(row.name) ?? tables.set(row.name, []).get(row.name)!;
      rows.push({ ...row, attributes });
    }
    const own = record(value, value.name, [
      ...(schema ? [columnsOf(schema)] : []),
      ...Array.from(tables, ([name, rows]) => tableOf(name, rows, schema)),
      ...changes,
      ...value.children.filter((each) => each !== schema && each !== diffgram),
    ]);
    // Without a schema, only this element has the DataSet's name.
    const name = data && !schema ? [{ name: 'dataSet', namespace: '', value: data.name }] : [];
    return { ...own, attributes: [...own.attributes, ...name] };
  };
}

const cell = (row: Value, column: string) =>
  row.children.find(({ name }) => name === column)?.text ?? attributeOf(row, column) ?? '';

/** The primary key, or else a first column that is named and filled like one. */
function keyOf(table: string, rows: readonly Value[], schema: Value | undefined): string[] {
  const last = (each: Value) => attributeOf(each, 'xpath')?.replace(/^.*[/:@]/, '') ?? '';
  const primary = schema?.children
    .flatMap(({ children }) => children)
    .find(
      (each) =>
        attributeOf(each, 'PrimaryKey') === 'true' && last(each.children[0] ?? each) === table,
    );
  const first = rows[0]!.children[0]?.name ?? '';
  const key = primary?.children.slice(1).map(last) ?? (/id$/i.test(first) ? [first] : []);
  const texts = rows.map((row) => key.map((column) => cell(row, column)).join('\n'));
  return new Set(texts).size === rows.length && !texts.some(holdsStandIn) ? key : [];
}

/** `schema.Orders.Price`, without the layers of XML Schema between them. */
function columnsOf(schema: Value): Value {
  const members = (parent: Value): Value[] =>
    parent.children.flatMap((each) => {
      const isLayer = /^(?:complexType|sequence|choice)$/.test(each.name);
      if (isLayer || attributeOf(each, 'IsDataSet') === 'true') {
        const own = isLayer ? [] : [record(each, 'DataSet', none)];
        return [...own, ...members(each)];
      }
      const name = attributeOf(each, 'name');
      return name === undefined ? [each] : [record(each, name, members(each))];
    });
  return record(schema, 'schema', members(schema));
}
