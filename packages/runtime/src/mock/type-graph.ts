import {
  allFields,
  type Contract,
  type Field,
  isReferenceType,
  reachableTypes,
  type RecordType,
  type Type,
} from '@samewire/core';

/** What sampling must know of a contract as a whole. */
export interface TypeGraph {
  /** The records that can stand where this one is declared, itself first. */
  candidates(record: RecordType): readonly RecordType[];
  /** How deep records nest in the smallest valid value. Infinite if there is no such value. */
  height(type: Type): number;
}

const graphs = new WeakMap<Contract, TypeGraph>();

export function typeGraph(contract: Contract): TypeGraph {
  let graph = graphs.get(contract);
  if (!graph) {
    const records = reachableTypes([contract]).filter((type) => type.kind === 'record');
    graphs.set(contract, (graph = buildGraph(records)));
  }
  return graph;
}

/** A required data member that leaves out its default cannot be written with null or zero. */
export function refusesDefault({ dataContract, required }: Field): boolean {
  return (dataContract?.isRequired ?? required) && dataContract?.emitDefaultValue === false;
}

/** The `minOccurs` that the schema publishes for a member. */
export function leastCount(field: Field): number {
  if (field.xml.minOccurs !== undefined) return Math.max(field.xml.minOccurs, +field.required);
  if (field.required) return 1;
  if (field.repeated || field.optional || field.default !== undefined) return 0;
  if (field.type.kind === 'choice') return 1;
  return field.nullable || !isReferenceType(field.type) ? 1 : 0;
}

function buildGraph(records: readonly RecordType[]): TypeGraph {
  const subtypes = new Map<RecordType, RecordType[]>();
  for (const record of records) {
    // `xsi:type` cannot name an anonymous type.
    if (record.abstract || record.xml?.anonymous) continue;
    for (let base = record.base; base; base = base.base) {
      if (!subtypes.has(base)) subtypes.set(base, []);
      subtypes.get(base)!.push(record);
    }
  }
  const candidates = (record: RecordType) => [
    ...(record.abstract ? [] : [record]),
    ...(subtypes.get(record) ?? []),
  ];

  const heights = new Map<RecordType, number>(records.map((record) => [record, Infinity]));
  const memberHeight = (field: Field) =>
    !refusesDefault(field) && (field.nullable || leastCount(field) === 0)
      ? 0
      : placeHeight(field.type);
  const placeHeight = (type: Type): number =>
    type.kind === 'record' ? Math.min(...candidates(type).map(height)) : height(type);
  function height(type: Type): number {
    if (type.kind === 'record') return type.abstract ? placeHeight(type) : (heights.get(type) ?? 1);
    if (type.kind === 'array') return type.item.xml.minOccurs ? memberHeight(type.item) : 0;
    if (type.kind !== 'choice') return 0;
    return Math.min(...[...type.alternatives.values()].map((field) => placeHeight(field.type)));
  }

  // Heights only fall, so this settles. Those met last tend to be leaves, and go first.
  for (let changed = true; changed;) {
    changed = false;
    for (const record of records.toReversed()) {
      const own = 1 + Math.max(0, ...Array.from(allFields(record).values(), memberHeight));
      if (own >= heights.get(record)!) continue;
      heights.set(record, own);
      changed = true;
    }
  }
  return { candidates, height };
}
