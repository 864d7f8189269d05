import { KnownTypes } from '../data-contract/known-types.js';
import type { DataElement } from '../data-contract/mapping/contracts.js';
import type { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import type { JsonNode } from '../json/json-node.js';
import { type JsonReadState, within as readWithin } from '../json/read-values.js';
import { within as writeWithin } from '../json/write-values.js';
import { JsonReaders } from './json-readers.js';
import { JsonWriters } from './json-writers.js';

export interface JsonValueCodec {
  /** The node comes from `parseJson` with the syntax `dataContract`. */
  read(state: JsonReadState, node: JsonNode): unknown;
  write(value: unknown): string;
}

/** DataContractJsonSerializer's format. Map every type into the scope before the first message. */
export class DataContractJson {
  readonly #readers: JsonReaders;
  readonly #writers: JsonWriters;

  /** `alwaysHint` gives every class its `__type`, as `enableWebScript` does. */
  constructor(scope: DataContractScope, { alwaysHint = false } = {}) {
    let known: KnownTypes | undefined;
    const knownTypes = () => (known ??= new KnownTypes(scope));
    this.#readers = new JsonReaders(scope, knownTypes);
    this.#writers = new JsonWriters(scope, knownTypes, alwaysHint);
  }

  /** The element's key stands for the value in errors. */
  value(element: DataElement): JsonValueCodec {
    const read = this.#readers.element(element);
    const write = this.#writers.element(element);
    return {
      read: (state, node) => readWithin(element.key, read, state, node),
      write: (value) => writeWithin(element.key, write, 0, value),
    };
  }
}
