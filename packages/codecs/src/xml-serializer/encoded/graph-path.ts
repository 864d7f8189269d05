import { at } from '../../errors.js';

/**
 * Where a value stands. A graph is worked through from a queue, so that a long chain of references
 * cannot overflow the stack; an error then has no stack to gather its path from.
 */
export type GraphPath = { readonly step: string | number; readonly parent: GraphPath } | undefined;

export function withPath<Result>(path: GraphPath, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    let error = thrown;
    for (let link = path; link; link = link.parent) error = at(error, link.step);
    throw error;
  }
}

export function withStep<Result>(step: string | number, work: () => Result): Result {
  return withPath({ step, parent: undefined }, work);
}
