import { isReferenceType } from '@samewire/core';
import { type Values, valuesFactory } from '../../absent-values.js';
import { at, missing } from '../../errors.js';
import { ns } from '../../xml/namespaces.js';
import { readElement } from '../../xml/read-node.js';
import { describeName } from '../../xml/schema-instance.js';
import { writeAttribute } from '../../xml/write-node.js';
import { prepareTag, type XmlWriter } from '../../xml/writer.js';
import { builtInTypes } from '../mapping/built-in-types.js';
import type { ElementMapping } from '../mapping/mappings.js';
import type { XmlScope } from '../mapping/xml-scope.js';
import type { Headers, MessageCodec, MessageShape } from '../message-codec.js';
import { drop, type ReadState, WriteState } from '../state.js';
import { membersReader } from './read-members.js';
import { LiteralReaders } from './read-types.js';
import { membersWriter } from './write-members.js';
import { LiteralWriters } from './write-types.js';

/** Literal XML as .NET's XmlSerializer reads and writes it, for the types of one scope. */
export class LiteralFormat {
  readonly #readers: LiteralReaders;
  readonly #writers: LiteralWriters;

  constructor(scope: XmlScope) {
    this.#readers = new LiteralReaders(scope);
    this.#writers = new LiteralWriters(scope);
  }

  /** `name` stands for the message in errors and warnings. */
  message(shape: MessageShape, name: string): MessageCodec {
    return {
      readHeaders: this.#headersReader(shape),
      readBody: this.#bodyReader(shape, name),
      writeHeaders: this.#headersWriter(shape),
      writeBody: this.#bodyWriter(shape),
    };
  }

  /** Reads one element, after its start tag. */
  element(element: ElementMapping): (state: ReadState) => unknown {
    return this.#readers.element(element);
  }

  /**
   * Writes a value as a document's root, which declares the schema prefixes itself. With
   * `takesNull`, a root that cannot be nil is left empty for null, as in .NET.
   */
  root(
    element: ElementMapping,
    { takesNull = false, schemaPrefixes = true } = {},
  ): (writer: XmlWriter, value: unknown) => void {
    const write = this.#writers.content(element.type);
    const { kind, source } = element.type;
    // .NET declares them for null, classes and arrays, and for nothing else.
    const declares = (value: unknown) =>
      kind === 'object'
        ? !Object.hasOwn(builtInTypes, Reflect.get(Object(value), '$type'))
        : kind === 'record' || kind === 'array';
    const nullable = element.nillable || (takesNull && isReferenceType(source));
    return (writer, value) => {
      const state = new WriteState(writer);
      const nil = (value === null || value === undefined) && nullable;
      writer.start(element.name, element.namespace);
      if (schemaPrefixes && (nil || declares(value))) {
        writer.declare('xsd', ns.xsd);
        writer.declare('xsi', ns.xsi);
      }
      try {
        if (!nil) write(state, value);
        // At the root, .NET writes the null of an `int?` as an empty element.
        else if (element.nillable && isReferenceType(source)) state.writeXsiNil();
      } catch (error) {
        throw at(error, element.key);
      }
      writer.end();
    };
  }

  #bodyReader({ wrapper, members }: MessageShape, owner: string): MessageCodec['readBody'] {
    const create = valuesFactory(members.map(({ key, field }) => [key, field] as const));
    const read = membersReader(this.#readers, members, { owner, parameters: true });
    if (!wrapper) return (state) => read(state, create());
    const required = members.find(({ field }) => field.required && !field.repeated);
    const expected = describeName(wrapper);
    return (state) => {
      const { reader } = state;
      let values: Values | undefined;
      for (let token; (token = reader.nextContent()) !== 'end';) {
        const { name, namespace } = reader;
        const named = token === 'start' && name === wrapper.name;
        if (named && (namespace === wrapper.namespace || state.mode === 'lenient')) {
          values = read(state, values ?? create());
          continue;
        }
        // .NET runs the operation all the same, with every parameter absent.
        drop(state, () => {
          const found = token === 'start' ? describeName({ name, namespace }) : 'text';
          return `${found} does not belong in the body of ${owner}, which expects ${expected}`;
        });
        if (token === 'start') reader.skip();
      }
      if (!values && required) throw missing(required.key);
      return values ?? create();
    };
  }

  #bodyWriter({ wrapper, members }: MessageShape): MessageCodec['writeBody'] {
    const write = membersWriter(this.#writers, members);
    if (!wrapper) return (writer, values) => write(new WriteState(writer), values);
    const tag = prepareTag(wrapper.name, wrapper.namespace);
    return (writer, values) => {
      writer.startTag(tag);
      write(new WriteState(writer), values);
      writer.end();
    };
  }

  #headersReader(shape: MessageShape): MessageCodec['readHeaders'] {
    const known = shape.headers.map((header) => ({
      ...header,
      read: this.#readers.element(header),
    }));
    return (state: ReadState) => {
      const { reader } = state;
      const headers: Headers = { declared: [], unknown: [] };
      for (let token; (token = reader.nextContent()) !== 'end';) {
        if (token !== 'start') continue;
        const header = known.find(
          ({ key, name, namespace }) =>
            name === reader.name &&
            (namespace === reader.namespace || state.mode === 'lenient') &&
            !headers.declared.some((earlier) => earlier.key === key),
        );
        if (!header) {
          headers.unknown.push(readElement(reader));
          continue;
        }
        try {
          const { attributes } = reader;
          headers.declared.push({ key: header.key, attributes, value: header.read(state) });
        } catch (error) {
          throw at(error, header.key);
        }
      }
      return headers;
    };
  }

  #headersWriter(shape: MessageShape): MessageCodec['writeHeaders'] {
    return (writer, headers) => {
      const state = new WriteState(writer);
      for (const { key, value, attributes } of headers) {
        const { name, namespace, type } = shape.headers.find((header) => header.key === key)!;
        try {
          writer.start(name, namespace);
          for (const attribute of attributes) writeAttribute(writer, attribute);
          this.#writers.content(type)(state, value);
          writer.end();
        } catch (error) {
          throw at(error, key);
        }
      }
    };
  }
}
