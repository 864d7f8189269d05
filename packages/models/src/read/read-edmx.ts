import type { DocumentElement, Warn } from '@samewire/wsdl';
import type { DataModel, Table } from '../data-model.js';
import * as differences from './differences.js';
import { readAssociation } from './edmx-associations.js';
import { readFunction } from './edmx-functions.js';
import { partsOf } from './edmx-parts.js';
import { readFragments, readTable } from './edmx-tables.js';
import { all, attribute } from './elements.js';

/** Reads an Entity Framework model, of any version from 1 to 6. */
export function readEdmx(root: DocumentElement, warn: Warn): DataModel {
  const parts = partsOf(root);
  const { store, conceptual, mapping } = parts;
  const provider = attribute(store, 'Provider');
  if (provider && !/\.SqlClient$/.test(provider)) warn(store, differences.otherProvider(provider));

  const fragments = readFragments(parts, warn);
  const ofAssociations = all(mapping, 'AssociationSetMapping').map((each) =>
    attribute(each, 'StoreEntitySet'),
  );
  const tables = new Map<string | undefined, Table>();
  for (const set of all(store, 'EntityContainer', 'EntitySet')) {
    const name = attribute(set, 'Name');
    const own = fragments.filter((fragment) => fragment.set === name);
    const isJunction = own.length === 0 && ofAssociations.includes(name);
    const table = isJunction ? undefined : readTable(parts, set, own, warn);
    if (table) tables.set(name, table);
  }
  const relations = all(conceptual, 'Association').flatMap((each) => {
    const relation = readAssociation({ ...parts, fragments, tables }, each);
    if (relation) return [relation];
    warn(each, `${attribute(each, 'Name')} is left out, since one of its ends has no columns.`);
    return [];
  });
  return {
    tables: [...tables.values()],
    foreignKeys: relations.filter((each) => 'dependent' in each),
    manyToMany: relations.filter((each) => 'junction' in each),
    routines: all(store, 'Function').flatMap((each) => readFunction(parts, each, warn) ?? []),
  };
}
