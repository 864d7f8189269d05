import { type DocumentElement, ImportError, requiredAttribute, type Warn } from '@samewire/wsdl';
import type { Table } from '../data-model.js';
import { type FoundColumn, readableColumns, storeType } from './column-types.js';
import * as differences from './differences.js';
import { declared, type EdmxParts, lineage } from './edmx-parts.js';
import { all, attribute, descendants, flag, simpleName } from './elements.js';

/** The part of one class that lies in one table. */
export interface Fragment {
  readonly className: string;
  /** The table's name in the storage model. */
  readonly set: string | undefined;
  /** Columns by property. A complex property's parts are named as `Address_City`. */
  readonly columns: ReadonlyMap<string, string>;
  readonly isConditional: boolean;
}

/** Those of base classes come first, and so give a table its entity's name. */
export function readFragments({ conceptual, mapping }: EdmxParts, warn: Warn): Fragment[] {
  const typeMappings = all(mapping, 'EntitySetMapping').flatMap((set) => [
    set,
    ...all(set, 'EntityTypeMapping'),
  ]);
  const fragments = typeMappings.flatMap((typeMapping) => {
    const className = simpleName(attribute(typeMapping, 'TypeName')?.split(';')[0]);
    if (className === undefined) return [];
    const [byProcedures] = all(typeMapping, 'ModificationFunctionMapping');
    if (byProcedures) warn(byProcedures, differences.savedByProcedures(className));
    return [typeMapping, ...all(typeMapping, 'MappingFragment')].map((each) => ({
      className,
      set: attribute(each, 'StoreEntitySet'),
      columns: new Map(mappedColumns(each, '')),
      isConditional: all(each, 'Condition').length > 0,
    }));
  });
  const depth = ({ className }: Fragment) => lineage(conceptual, className).length;
  return fragments.filter(({ set }) => set).sort((a, b) => depth(a) - depth(b));
}

export function mappedColumns(parent: DocumentElement, prefix = ''): [string, string][] {
  return parent.children.flatMap((child): [string, string][] => {
    const name = `${prefix}${attribute(child, 'Name')}`;
    if (child.name === 'ComplexProperty') return mappedColumns(child, `${name}_`);
    return child.name === 'ScalarProperty' ? [[name, requiredAttribute(child, 'ColumnName')]] : [];
  });
}

/** Where a set of the storage model is in the database. */
export function placeOf(set: DocumentElement): Pick<Table, 'schema' | 'name'> {
  const generatedName = [...set.attributes].find(([key]) => key.endsWith('}Name'))?.[1];
  const name = attribute(set, 'Table') ?? generatedName ?? requiredAttribute(set, 'Name');
  return { schema: attribute(set, 'Schema'), name };
}

export function readTable(
  { store, conceptual }: EdmxParts,
  set: DocumentElement,
  fragments: readonly Fragment[],
  warn: Warn,
): Table | undefined {
  const className = fragments[0]?.className ?? requiredAttribute(set, 'Name');
  // The designer writes a query for a view too, but then says which view it is.
  if (all(set, 'DefiningQuery').length > 0 && attribute(set, 'Type') === undefined) {
    warn(set, `${className} is left out, since a query defines it. Run that with db.query.`);
    return undefined;
  }
  const type = declared(store, 'EntityType', attribute(set, 'EntityType'));
  if (!type) throw new ImportError(set, `the storage model has no type for ${className}.`);
  const keys = all(type, 'Key', 'PropertyRef').map((each) => attribute(each, 'Name'));
  const mapped = fragments.flatMap(({ columns }) => [...columns]);
  const found = all(type, 'Property').map((at): FoundColumn => {
    const name = requiredAttribute(at, 'Name');
    const key = keys.includes(name);
    const columnType = storeType(at);
    const pattern = attribute(at, 'StoreGeneratedPattern');
    const isComputed = pattern === 'Computed' || columnType?.name === 'rowversion';
    return {
      at,
      name,
      member: mapped.find(([, column]) => column === name)?.[0] ?? name,
      type: columnType,
      nullable: !key && (flag(at, 'Nullable') ?? true),
      key,
      generated: isComputed ? 'computed' : pattern === 'Identity' ? 'identity' : undefined,
    };
  });
  const columns = readableColumns(className, found, warn);
  if (!columns?.length) return undefined;

  const [own, base] = lineage(conceptual, className);
  if (base || fragments.some((each) => each.isConditional || each.className !== className)) {
    warn(set, differences.subclasses(className));
  }
  for (const property of own ? descendants(own, 'Property') : []) {
    if (attribute(property, 'ConcurrencyMode') !== 'Fixed') continue;
    warn(property, differences.checkedForConflicts(className, requiredAttribute(property, 'Name')));
  }
  return { className, ...placeOf(set), columns };
}
