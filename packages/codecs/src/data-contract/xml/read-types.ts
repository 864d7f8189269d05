import { isReferenceType, type QName } from '@samewire/core';
import { absentValue, type Values, valuesFactory } from '../../absent-values.js';
import { readDataValue } from '../../data-set/read-data.js';
import { ValueError } from '../../lexical/index.js';
import { Compiled } from '../../xml-serializer/compiled.js';
import { ns } from '../../xml/namespaces.js';
import type { XmlReader } from '../../xml/reader.js';
import { describeName, resolveQName } from '../../xml/schema-instance.js';
import { XmlTextReader } from '../../xml/text-reader.js';
import { type KnownTypes, subtypeTag } from '../known-types.js';
import {
  allDataMembers,
  type ClassContract,
  type DataContract,
  type DataElement,
  derivedContracts,
} from '../mapping/contracts.js';
import { fromOffsetParts, offsetParts } from './date-time-offset.js';
import { replay } from './extension-data.js';
import { readNodes, readRawXml } from './raw-xml.js';
import { collectionReader, dictionaryReader } from './read-collections.js';
import { membersReader } from './read-members.js';
import {
  charactersPerItem,
  type GraphReadState,
  readMarks,
  type ValueReader,
} from './read-state.js';
import type { Identified } from './unknown-value.js';
import { textReader } from './reader-quotas.js';
import { isPrimitive, readQName, textCodec } from './text-codecs.js';

/** A container gives itself to `target` before it reads what it holds, which may refer to it. */
export type ContentReader = (state: GraphReadState, target: Identified | undefined) => unknown;

/** The readers of one scope's types. */
export class ContractReaders {
  readonly #known: () => KnownTypes;
  /** For an element whose type is settled, so its attributes are not looked at again. */
  readonly #contents = new Compiled((type: DataContract) => this.#content(type));

  constructor(known: () => KnownTypes) {
    this.#known = known;
  }

  /** At the `root` of a run, .NET takes nil for a value type's default. */
  element(element: DataElement, { root = false } = {}): ValueReader {
    const { type, field, nillable } = element;
    const marked: ValueReader = (state) => {
      const marks = readMarks(state.reader.attributes);
      if (marks.ref !== undefined) return this.#follow(state, type, marks.ref);
      if (!marks.nil) {
        const target = marks.id === undefined ? undefined : state.define(marks.id);
        return this.#held(type, this.#read(state, type, marks.type, target));
      }
      if (!nillable && (field.required || !root)) {
        throw new ValueError(`it is nil, but must have a value of ${type.name}`);
      }
      state.reader.skip();
      return nillable ? null : absentValue(field);
    };
    if (type.kind === 'object') return marked;
    const parse = type.kind === 'primitive' && textCodec(type)?.parse;
    if (parse) {
      const readText = textReader(type, parse);
      return (state) => {
        const { reader } = state;
        return reader.attributes.length === 0 ? readText(reader) : marked(state);
      };
    }
    const read = this.#contents.get(type);
    return (state) =>
      state.reader.attributes.length === 0 ? read(state, undefined) : marked(state);
  }

