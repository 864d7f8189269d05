import {
  allFields,
  type ChoiceType,
  type Contract,
  type Field,
  type FieldMap,
  type FieldSource,
  isReferenceType,
  type RecordType,
  type SimpleType,
  toField,
  type Type,
  xmlElement,
  type XmlElement,
} from '@samewire/core';
import { sampleDataSet, sampleDataTable } from './sample-data.js';
import { sampleSimple } from './sample-simple.js';
import { leastCount, refusesDefault, type TypeGraph, typeGraph } from './type-graph.js';

/** Past these, a sample holds only what the schema demands. */
const ample = { values: 300, depth: 5 };
/** Past these, it stops even if the schema demands more. */
const utmost = { values: 20_000, depth: 60 };

interface Sampling {
  readonly contract: Contract;
  readonly graph: TypeGraph;
  /** The records around the value being made. */
  readonly enclosing: RecordType[];
  values: number;
  ids: number;
}

interface Place {
  readonly name: string;
  /** Counts the items of the nearest array from 1. */
  readonly ordinal: number;
}

/**
 * A value that is valid for the field, and the same every time. The contract supplies the subtypes
 * of an abstract type. `name` is the member's, which makes text more plausible.
 */
export function sampleValue(source: FieldSource, contract: Contract, name = 'Sample'): unknown {
  const sampling = { contract, graph: typeGraph(contract), enclosing: [], values: 0, ids: 0 };
  return member(toField(source, 'sampleValue'), { name, ordinal: 1 }, sampling);
}

function member(field: Field, place: Place, sampling: Sampling): unknown {
  if (field.role === 'anyAttribute') return [];
  if (field.repeated) return items(field, place, sampling);
  if (refusesDefault(field)) {
    const first = value(field, place, sampling);
    if (!isZero(field.type, first)) return first;
    return value(field, { ...place, ordinal: place.ordinal + 1 }, sampling);
  }
  const least = leastCount(field);
  if (field.default !== undefined) {
    if (least === 0) return field.default;
    // A default is not written, so a member that must be there needs another value.
    const first = value(field, place, sampling);
    const same = String(first) === String(field.default);
    return same ? value(field, { ...place, ordinal: place.ordinal + 1 }, sampling) : first;
  }
  const unwanted = field.xml.maxOccurs === 0 || !isWanted(field, sampling);
  if (unwanted && least === 0 && field.optional) return undefined;
  if (unwanted && (field.nullable || (least === 0 && isReferenceType(field.type)))) return null;
  return value(field, place, sampling);
}

function isZero(type: Type, sample: unknown): boolean {
  if (type.kind !== 'enum') return !sample;
  return type.members.some(({ name, value }) => name === sample && value === 0n);
}

function isWanted(field: Field, sampling: Sampling): boolean {
  // No schema declares a made-up element, so a strict wildcard would refuse it.
  if (field.role === 'anyElement') return false;
  if (isPast(ample, sampling)) return false;
  const { type } = field;
  if (type.kind === 'record' && sampling.enclosing.some((each) => isA(each, type))) return false;
  return sampling.graph.height(type) < Infinity;
}

function isPast(limit: typeof ample, { values, enclosing }: Sampling): boolean {
  return values >= limit.values || enclosing.length >= limit.depth;
}

function isA(record: RecordType | undefined, type: RecordType): boolean {
  return record !== undefined && (record === type || isA(record.base, type));
}

function items(field: Field, place: Place, sampling: Sampling): unknown[] {
  const least = field.xml.minOccurs ?? +field.required;
  // Two texts in a row would be read back as one.
  const most = Math.min(field.xml.maxOccurs ?? 2, field.role === 'text' ? 1 : 2);
  const list: unknown[] = [];
  while (!isPast(utmost, sampling)) {
    const wanted = list.length < most && isWanted(field, sampling);
    if (!wanted && list.length >= least) break;
    const item = { name: place.name, ordinal: list.length + 1 };
    sampling.values++;
    list.push(!wanted && field.nullable ? null : value(field, item, sampling));
  }
  return list;
}

