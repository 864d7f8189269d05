import { isReferenceType, type QName } from '@samewire/core';
import { type KnownTypes, subtypeFinder } from '../data-contract/known-types.js';
import {
  type ClassContract,
  type DataContract,
  type DataElement,
  derivedContracts,
  type DictionaryContract,
} from '../data-contract/mapping/contracts.js';
import type { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import { defaultPattern, genericName } from '../data-contract/mapping/generic-name.js';
import { dataContractNs } from '../data-contract/mapping/namespaces.js';
import { expectMap } from '../dictionaries.js';
import { expectRecord, expectTagged } from '../handler-values.js';
import { numberOfEnum } from '../invariant/enum-numbers.js';
import { deeper, items, untypedWriter, within, type Write } from '../json/write-values.js';
import { ValueError } from '../lexical/value-error.js';
import { Compiled } from '../xml-serializer/compiled.js';
import { embeddedXmlWriter } from './embedded-xml.js';
import { refuseReference } from './json-contracts.js';
import { formatHint } from './type-hints.js';
import { membersWriter } from './write-members.js';
import { scalarFormats } from './write-scalars.js';

const untyped = untypedWriter(scalarFormats);

/** Writes values as .NET Framework's DataContractJsonSerializer does. */
export class JsonWriters {
  readonly #scope: DataContractScope;
  readonly #known: () => KnownTypes;
  readonly #alwaysHint: boolean;
  readonly #declared = new Compiled((type: DataContract) => this.#build(type));
  /** For values where an `object` is declared. */
  readonly #hinted = new Compiled((type: DataContract) => this.#buildHinted(type));
  readonly #members = new Compiled((type: ClassContract) =>
    membersWriter(type, (member) => this.element(member)),
  );

  constructor(scope: DataContractScope, known: () => KnownTypes, alwaysHint = false) {
    this.#alwaysHint = alwaysHint;
    this.#scope = scope;
    this.#known = known;
  }

  element({ type, nillable }: DataElement): Write {
    return orNull(this.#declared.get(type), nillable);
  }

  #build(type: DataContract): Write {
    refuseReference(type);
    switch (type.kind) {
      case 'primitive': {
        const format = scalarFormats[type.source.primitive];
        const isHinted = this.#alwaysHint && type.source.primitive === 'dateTimeOffset';
        return isHinted ? this.#hinted.get(type) : (_, value) => format(value);
      }
      case 'enum':
        return (_, value) => String(numberOfEnum(type.source, value));
      case 'class':
        return this.#family(type, this.#alwaysHint);
      case 'collection': {
        const write = this.element(type.item);
        return (depth, value) => items(write, depth, value);
      }
      case 'dictionary': {
        const [key, value] = [this.element(type.key), this.element(type.value)];
        return entriesWriter('{"Key":', key, ',"Value":', value);
      }
      case 'object':
        return (depth, value) => this.#object(depth, value);
      case 'xml':
      case 'data':
        return embeddedXmlWriter(this.#scope, type);
    }
  }

  /** Only a class says what it is. A collection counts as one of objects, so its items do. */
  #buildHinted(type: DataContract): Write {
    refuseReference(type);
    if (type.kind === 'class') return this.#family(type, true);
    if (type.kind === 'collection') {
      const write = orNull(this.#hinted.get(type.item.type), type.item.nillable);
      return (depth, value) => items(write, depth, value);
    }
    if (type.kind === 'dictionary') {
      const [key, value] = [this.element(type.key), this.element(type.value)];
      return entriesWriter(`{${formatHint(pairName(type))},"key":`, key, ',"value":', value);
    }
    if (type.kind !== 'primitive' || type.source.primitive !== 'dateTimeOffset') {
      return this.#declared.get(type);
    }
    return (_, value) => `{${formatHint(type)},${scalarFormats.dateTimeOffset(value).slice(1)}`;
  }

  #family(declared: ClassContract, alwaysHint: boolean): Write {
    const find = subtypeFinder(declared);
    const hints = new Map(
      [...(alwaysHint ? [declared] : []), ...derivedContracts(declared)].map((type) => [
        type,
        formatHint(type),
      ]),
    );
    return (depth, value) => {
      const values = expectRecord(value, declared.name);
      const actual = find(values.$type);
      const hint = hints.get(actual);
      const members = this.#members.get(actual)(deeper(depth), values);
      return `{${hint ? hint + members : members.slice(1)}}`;
    };
  }

  #object(depth: number, tagged: unknown): string {
    const { $type, value } = expectTagged(tagged);
    if ($type === 'json') return within('value', untyped, depth, value);
    const type = this.#known().byTag($type);
    return within('value', this.#hinted.get(type), deeper(depth), value);
  }
}

function orNull(write: Write, nillable: boolean): Write {
  if (!nillable) return write;
  return (depth, value) => (value === null || value === undefined ? 'null' : write(depth, value));
}

function entriesWriter(opening: string, key: Write, between: string, value: Write): Write {
  const write: Write = (depth, entry) => {
    const pair = entry as [unknown, unknown];
    if (pair[0] === null || pair[0] === undefined) {
      throw new ValueError("a dictionary's key cannot be null");
    }
    const keyText = within('Key', key, depth, pair[0]);
    return `${opening}${keyText}${between}${within('Value', value, depth, pair[1])}}`;
  };
  return (depth, map) => items(write, depth, [...expectMap(map)]);
}

/** A dictionary that is seen as a collection of objects holds `KeyValuePair`s. */
function pairName({ key, value }: DictionaryContract): QName {
  const parts = [key, value].map(({ field, type }): QName =>
    field.nullable && !isReferenceType(field.type)
      ? { name: genericName('NullableOf{0}{#}', [type]), namespace: dataContractNs.system }
      : type,
  );
  return {
    name: genericName(defaultPattern('KeyValuePair', parts), parts),
    namespace: `${dataContractNs.system}.Collections.Generic`,
  };
}
