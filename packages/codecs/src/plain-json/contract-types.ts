import { type Contract, reachableTypes, type RecordType, type Type } from '@samewire/core';
import { derivesFrom } from './references.js';
import { taggedTypes } from './tagged.js';

/** What may stand where a contract declares a base type or an `object`. */
export class ContractTypes {
  readonly #all: readonly Type[];

  constructor(contracts: readonly Contract[]) {
    this.#all = reachableTypes(contracts);
  }

  /** The record and its subtypes, less those that are abstract. */
  familyOf(record: RecordType): RecordType[] {
    const subtypes = this.#all.filter((each) => each !== record && derivesFrom(each, record));
    return [record, ...(subtypes as RecordType[])].filter((each) => !each.abstract);
  }

  tagged(): Map<string, Type> {
    return taggedTypes(this.#all);
  }
}
