import type { DocumentElement } from '@samewire/wsdl';
import type { ForeignKey, ManyToMany, RelationEnd, Table } from '../data-model.js';
import { type EdmxParts, lineage } from './edmx-parts.js';
import { type Fragment, mappedColumns, placeOf } from './edmx-tables.js';
import { all, attribute, named, simpleName } from './elements.js';

export interface MappedModel extends EdmxParts {
  readonly fragments: readonly Fragment[];
  /** By their names in the storage model. */
  readonly tables: ReadonlyMap<string | undefined, Table>;
}

/** Undefined if a table or column that it needs was left out, or nothing maps it. */
export function readAssociation(
  model: MappedModel,
  association: DocumentElement,
): ForeignKey | ManyToMany | undefined {
  const [constraint] = all(association, 'ReferentialConstraint');
  const mapping = all(model.mapping, 'AssociationSetMapping').find((each) => {
    const sets = all(model.conceptual, 'EntityContainer', 'AssociationSet');
    const type = attribute(named(sets, attribute(each, 'Name')), 'Association');
    return simpleName(type) === attribute(association, 'Name');
  });
  if (!constraint) return mapping && readMapped(model, association, mapping);

  const [dependent, principal] = ['Dependent', 'Principal'].map((side) => {
    const [element] = all(constraint, side);
    const properties = all(element, 'PropertyRef').map((each) => attribute(each, 'Name') ?? '');
    return endOf(model, association, attribute(element, 'Role'), properties);
  });
  return dependent && principal && { dependent, principal, unique: !dependent.isMany };
}

/** An association whose columns no class shows: they are in a junction, or in one end's table. */
function readMapped(model: MappedModel, association: DocumentElement, mapping: DocumentElement) {
  const [first, second] = all(mapping, 'EndProperty').map((element) => {
    const columns = new Map(mappedColumns(element));
    const end = endOf(model, association, attribute(element, 'Name'), [...columns.keys()]);
    return end && { ...end, through: [...columns.values()] };
  });
  const setName = attribute(mapping, 'StoreEntitySet');
  const set = named(all(model.store, 'EntityContainer', 'EntitySet'), setName);
  if (!first || !second || !set) return undefined;
  const holder = model.tables.get(setName);
  // The dependent end is the one that is mapped to its own key.
  const dependent = [first, second].find(
    ({ table, columns, through }) => table === holder && columns.join() === through.join(),
  );
  if (!dependent) return { junction: placeOf(set), ends: [first, second] };
  const principal = dependent === first ? second : first;
  const unique = !dependent.isMany;
  return { dependent: { ...dependent, columns: principal.through }, principal, unique };
}

function endOf(
  { conceptual, fragments, tables }: MappedModel,
  association: DocumentElement,
  role: string | undefined,
  properties: readonly string[],
): (RelationEnd & { readonly isMany: boolean }) | undefined {
  const end = named(all(association, 'End'), role, 'Role');
  const types = lineage(conceptual, attribute(end, 'Type'));
  const fragment = types
    .flatMap((type) => fragments.filter(({ className }) => className === attribute(type, 'Name')))
    .find(({ columns }) => properties.every((each) => columns.has(each)));
  const table = fragment && tables.get(fragment.set);
  if (!fragment || !table) return undefined;
  const columns = properties.flatMap((each) => fragment.columns.get(each) ?? []);
  if (!columns.every((name) => table.columns.some((each) => each.name === name))) return undefined;
  const navigation = all(types[0], 'NavigationProperty').find(
    (each) =>
      simpleName(attribute(each, 'Relationship')) === attribute(association, 'Name') &&
      attribute(each, 'FromRole') === role,
  );
  const isMany = attribute(end, 'Multiplicity') === '*';
  return { table, columns, member: attribute(navigation, 'Name'), isMany };
}
