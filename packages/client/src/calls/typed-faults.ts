import { type Operation, type Type, TypedFault, type TypesOf } from '@samewire/core';

type Faults<Of extends Operation> = TypesOf<Of>['faults'];

/** The union of an operation's declared faults, which `fault` tells apart. */
export type FaultOf<
  Of extends Operation,
  Name extends keyof Faults<Of> & string = keyof Faults<Of> & string,
> = { [Key in Name]: TypedFault<Key, Faults<Of>[Key]> }[Name];

// Two operations may give one name to faults of different types.
const detailTypes = new WeakMap<object, Type | undefined>();

export function noteOrigin(error: unknown, { faults }: Operation): unknown {
  if (TypedFault.is(error)) detailTypes.set(error, faults.get(error.fault)?.detail.type);
  return error;
}

/**
 * Tests whether an error is one of an operation's declared faults, or the one that `name` names,
 * and narrows its type.
 *
 * @example
 * ```ts
 * await client.GetPrice({ id: 2 }).catch((error: unknown) => {
 *   if (!isTypedFault(error, Shop.operations.GetPrice, 'NotFound')) throw error;
 *   console.log(error.value.Id);
 * });
 * ```
 */
export function isTypedFault<
  Of extends Operation,
  Name extends keyof Faults<Of> & string = keyof Faults<Of> & string,
>(error: unknown, operation: Of, name?: Name): error is FaultOf<Of, Name> {
  if (!TypedFault.is(error) || (name !== undefined && error.fault !== name)) return false;
  const declared = operation.faults.get(error.fault)?.detail.type;
  return declared !== undefined && (detailTypes.get(error) ?? declared) === declared;
}
