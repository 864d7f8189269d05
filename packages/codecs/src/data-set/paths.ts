import { at } from '../errors.js';
import { quote } from '../lexical/value-error.js';

export type Path = readonly (string | number)[];

/** Puts a path, outermost step first, before an error's own. A step may be a sender's text. */
export function within(error: unknown, ...path: Path): unknown {
  return path.reduceRight((inner, step) => {
    const plain = typeof step === 'number' || /^[\p{L}\p{N}_]{1,60}$/u.test(step);
    return at(inner, plain ? step : quote(step));
  }, error);
}

/** Runs `work`, and gives any value error the path. */
export function under<Result>(path: Path, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw within(error, ...path);
  }
}
