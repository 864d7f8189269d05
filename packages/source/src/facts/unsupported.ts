import type { Placed } from './facts.js';

/** Something that cannot be carried over. It costs only the operations that need it. */
export class Unsupported extends Error {
  override readonly name = 'Unsupported';
  at: Placed | undefined;

  constructor(message: string, at?: Placed) {
    super(message);
    this.at = at?.file === undefined ? undefined : at;
  }
}

/** Gives a failure inside `read` this place, unless it has a nearer one. */
export function within<Result>(place: Placed, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsupported && place.file !== undefined) error.at ??= place;
    throw error;
  }
}
