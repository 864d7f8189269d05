/**
 * One closure per mapping, built on first use. Nothing is built for operations that are never
 * called, and a recursive type finds its own closure already there.
 */
export class Compiled<Key, State, Value, Result> {
  readonly #build: (key: Key) => (state: State, value: Value) => Result;
  readonly #closures = new Map<Key, (state: State, value: Value) => Result>();

  constructor(build: (key: Key) => (state: State, value: Value) => Result) {
    this.#build = build;
  }

  get(key: Key): (state: State, value: Value) => Result {
    let closure = this.#closures.get(key);
    if (!closure) {
      let built: ((state: State, value: Value) => Result) | undefined;
      closure = (state, value) => (built ??= this.#build(key))(state, value);
      this.#closures.set(key, closure);
    }
    return closure;
  }
}
