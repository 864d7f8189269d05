import { ContractError, type Field, type SimpleType } from '@samewire/core';
import { ValueError } from '../lexical/value-error.js';
import { simpleCodec } from './simple-codec.js';

const anyPrefix = {
  qualify: ({ name, namespace }: { name: string; namespace: string }) => `{${namespace}}${name}`,
};

/** Says whether a value is the field's default, which .NET does not write. */
export function defaultTest(field: Field): ((value: unknown) => boolean) | undefined {
  if (field.default === undefined) return undefined;
  const type = field.type as SimpleType;
  const { format } = simpleCodec(type);
  const decimal = type.kind === 'primitive' && type.primitive === 'decimal';
  const canonical = (value: unknown) => {
    const text = format(value, anyPrefix);
    // Decimals are equal whatever their scale.
    return decimal && text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  };
  try {
    const expected = canonical(field.default);
    return (value) => canonical(value) === expected;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new ContractError(`A member's default does not fit its type: ${error.message}.`);
  }
}
