import { buffer } from 'node:stream/consumers';
import { type Contract, Fault, TypedFault } from '@samewire/core';

/** An operation's key, and what a call of it gave. */
export type Observation = readonly [operation: string, outcome: unknown];

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

/**
 * A client that notes the outcome of each call. So no scenario can call an operation and leave its
 * answer out of the comparison.
 */
export function observed<Of extends object>(contract: Contract, client: Of) {
  const seen: Observation[] = [];
  // Each run gets new ids for its rows, so ids count only until it first writes.
  let hasWritten = false;
  const methods = Object.entries(contract.operations).map(([key, { idempotent }]) => {
    async function call(...args: unknown[]) {
      hasWritten ||= !idempotent;
      try {
        const result = await (client as Methods)[key]!(...args);
        seen.push([key, await plain(result, hasWritten)]);
        return result;
      } catch (error) {
        if (TypedFault.is(error)) seen.push([key, [error.fault, await plain(error.value, false)]]);
        throw error;
      }
    }
    return [key, call];
  });
  return { client: Object.fromEntries(methods) as Of, seen };
}

/** Waits for a call that must be refused with a typed fault. */
export async function refused(call: Promise<unknown>): Promise<void> {
  const outcome = await call.catch((error: unknown) => error);
  if (TypedFault.is(outcome)) return;
  if (outcome instanceof Error && !Fault.is(outcome)) throw outcome;
  throw new Error('The call should have been refused with a typed fault.', { cause: outcome });
}

async function plain(value: unknown, hidesIds: boolean): Promise<unknown> {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map((each) => plain(each, hidesIds)));
  if (Symbol.asyncIterator in value)
    return (await buffer(value as AsyncIterable<Uint8Array>)).toString('hex');
  // A decimal or a time shows all that it holds in its text.
  if (value.constructor && value.constructor.name !== 'Object')
    return value instanceof Map ? plain([...value], hidesIds) : String(value);
  const members = Object.entries(value).map(async ([key, member]) => {
    const isId = hidesIds && /^(Id|ContactID)$/.test(key) && typeof member === 'number';
    return [key, isId ? 'an id' : await plain(member, hidesIds)];
  });
  return Object.fromEntries(await Promise.all(members));
}
