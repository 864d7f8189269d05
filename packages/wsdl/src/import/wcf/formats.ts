import type { WcfFormat } from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { assumeDataMembers, hasDataContractMarks } from '../data-contract/marks.js';
import {
  isInfrastructure,
  selfSerialization,
  sequenceItems,
  specialType,
} from '../data-contract/shapes.js';
import { elementFits, nameFits, typeFits } from '../data-contract/subset.js';
import type { SchemaNode } from '../schema/schema-node.js';
import { globalName, type SchemaSet } from '../schema/schema-set.js';
import type { BoundOperation, Part } from '../wsdl/bound-operations.js';
import { componentOf, typeOfPart } from '../wsdl/parameters.js';
import { isUntyped, wrapperType } from './messages.js';

export interface Formats {
  /** None where its messages are empty, or fit either format equally. */
  of(operation: BoundOperation): WcfFormat | undefined;
  /** Whether the details of its faults need XmlSerializer too. */
  hasXmlSerializerFaults(operation: BoundOperation): boolean;
  /** The global types that XmlSerializer must import. */
  readonly xmlSerializerTypes: ReadonlySet<SchemaNode>;
}

/** The messages or the faults of one operation, which have one format. */
interface Unit {
  fits: boolean;
  readonly types: ReadonlySet<SchemaNode>;
}

/**
 * DataContract where the schema allows it. A type has one format, so its users must agree.
 * `chosen` gives the format that the user asked for.
 */
export function chooseFormats(
  schemas: SchemaSet,
  operations: readonly BoundOperation[],
  chosen: (operation: BoundOperation) => WcfFormat | undefined,
): Formats {
  const insisting = operations.filter((each) => chosen(each) === 'dataContract');
  assumeDataMembers(schemas, componentsBehind(schemas, insisting.flatMap(allPartsOf)));
  if (hasDataContractMarks(schemas)) {
    // Mono leaves out `nillable`. XmlSerializer is still known by its `maxOccurs="1"`.
    const bare = schemas.nodes.filter(
      ({ name, attributes }) => name === 'element' && !attributes.has('maxOccurs'),
    );
    for (const element of bare) schemas.dataMembers.add(element);
  }
  const fitting = new Map(schemas.globals('type').map((type) => [type, typeFits(schemas, type)]));
  const unit = (parts: readonly Part[], fits: boolean): Unit => {
    const types = typesBehind(schemas, parts);
    return { types, fits: fits && [...types].every((type) => fitting.get(type)) };
  };
  const units = new Map(
    operations.map((operation) => {
      const details = operation.faults.flatMap(({ parts }) => parts);
      const mayFit = chosen(operation) !== 'xmlSerializer';
      const body = unit(partsOf(operation), mayFit && messagesFit(schemas, operation));
      const faults = unit(
        details,
        details.every((part) => partFits(schemas, part, false)),
      );
      return [operation, { body, faults }];
    }),
  );

  const xmlSerializerTypes = new Set<SchemaNode>();
  const settled = new Set<Unit>();
  for (let before = -1; settled.size > before;) {
    before = settled.size;
    for (const { body, faults } of units.values()) {
      if (!faults.fits) body.fits = false;
      for (const each of [body, faults].filter((one) => !settled.has(one))) {
        each.fits &&= ![...each.types].some((type) => xmlSerializerTypes.has(type));
        if (each.fits) continue;
        settled.add(each);
        for (const type of each.types) xmlSerializerTypes.add(type);
      }
    }
  }
  for (const operation of insisting) {
    const { body, faults } = units.get(operation)!;
    if (body.fits) continue;
    const types = [...body.types, ...faults.types];
    const unfit = types.find((type) => !fitting.get(type));
    const shared =
      messagesFit(schemas, operation) && types.find((type) => xmlSerializerTypes.has(type));
    const reason = unfit
      ? `the type ${globalName(unfit).name} cannot be a data contract`
      : shared
        ? `it shares the type ${globalName(shared).name} with an operation that has the XmlSerializer`
        : 'that cannot write its messages';
    throw new ImportError(
      unfit ?? operation.abstract,
      `${operation.name} cannot have the DataContractSerializer: ${reason}.`,
    );
  }
  return {
    of(operation) {
      const { body } = units.get(operation)!;
      if (!body.fits) return 'xmlSerializer';
      return body.types.size > 0 || showsFormat(schemas, operation) ? 'dataContract' : undefined;
    },
    hasXmlSerializerFaults: (operation) => !units.get(operation)!.faults.fits,
    xmlSerializerTypes,
  };
}

function typedMessages({ request, response }: BoundOperation) {
  return [request, ...(response ? [response] : [])].filter((message) => !isUntyped(message));
}

function partsOf(operation: BoundOperation): Part[] {
  return typedMessages(operation).flatMap(({ parts, headers }) => [
    ...parts,
    ...headers.map(({ part }) => part),
  ]);
}

export function allPartsOf(operation: BoundOperation): Part[] {
  return [...partsOf(operation), ...operation.faults.flatMap(({ parts }) => parts)];
}

/** Both formats declare a header or a bare part alike, if it holds a built-in type, XML or a DataSet. */
function showsFormat(schemas: SchemaSet, operation: BoundOperation): boolean {
  return partsOf(operation).some((part) => {
    const type = typeOfPart(schemas, part);
    if (!part.element || !type || specialType(schemas, type)) return false;
    return isInfrastructure(type) || sequenceItems(type).length > 0;
  });
}

function messagesFit(schemas: SchemaSet, operation: BoundOperation): boolean {
  const rpc = operation.style === 'rpc';
  return typedMessages(operation).every((message) => {
    const wrapped = !rpc && wrapperType(schemas, message) !== undefined;
    return (
      !message.encoded &&
      (wrapped || message.parts.every((part) => partFits(schemas, part, rpc))) &&
      message.headers.every(({ part }) => partFits(schemas, part, false))
    );
  });
}

function partFits(schemas: SchemaSet, part: Part, rpc: boolean): boolean {
  if (part.element) return elementFits(schemas, componentOf(schemas, part)!);
  return rpc && part.type !== undefined && nameFits(schemas, part.type);
}

/** The global types that may occur in these parts, with their subtypes. */
export function typesBehind(schemas: SchemaSet, parts: readonly Part[]): Set<SchemaNode> {
  const reached = [...componentsBehind(schemas, parts)];
  return new Set(reached.filter((node) => /Type$/.test(node.name) && !isInfrastructure(node)));
}

function componentsBehind(schemas: SchemaSet, parts: readonly Part[]): Set<SchemaNode> {
  const reached = new Set(parts.flatMap((part) => componentOf(schemas, part) ?? []));
  for (const node of reached) {
    if (selfSerialization(schemas, node)) continue;
    for (const next of [...schemas.referencesOf(node), ...schemas.derivedFrom(node)]) {
      reached.add(next);
    }
  }
  return reached;
}
