import { writeDataSetSchema } from '@samewire/codecs';
import { type Contract, reachableTypes, type Type } from '@samewire/core';

/** A typed DataSet's own schema, which ASMX serves at `?schema=` and its name. */
export interface TypedSchema {
  readonly name: string;
  readonly namespace: string;
  readonly document: string;
}

const written = new WeakMap<Type, TypedSchema | undefined>();

/** None for a set whose tables the contract lacks, which is published as a plain one. */
export function typedSchemaOf(type: Type): TypedSchema | undefined {
  if (type.kind !== 'dataSet' || !type.schema || !type.schemaNamespace) return undefined;
  if (!written.has(type)) {
    const { schema, schemaNamespace: namespace } = type;
    const document = writeDataSetSchema({ ...schema, namespace });
    written.set(
      type,
      document === undefined ? undefined : { name: schema.name, namespace, document },
    );
  }
  return written.get(type);
}

/** What ASMX answers to `?schema=` with this name. */
export function publishTypedSchema(contract: Contract, name: string): string | undefined {
  const all = reachableTypes([contract]).map(typedSchemaOf);
  return all.find((each) => each?.name.toLowerCase() === name.toLowerCase())?.document;
}
