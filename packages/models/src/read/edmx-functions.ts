import { type DocumentElement, requiredAttribute, type Warn } from '@samewire/wsdl';
import type { Parameter, Routine } from '../data-model.js';
import { clrType, declaredType, readableColumns, storeType } from './column-types.js';
import { declared, type EdmxParts, lineage } from './edmx-parts.js';
import { all, attribute, descendants, flag, named, simpleName } from './elements.js';

/** A function of the storage model, under the name and with the results that its import gave it. */
export function readFunction(
  { conceptual, mapping }: EdmxParts,
  element: DocumentElement,
  warn: Warn,
): Routine | undefined {
  const storeName = requiredAttribute(element, 'Name');
  const importMapping = all(mapping, 'FunctionImportMapping').find(
    (each) => simpleName(attribute(each, 'FunctionName')) === storeName,
  );
  const method = attribute(importMapping, 'FunctionImportName') ?? storeName;
  if (all(element, 'CommandText').length > 0) {
    warn(element, `${method} is left out, since it is a command's text. Run that with db.query.`);
    return undefined;
  }
  const parameters: Parameter[] = [];
  for (const each of all(element, 'Parameter')) {
    const type = storeType(each);
    if (!type) {
      warn(each, `${method} is left out, since a parameter has an unsupported type.`);
      return undefined;
    }
    const output = /Out$/.test(attribute(each, 'Mode') ?? '');
    // With no precision stated, `decimal` would mean (18,0) and drop an output's fraction.
    const isUnsized = type.name === 'decimal' && !attribute(each, 'Precision');
    const sized = isUnsized ? { ...type, precision: 28, scale: 10 } : type;
    parameters.push({ name: requiredAttribute(each, 'Name'), type: sized, output });
  }
  const schema = attribute(element, 'Schema');
  const name = [...(schema ? [schema] : []), attribute(element, 'StoreFunctionName') ?? storeName];
  const routine = { method, name, parameters };

  const scalar = attribute(element, 'ReturnType');
  if (scalar !== undefined) {
    const type = declaredType(scalar);
    return { ...routine, kind: 'scalar', results: type ? [type] : [] };
  }
  const renames = all(importMapping, 'ResultMapping').map((each) =>
    descendants(each, 'ScalarProperty'),
  );
  const columnsOf = (properties: DocumentElement[], typeOf: typeof storeType, set: number) => {
    const found = properties.map((at) => {
      const own = requiredAttribute(at, 'Name');
      const byColumn = typeOf === storeType;
      const rename = named(renames[set] ?? [], own, byColumn ? 'ColumnName' : 'Name');
      const [member = own, name = own] = ['Name', 'ColumnName'].map((key) =>
        attribute(rename, key),
      );
      return { at, name, member, type: typeOf(at), nullable: flag(at, 'Nullable') ?? true };
    });
    return readableColumns(method, found, warn) ?? [];
  };
  const [row] = descendants(element, 'RowType');
  if (row) {
    return { ...routine, kind: 'table', results: [columnsOf(all(row, 'Property'), storeType, 0)] };
  }

  const imported = named(all(conceptual, 'EntityContainer', 'FunctionImport'), method);
  const returned = [
    attribute(imported, 'ReturnType'),
    ...all(imported, 'ReturnType').map((each) => attribute(each, 'Type')),
  ].filter((each) => each !== undefined);
  const results = returned.map((reference, set) => {
    const complex = declared(conceptual, 'ComplexType', reference);
    const types = complex ? [complex] : lineage(conceptual, reference).toReversed();
    const properties = types.flatMap((each) => all(each, 'Property'));
    const single = types.length === 0 ? clrType(reference) : undefined;
    return single ?? columnsOf(properties, (each) => conceptualType(conceptual, each), set);
  });
  return { ...routine, kind: 'procedure', results };
}

function conceptualType(conceptual: DocumentElement, property: DocumentElement) {
  const type = attribute(property, 'Type');
  const enumType = declared(conceptual, 'EnumType', type);
  return clrType(enumType ? (attribute(enumType, 'UnderlyingType') ?? 'Int32') : type);
}