  #read(
    state: GraphReadState,
    declared: DataContract,
    named: string | undefined,
    given?: Identified,
  ): Identified {
    const { reader, copied } = state;
    const { offset } = reader;
    const target = given ?? { weight: 0 };
    const type = (target.type = named ? this.#resolve(state, declared, named) : declared);
    target.value = this.#contents.get(type)(state, target);
    target.weight = Math.ceil((reader.offset - offset) / charactersPerItem) + state.copied - copied;
    return target;
  }

  /** The value as a place of the declared type holds it. */
  #held(declared: DataContract, { type, value }: Identified): unknown {
    return declared.kind === 'object' ? { $type: this.#known().tagOf(type!), value } : value;
  }

  /** The type that an `i:type` names. */
  #resolve({ reader, mode }: GraphReadState, declared: DataContract, text: string): DataContract {
    // .NET does not look at it where only one primitive can stand.
    if (declared.kind === 'primitive' && !isPrimitive(declared, 'dateTimeOffset')) return declared;
    const lenient = mode === 'lenient';
    if (lenient && declared.kind !== 'class' && declared.kind !== 'object') return declared;
    const named = resolveQName(text, reader);
    if (sameName(named, declared)) return declared;
    const known = this.#known().byName(named) ?? this.#known().resolve(named, declared);
    if (known && fits(known, declared)) return known;
    if (lenient && declared.kind === 'class') {
      const near = [declared, ...derivedContracts(declared)].find(
        ({ name }) => name === named.name,
      );
      if (near || named.namespace === ns.soap11Encoding) return near ?? declared;
    }
    const expected =
      declared.kind === 'object' ? 'a known type' : `${declared.name} or a known subtype`;
    throw new ValueError(`its i:type ${describeName(named)} is not ${expected}`);
  }

  #follow(state: GraphReadState, declared: DataContract, id: string): unknown {
    if (!isReferenceType(declared.source)) {
      throw new ValueError(`it has a z:Ref, but a value of ${declared.name} cannot be shared`);
    }
    const target = state.follow(id);
    if (!target.type) this.#readKept(state, declared, target);
    if (!fits(target.type!, declared)) {
      throw new ValueError(
        `its z:Ref is to a value of ${target.type!.name}, not of ${declared.name}`,
      );
    }
    state.reader.skip();
    return this.#held(declared, target);
  }

  /** Reads a value that first stood in extension data, now that its type is known. */
  #readKept(state: GraphReadState, declared: DataContract, target: Identified): void {
    const outer = state.reader;
    const { limits, depth } = outer;
    const reader = new XmlTextReader(replay(target.unknown!), {
      ...limits,
      maxDepth: limits.maxDepth - depth,
    });
    const { copied } = state;
    reader.acceptsControls = true;
    reader.nextContent();
    state.reader = reader;
    this.#read(state, declared, readMarks(reader.attributes).type, target);
    state.reader = outer;
    outer.countItems(state.copied - copied);
  }

  #content(type: DataContract): ContentReader {
    switch (type.kind) {
      case 'class':
        return this.#class(type);
      case 'collection':
        return collectionReader(this, type);
      case 'dictionary':
        return dictionaryReader(this, type);
      case 'object':
        return readUntyped;
      case 'xml':
        return (state) => readRawXml(state, type);
      case 'data':
        return (state) => readDataValue(state, type.source);
    }
    if (isPrimitive(type, 'qname')) return ({ reader }) => readQName(reader);
    const parse = textCodec(type)?.parse;
    if (!parse) {
      const read = this.#class(offsetParts);
      return (state) => fromOffsetParts(read(state, undefined) as Values);
    }
    const flags = type.kind === 'enum' && type.source.flags;
    const readText = textReader(type, parse);
    return ({ reader, mode }) =>
      flags && mode === 'lenient' ? parse(readFlagItems(reader)) : readText(reader);
  }

  #class(type: ClassContract): ContentReader {
    const { source } = type;
    if (source.abstract) {
      return () => {
        throw new ValueError(`${type.name} is abstract, so i:type must name a subtype`);
      };
    }
    const members = allDataMembers(type);
    const fields = members.map(({ key, field }) => [key, field] as const);
    const create = valuesFactory(fields, type.base && subtypeTag(type));
    const slots = members.map((member) => ({ ...member, read: this.element(member) }));
    const read = membersReader(slots, type.name, type.extensionData, type.serializable);
    return (state, target) => {
      const values = create();
      if (target) target.value = values;
      return read(state, values);
    };
  }
}

function sameName(a: QName, b: QName): boolean {
  return a.name === b.name && a.namespace === b.namespace;
}

function fits(actual: DataContract, declared: DataContract): boolean {
  if (declared.kind === 'object' || sameName(actual, declared)) return true;
  return actual.kind === 'class' && actual.base !== undefined && fits(actual.base, declared);
}

/** With no `i:type`, .NET takes only a plain `new object()`. */
function readUntyped({ reader, mode }: GraphReadState): unknown {
  if (mode === 'lenient') return readNodes(reader);
  if (reader.nextContent() === 'end') return [];
  throw new ValueError('an object with content needs an i:type');
}

/** Flex takes the schema's list for an array, and sends an element for each flag. */
function readFlagItems(reader: XmlReader): string {
  let text = '';
  for (let token; (token = reader.nextContent()) !== 'end';) {
    text += ` ${token === 'start' ? reader.readContent() : reader.text}`;
  }
  return text.replace(/\s+/g, ' ');
}
