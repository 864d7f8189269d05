import { ns, simpleCodec, type TypeMapping } from '@samewire/codecs';
import { ContractError, type Field, isSimpleType, type QName } from '@samewire/core';
import type { SchemaSet } from './schema-set.js';

const prefixed: readonly string[] = ['', ns.xsd, ns.xml];

/** A member's default as the schema shows it, which is as a message would carry it. */
export function defaultText(
  schemas: SchemaSet,
  { name, field, type }: { name: string; field: Field; type: TypeMapping },
): string | readonly QName[] | undefined {
  if (field.default === undefined || field.default === null) return undefined;
  if (!isSimpleType(type.source)) return undefined;
  const names: QName[] = [];
  const qualify = (qualified: QName) => {
    // Any other namespace gets its prefix by having a schema.
    if (!prefixed.includes(qualified.namespace)) {
      schemas.open(qualified.namespace);
    }
    names.push(qualified);
    return qualified.name;
  };
  try {
    const text = simpleCodec(type.source).format(field.default, { qualify });
    return names.length > 0 ? names : text;
  } catch (error) {
    const reason = (error as Error).message;
    throw new ContractError(`The default of ${name} does not fit its type: ${reason}`, {
      cause: error,
    });
  }
}
