import { type Culture, invariantCulture } from './culture.js';
import { culture } from './find-culture.js';

let source = (): Culture => invariantCulture;

/**
 * The culture that is used where none is given, like `CultureInfo.CurrentCulture`. It is the
 * config's `culture`, and otherwise the invariant one.
 */
export function currentCulture(): Culture {
  return source();
}

/** It is a function, since the culture may depend on the request. */
export function setCultureSource(next: () => Culture): void {
  source = next;
}

export function cultureOf(given: Culture | string | undefined): Culture {
  return typeof given === 'string' ? culture(given) : (given ?? source());
}
