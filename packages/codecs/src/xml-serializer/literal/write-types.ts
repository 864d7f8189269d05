import { isReferenceType } from '@samewire/core';
import { writeDataValue } from '../../data-set/write-data.js';
import { entriesOf } from '../../dictionaries.js';
import { at } from '../../errors.js';
import { expectArray, expectRecord, expectTagged, unknownTag } from '../../handler-values.js';
import { describeValue } from '../../lexical/index.js';
import { ValueError } from '../../lexical/value-error.js';
import { writeAttribute, writeNode } from '../../xml/write-node.js';
import { prepareTag, type Tag } from '../../xml/writer.js';
import { Compiled } from '../compiled.js';
import { defaultTest } from '../default-values.js';
import {
  allMembers,
  type ElementMapping,
  type NodeMapping,
  type RecordMapping,
  type SimpleMapping,
  type TypeMapping,
} from '../mapping/mappings.js';
import type { XmlScope } from '../mapping/xml-scope.js';
import { ObjectTypes } from '../object-types.js';
import { simpleCodec } from '../simple-codec.js';
import type { WriteState } from '../state.js';
import { subtypeFinder } from '../subtypes.js';
import { itemsWriter, membersWriter } from './write-members.js';

export type ValueWriter = (state: WriteState, value: unknown) => void;

/** The writers of one scope's types in literal XML. */
export class LiteralWriters {
  readonly #scope: XmlScope;
  readonly #types = new Compiled((type: TypeMapping) => this.#build(type));
  readonly #records = new Compiled((record: RecordMapping) =>
    membersWriter(this, allMembers(record)),
  );
  #objectTypes: ObjectTypes | undefined;

  constructor(scope: XmlScope) {
    this.#scope = scope;
  }

  /** Writes a whole element, or nothing where .NET leaves it out. */
  element(element: ElementMapping): ValueWriter {
    const { field, nillable } = element;
    const tag = prepareTag(element.name, element.namespace);
    const write = this.#present(tag, element.type);
    const isDefault = defaultTest(field);
    const mayLack = !field.required && (field.optional || isReferenceType(field.type));
    return (state, value) => {
      if (value !== null && value !== undefined) {
        if (!isDefault?.(value)) write(state, value);
      } else if (value === undefined && (field.optional || isDefault)) {
        return;
      } else if (nillable) {
        state.writer.startTag(tag);
        state.writeXsiNil();
        state.writer.end();
      } else if (!mayLack) {
        write(state, value);
      }
    };
  }

  /** Writes the attributes and content of an element that is already started. */
  content(type: TypeMapping): ValueWriter {
    return this.#types.get(type);
  }

  #present(tag: Tag, type: TypeMapping): ValueWriter {
    if (type.kind === 'primitive' || type.kind === 'enum') {
      const { format, nature, textType } = simpleCodec(type.source);
      if (nature === 'plain') {
        return (state, value) => state.writer.plainElement(tag, format(value, state));
      }
      if (nature === 'text') {
        return (state, value) => state.writer.textElement(tag, format(value, state), textType);
      }
      return (state, value) => writeQNameElement(state, tag, value, this.content(type));
    }
    const write = this.content(type);
    return (state, value) => {
      state.writer.startTag(tag);
      write(state, value);
      state.writer.end();
    };
  }

  #build(type: TypeMapping): ValueWriter {
    switch (type.kind) {
      case 'record':
        return this.#record(type);
      case 'array': {
        const write = itemsWriter(this, type.items, { dropsNull: type.items.tagged });
        return type.source.dictionary ? (state, value) => write(state, entriesOf(value)) : write;
      }
      case 'object':
        return (state, value) => this.#writeObject(state, value);
      case 'xml':
        return (state, value) => writeWrappedNode(state, value, type);
      case 'data':
        return (state, value) => writeDataValue(state, value, type.source);
      default:
        return textWriter(type);
    }
  }

  #record(declared: RecordMapping): ValueWriter {
    const { name } = declared.source;
    const actualType = subtypeFinder(declared);
    const writeDeclared = this.#records.get(declared);
    return (state, value) => {
      const values = expectRecord(value, name);
      const actual = actualType(values.$type);
      if (actual === declared) return writeDeclared(state, values);
      state.writeXsiType(actual);
      this.#records.get(actual)(state, values);
    };
  }

  #writeObject(state: WriteState, tagged: unknown): void {
    const { $type, value } = expectTagged(tagged);
    const types = (this.#objectTypes ??= new ObjectTypes(this.#scope));
    const type = types.byTag($type);
    if (!type && $type !== 'xml') throw unknownTag($type, types.tags);
    try {
      if (!type) return writeUntyped(state, value);
      // A subtype names itself, and one `xsi:type` is all that an element can have.
      const ownTag = type.kind === 'record' ? expectRecord(value, $type).$type : undefined;
      if (ownTag === undefined || ownTag === (type as RecordMapping).source.name) {
        state.writeXsiType(type);
      }
      this.content(type)(state, value);
    } catch (error) {
      throw at(error, 'value');
    }
  }
}

function textWriter({ source }: SimpleMapping): ValueWriter {
  const { format, textType } = simpleCodec(source);
  return (state, value) => state.writer.text(format(value, state), textType);
}

/** A name in no namespace needs the default one undeclared, so its element takes a prefix. */
function writeQNameElement(state: WriteState, tag: Tag, value: unknown, write: ValueWriter): void {
  const { writer } = state;
  if (Reflect.get(Object(value), 'namespace') === '' && tag.namespace !== '') {
    writer.start(tag.name, tag.namespace, writer.lookupPrefix(tag.namespace) || state.nextPrefix());
    writer.declare('', '');
  } else {
    writer.startTag(tag);
  }
  write(state, value);
  writer.end();
}

function writeWrappedNode({ writer }: WriteState, value: unknown, { source }: NodeMapping): void {
  if (!source.mixed && Reflect.get(Object(value), 'kind') !== 'element') {
    throw new ValueError(`expected an XML element, but found ${describeValue(value)}`);
  }
  writeNode(writer, value);
}

export function writeUntyped({ writer }: WriteState, nodes: unknown): void {
  for (const node of expectArray(nodes)) {
    if (Reflect.get(Object(node), 'kind') === 'attribute') writeAttribute(writer, node);
    else writeNode(writer, node);
  }
}
