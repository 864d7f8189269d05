import { isReferenceType, type XmlAttribute, type XmlNode } from '@samewire/core';
import { readDataValue } from '../../data-set/read-data.js';
import { mapOf } from '../../dictionaries.js';
import { ValueError } from '../../lexical/value-error.js';
import { ns } from '../../xml/namespaces.js';
import { readElement, readNode } from '../../xml/read-node.js';
import type { XmlReader } from '../../xml/reader.js';
import { describeName, isNil, xsiType } from '../../xml/schema-instance.js';
import { Compiled } from '../compiled.js';
import {
  allMembers,
  type ElementMapping,
  type NodeMapping,
  type RecordMapping,
  type TypeMapping,
} from '../mapping/mappings.js';
import type { XmlScope } from '../mapping/xml-scope.js';
import { ObjectTypes } from '../object-types.js';
import { drop, type ReadState } from '../state.js';
import { recordFactory, subtypeNamed } from '../subtypes.js';
import { arrayReader } from './read-array.js';
import { membersReader } from './read-members.js';
import { orDefault, simpleReader } from './read-simple.js';

/** Called after an element's start tag. It reads up to and with the end tag. */
export type ValueReader = (state: ReadState) => unknown;

/** The readers of one scope's types in literal XML. */
export class LiteralReaders {
  readonly #scope: XmlScope;
  readonly #types = new Compiled((type: TypeMapping) => this.#build(type));
  /** For a record whose type is settled, so `xsi:type` is not looked at again. */
  readonly #records = new Compiled((record: RecordMapping) => this.#exactRecord(record));
  #objectTypes: ObjectTypes | undefined;

  constructor(scope: XmlScope) {
    this.#scope = scope;
  }

  element({ type, field, nillable }: ElementMapping): ValueReader {
    const simple = type.kind === 'primitive' || type.kind === 'enum' || type.kind === 'list';
    let read = simple ? simpleReader(type) : (this.#types.get(type) as ValueReader);
    if (field.default !== undefined && !isReferenceType(field.type)) {
      read = orDefault(read, field.default);
    }
    // Elsewhere .NET pays no heed to nil, and reads the element as if it were just empty.
    if (!nillable && (field.required || (type.kind !== 'array' && type.kind !== 'xml')))
      return read;
    return (state) => {
      const { reader } = state;
      if (reader.attributes.length === 0 || !isNil(reader)) return read(state);
      reader.skip();
      return null;
    };
  }

  #build(type: TypeMapping): ValueReader {
    switch (type.kind) {
      case 'record':
        return this.#record(type);
      case 'array': {
        const read = arrayReader(this, type);
        return type.source.dictionary ? (state) => mapOf(read(state)) : read;
      }
      case 'object':
        return (state) => this.#readObject(state);
      case 'xml':
        return (state) => readWrappedNode(state, type);
      case 'data':
        return (state) => {
          const read = () => readDataValue(state, type.source);
          const verbatim = state.verbatimDataSets && type.source.kind === 'dataSet';
          return verbatim ? state.reader.unnormalized(read) : read();
        };
      default:
        return simpleReader(type);
    }
  }

  #record(declared: RecordMapping): ValueReader {
    const readDeclared = this.#exactRecord(declared);
    return (state) => {
      const named = state.reader.attributes.length > 0 ? xsiType(state.reader) : undefined;
      if (!named) return readDeclared(state);
      return this.#records.get(subtypeNamed(declared, named))(state, undefined);
    };
  }

  #exactRecord(record: RecordMapping): ValueReader {
    const { source } = record;
    const members = allMembers(record);
    const create = recordFactory(record);
    const ordered = source.xml?.ordered;
    const read = membersReader(this, members, { owner: source.name, ordered });
    return (state) => read(state, create());
  }

  #readObject(state: ReadState): unknown {
    const named = xsiType(state.reader);
    const known = named && (this.#objectTypes ??= new ObjectTypes(this.#scope)).byName(named);
    if (!known) return { $type: 'xml', value: readUntyped(state.reader) };
    return { $type: known.tag, value: this.#types.get(known.type)(state, undefined) };
  }
}

/** An `XmlNode` member is the first node inside its element. */
function readWrappedNode(state: ReadState, { source }: NodeMapping): XmlNode | null {
  const { reader } = state;
  let node: XmlNode | null = null;
  for (let token; (token = nextNode(reader)) !== 'end';) {
    if (node) {
      const what = token === 'start' ? describeName(reader) : 'text';
      drop(
        state,
        () =>
          `${what} comes after the one node that an ${source.mixed ? 'XmlNode' : 'XmlElement'} holds`,
      );
      if (token === 'start') reader.skip();
    } else if (token === 'start') node = readElement(reader);
    else if (source.mixed) node = readNode(reader, token);
    else throw new ValueError('expected an element, but found text');
  }
  return node;
}

/** Content with no known type, with its attributes. It is empty for a plain `new object()`. */
function readUntyped(reader: XmlReader): (XmlNode | XmlAttribute)[] {
  const { attributes } = reader;
  const type = xsiType(reader);
  const anyType = type?.name === 'anyType' && type.namespace === ns.xsd;
  const idle = attributes.filter(({ name, namespace }) => namespace === ns.xmlns || name === 'id');
  const nodes: (XmlNode | XmlAttribute)[] = [...attributes];
  reader.countItems(nodes.length);
  for (let token; (token = nextNode(reader)) !== 'end';) {
    nodes.push(token === 'start' ? readElement(reader) : readNode(reader, token));
  }
  return nodes.length > idle.length + Number(anyType) ? nodes : [];
}

/** As `nextContent`, but text and CDATA stay apart. */
function nextNode(reader: XmlReader): 'start' | 'text' | 'cdata' | 'end' {
  for (;;) {
    const token = reader.next();
    if (token === 'start' || token === 'end' || token === 'cdata') return token;
    if (token === 'text' && /[^ \t\r\n]/.test(reader.text)) return token;
  }
}