function value(field: Field, place: Place, sampling: Sampling): unknown {
  const { type } = field;
  sampling.values++;
  switch (type.kind) {
    case 'record':
      return record(field, type, place, sampling);
    case 'array':
      if (!type.dictionary) return items(type.item, place, sampling);
      return entries(type.dictionary, place, sampling);
    case 'choice':
      return choice(type, place, sampling);
    case 'object':
      return { $type: 'string', value: `Sample ${place.ordinal}` };
    case 'xml':
      return element(field, sampling.contract);
    case 'dataSet':
      return sampleDataSet(type);
    case 'dataTable':
      return sampleDataTable();
    default:
      return sampleSimple(type, place.name, isId(type) ? ++sampling.ids : place.ordinal);
  }
}

function entries(parts: Record<'key' | 'value', Field>, { name }: Place, sampling: Sampling) {
  const ordinals = isWanted(parts.key, sampling) && isWanted(parts.value, sampling) ? [1, 2] : [];
  return new Map(
    ordinals.map((ordinal) => [
      value(parts.key, { name: 'Key', ordinal }, sampling),
      value(parts.value, { name, ordinal }, sampling),
    ]),
  );
}

function isId(type: SimpleType): boolean {
  return type.kind === 'primitive' && type.xsd === 'ID';
}

function record(field: Field, declared: RecordType, place: Place, sampling: Sampling): unknown {
  const known = field.knownTypes.filter((type) => type.kind === 'record' && !type.abstract);
  const candidates = [...sampling.graph.candidates(declared), ...(known as RecordType[])];
  const type = pick(candidates, (each) => each, place, sampling);
  if (!type || isPast(utmost, sampling)) return null;
  sampling.enclosing.push(type);
  const entries = [...allFields(type)]
    .map(([name, each]) => [name, member(each, { ...place, name }, sampling)] as const)
    .filter(([, each]) => each !== undefined);
  sampling.enclosing.pop();
  return Object.fromEntries(type.base ? [['$type', type.name], ...entries] : entries);
}

function choice(type: ChoiceType, place: Place, sampling: Sampling): unknown {
  const all = [...type.alternatives];
  const named = all.filter(([, field]) => field.role === 'element');
  const picked = pick(named.length > 0 ? named : all, ([, field]) => field.type, place, sampling);
  if (!picked) return null;
  const [name, field] = picked;
  return { $type: name, value: value(field, { ...place, name }, sampling) };
}

/** Takes the options in turn while there is room, and then the one that ends soonest. */
function pick<Option>(
  options: readonly Option[],
  typeOf: (option: Option) => Type,
  place: Place,
  sampling: Sampling,
): Option | undefined {
  const height = (option: Option) => sampling.graph.height(typeOf(option));
  const finite = options.filter((option) => height(option) < Infinity);
  if (isPast(ample, sampling)) return finite.toSorted((a, b) => height(a) - height(b))[0];
  return finite[(place.ordinal - 1) % finite.length];
}

function element(field: Field, contract: Contract): XmlElement {
  const own = field.role === 'anyElement' ? field.xml : { wildcard: field.xml.wildcard };
  const [allowed = '##any'] = own.wildcard?.namespace?.trim().split(/\s+/) ?? [];
  const special = new Map([
    ['##any', ''],
    ['##local', ''],
    ['##other', 'urn:samewire:sample'],
    ['##targetNamespace', contract.namespace],
  ]);
  const namespace = own.namespace ?? special.get(allowed) ?? allowed;
  return xmlElement(own.name ?? 'Sample', { namespace }, ['Sample']);
}

/** A sample for each of the fields, by its key. */
export function sampleValues(fields: FieldMap, contract: Contract): Record<string, unknown> {
  return Object.fromEntries(
    [...fields].map(([key, field]) => [key, sampleValue(field, contract, key)]),
  );
}
