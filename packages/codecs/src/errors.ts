import { ValueError } from './lexical/value-error.js';

/** The message is not well-formed XML. */
export class XmlSyntaxError extends Error {
  override readonly name = 'XmlSyntaxError';
}

/** The message is past one of the endpoint's limits. */
export class LimitError extends Error {
  override readonly name = 'LimitError';
}

const longestPath = 24;

/** A value that does not fit its contract, and where it stands: `value[3].Price`. */
export class PathError extends Error {
  override readonly name = 'PathError';
  readonly reason: string;
  readonly #steps: (string | number)[] = [];

  constructor(reason: string) {
    super();
    this.reason = reason;
  }

  get path(): string {
    const steps = this.#steps
      .toReversed()
      .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    if (steps.length > longestPath) steps.splice(longestPath / 2, steps.length - longestPath, '…');
    return steps.join('').replace(/^\./, '');
  }

  override get message(): string {
    return this.#steps.length > 0 ? `${this.path}: ${this.reason}.` : `${this.reason}.`;
  }

  within(step: string | number): this {
    this.#steps.push(step);
    return this;
  }
}

/**
 * Adds a step to the path of a value's error, and passes any other error on. Paths are built as
 * errors unwind, so a good message pays nothing for them.
 */
export function at(error: unknown, step: string | number): unknown {
  if (error instanceof PathError) return error.within(step);
  return error instanceof ValueError ? new PathError(error.message).within(step) : error;
}

/** Does the work for one key of a value, and names that key in the path of its error. */
export function within<Result>(key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw at(error, key);
  }
}

export function missing(key: string): PathError {
  return new PathError('it is required, but the message lacks it').within(key);
}
