import { decodeName, ns } from '@samewire/codecs';
import {
  type DataColumn,
  type DataSet,
  dataSet,
  type DataTable,
  type XmlElement,
} from '@samewire/core';

/** What all the elements of one name have shown of themselves. */
interface Shape {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: Map<string, DataColumn>;
  readonly children: Set<Shape>;
  isTable: boolean;
  hasText: boolean;
}

const markup = new Set<string>([ns.xmlns, ns.xml, ns.xsi]);

export const elementsIn = ({ children }: XmlElement) =>
  children.filter((node) => node.kind === 'element');

export function textIn({ children }: XmlElement): string {
  return children
    .map((node) => (node.kind === 'text' || node.kind === 'cdata' ? node.text : ''))
    .join('');
}

function shapesOf(root: XmlElement): Map<string, Shape> {
  const shapes = new Map<string, Shape>();
  function visit(element: XmlElement): Shape {
    const { name, namespace } = element;
    const key = `${name} ${namespace}`;
    const shape = shapes.get(key) ?? {
      name: decodeName(name),
      namespace,
      attributes: new Map(),
      children: new Set(),
      isTable: false,
      hasText: false,
    };
    shapes.set(key, shape);
    for (const attribute of element.attributes) {
      if (markup.has(attribute.namespace) || attribute.name === 'xmlns') continue;
      const column: DataColumn = {
        name: decodeName(attribute.name),
        type: 'string',
        mapping: 'attribute',
      };
      if (attribute.namespace)
        Object.assign(column, { namespace: attribute.namespace, prefix: attribute.prefix });
      shape.attributes.set(column.name, column);
    }
    const seen = new Set<Shape>();
    for (const child of elementsIn(element).map(visit)) {
      child.isTable ||= seen.has(child);
      seen.add(child);
      shape.children.add(child);
    }
    shape.isTable ||= shape.attributes.size > 0 || shape.children.size > 0;
    shape.hasText ||= textIn(element).trim() !== '';
    return shape;
  }
  visit(root);
  return shapes;
}

/**
 * .NET's rules: an element that has attributes or children, or repeats, is a table, and any other is
 * a column of text. Nested tables get a hidden key. The root is the set, unless it has columns.
 */
export function inferSchema(root: XmlElement): DataSet {
  const shapes = [...shapesOf(root).values()];
  const top = shapes[0]!;
  const isSet =
    top.attributes.size === 0 &&
    [...top.children].every(({ isTable }) => isTable) &&
    !shapes.some(({ children }) => children.has(top));
  const set = dataSet(isSet ? top.name : 'NewDataSet', [], { namespace: top.namespace });
  if (isSet) set.locale = 'en-US';
  const tables = new Map<Shape, DataTable>();
  for (const shape of shapes.filter((each) => (each === top ? !isSet : each.isTable))) {
    const { name, namespace, attributes, children } = shape;
    const table: DataTable = { name, columns: [], keys: [], rows: [] };
    if (shape === top) table.global = true;
    if (namespace !== set.namespace) table.namespace = namespace;
    for (const child of children) {
      if (!child.isTable) {
        const own = child.namespace !== namespace && { namespace: child.namespace };
        table.columns.push({ name: child.name, type: 'string', ...own });
      } else if (table.keys.length === 0) {
        table.columns.push({
          name: `${name}_Id`,
          type: 'int',
          mapping: 'hidden',
          autoIncrement: true,
          allowNull: false,
        });
        table.keys.push({ columns: [`${name}_Id`], primary: true });
      }
    }
    table.columns.push(...attributes.values());
    if (shape.hasText && children.size === 0) {
      table.columns.push({ name: `${name}_Text`, type: 'string', mapping: 'text' });
    }
    tables.set(shape, table);
  }
  for (const [{ name, children }] of tables) {
    for (const child of [...children].flatMap((shape) => tables.get(shape) ?? [])) {
      const link = child.name === name ? `${name}_Id_0` : `${name}_Id`;
      child.columns.push({ name: link, type: 'int', mapping: 'hidden' });
      set.relations.push({
        name: `${name}_${child.name}`,
        parentTable: name,
        parentColumns: [`${name}_Id`],
        childTable: child.name,
        childColumns: [link],
        nested: true,
      });
    }
  }
  set.tables.push(...tables.values());
  return set;
}
