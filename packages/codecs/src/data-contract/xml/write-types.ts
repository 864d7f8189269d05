import { extensionData } from '@samewire/core';
import { writeDataValue } from '../../data-set/write-data.js';
import { expectMap } from '../../dictionaries.js';
import { at } from '../../errors.js';
import { expectArray, expectRecord, expectTagged, memberGetter } from '../../handler-values.js';
import { ValueError } from '../../lexical/index.js';
import { Compiled } from '../../xml-serializer/compiled.js';
import { WriteState } from '../../xml-serializer/state.js';
import { prepareTag } from '../../xml/writer.js';
import { type KnownTypes, subtypeFinder } from '../known-types.js';
import {
  allDataMembers,
  type ClassContract,
  type CollectionContract,
  type DataContract,
  type DictionaryContract,
} from '../mapping/contracts.js';
import { offsetParts, toOffsetParts } from './date-time-offset.js';
import { unknownMembers, writeUnknown } from './extension-data.js';
import { writeRawXml } from './raw-xml.js';
import { isPrimitive, textCodec, writeQName } from './text-codecs.js';
import { childNamespace, elementWriter, memberWriter } from './write-elements.js';
import { entriesWriter } from './write-entries.js';
import type { GraphWriteState, ValueWriter } from './write-state.js';

/** The writers of one scope's types. Each writes into an element that is already started. */
export class ContractWriters {
  readonly #known: () => KnownTypes;
  readonly #values = new Compiled((type: DataContract) => this.#value(type));
  /** For a value whose type is settled and whose attributes are written. */
  readonly #contents = new Compiled((type: DataContract) => this.#content(type));
  readonly #subtypes = new Map<ClassContract, (tag: unknown) => ClassContract>();

  constructor(known: () => KnownTypes) {
    this.#known = known;
  }

  /** Writes a value that is not null, with its identity and type if it needs them. */
  value(declared: DataContract): ValueWriter {
    return this.#values.get(declared);
  }

  /** The type that a value is written as. For a plain `new object()` it is the declared one. */
  actualType(declared: DataContract, value: unknown): DataContract {
    if (declared.kind === 'class') {
      return this.#subtypeFinder(declared)(expectRecord(value, declared.source.name).$type);
    }
    if (declared.kind !== 'object') return declared;
    const { $type, value: held } = expectTagged(value);
    if ($type === 'xml' && expectArray(held).length === 0) return declared;
    const type = this.#known().byTag($type);
    try {
      return this.actualType(type, held);
    } catch (error) {
      throw at(error, 'value');
    }
  }

  writeAs(state: GraphWriteState, type: DataContract, value: unknown, typed: boolean): void {
    if ('isReference' in type && type.isReference && !state.writeIdentity(type, value)) return;
    if (typed) state.writeType(this.#known().nameOf(type));
    this.#contents.get(type)(state, value);
  }

  #subtypeFinder(declared: ClassContract): (tag: unknown) => ClassContract {
    let find = this.#subtypes.get(declared);
    if (!find) this.#subtypes.set(declared, (find = subtypeFinder(declared)));
    return find;
  }

  #value(declared: DataContract): ValueWriter {
    if (declared.kind === 'object') {
      return (state, tagged) => {
        const actual = this.actualType(declared, tagged);
        try {
          if (actual !== declared) this.writeAs(state, actual, expectTagged(tagged).value, true);
        } catch (error) {
          throw at(error, 'value');
        }
      };
    }
    if (declared.kind !== 'class') {
      return (state, value) => this.writeAs(state, declared, value, false);
    }
    const { isReference, source } = declared;
    const find = this.#subtypeFinder(declared);
    const writeDeclared = this.#class(declared);
    return (state, value) => {
      const actual = find(expectRecord(value, source.name).$type);
      if (actual === declared && !isReference) writeDeclared(state, value);
      else this.writeAs(state, actual, value, actual !== declared);
    };
  }

  #content(type: DataContract): ValueWriter {
    switch (type.kind) {
      case 'class':
        return this.#class(type);
      case 'collection':
        return this.#collection(type);
      case 'dictionary':
        return this.#dictionary(type);
      case 'xml':
        return ({ writer }, value) => writeRawXml(writer, value, type);
      case 'data':
        return ({ writer }, value) => writeDataValue(new WriteState(writer), value, type.source);
    }
    if (isPrimitive(type, 'qname')) return ({ writer }, value) => writeQName(writer, value);
    const codec = textCodec(type);
    if (codec) return ({ writer }, value) => writer.text(codec.format(value), codec.textType);
    const write = this.#class(offsetParts);
    return (state, value) => write(state, toOffsetParts(value));
  }

  #class(type: ClassContract): ValueWriter {
    if (type.serializable) return entriesWriter(this, type);
    const members = allDataMembers(type);
    const getters = members.map(({ key }) => memberGetter(key));
    const writes = members.map((member) => memberWriter(this, member));
    return (state, value) => {
      const values = value as Record<string | symbol, unknown>;
      const unknown = type.extensionData ? unknownMembers(values[extensionData]) : undefined;
      state.enter(value, type);
      for (let index = 0; index < writes.length; index++) {
        if (unknown)
          writeUnknown(
            this,
            state,
            unknown.filter(({ place }) => place === index),
          );
        try {
          writes[index]!(state, getters[index]!(values));
        } catch (error) {
          throw at(error, members[index]!.key);
        }
      }
      if (unknown)
        writeUnknown(
          this,
          state,
          unknown.filter(({ place }) => place >= writes.length),
        );
      state.leave();
    };
  }

  #collection(type: CollectionContract): ValueWriter {
    const namespace = childNamespace(type.item.type);
    const write = elementWriter(this, type.item);
    return (state, value) => {
      const items = expectArray(value);
      if (namespace) state.writer.ensurePrefix(namespace);
      state.enter(value, type);
      let index = 0;
      try {
        for (; index < items.length; index++) write(state, items[index]);
      } catch (error) {
        throw at(error, index);
      }
      state.leave();
    };
  }

  #dictionary(type: DictionaryContract): ValueWriter {
    const tag = prepareTag(type.itemName, type.namespace);
    const writeKey = elementWriter(this, type.key, childNamespace(type.key.type));
    const writeValue = elementWriter(this, type.value, childNamespace(type.value.type));
    return (state, map) => {
      const entries = expectMap(map);
      state.enter(map, type);
      let index = 0;
      for (const [key, value] of entries) {
        let part = 'key';
        try {
          if (key === null || key === undefined) {
            throw new ValueError("a dictionary's key cannot be null");
          }
          state.writer.startTag(tag);
          writeKey(state, key);
          part = 'value';
          writeValue(state, value);
          state.writer.end();
        } catch (error) {
          throw at(at(error, part), index);
        }
        index++;
      }
      state.leave();
    };
  }
}
