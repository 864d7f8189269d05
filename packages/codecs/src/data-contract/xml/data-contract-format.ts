import type { QName } from '@samewire/core';
import { valuesFactory } from '../../absent-values.js';
import { at, missing, PathError } from '../../errors.js';
import { memberGetter } from '../../handler-values.js';
import type { Headers, MessageCodec } from '../../xml-serializer/message-codec.js';
import { drop, type ReadState } from '../../xml-serializer/state.js';
import { ns } from '../../xml/namespaces.js';
import { readElement } from '../../xml/read-node.js';
import { describeName } from '../../xml/schema-instance.js';
import { writeAttribute } from '../../xml/write-node.js';
import { prepareTag, type XmlWriter } from '../../xml/writer.js';
import { KnownTypes } from '../known-types.js';
import type { DataContractShape, DataElement } from '../mapping/contracts.js';
import type { DataContractScope } from '../mapping/data-contract-scope.js';
import { membersReader } from './read-members.js';
import { GraphReadState } from './read-state.js';
import { ContractReaders } from './read-types.js';
import { isAbsent, orDefault, rootContentWriter, rootWriter } from './write-elements.js';
import { ContractWriters } from './write-types.js';

/** One value in its element, as the root of a run: a document, or a fault's detail. */
export interface ElementCodec {
  /** After the start tag, whose name the caller checks, up to and with the end tag. */
  read(state: ReadState): unknown;
  write(writer: XmlWriter, value: unknown): void;
}

/** XML as .NET's DataContractSerializer reads and writes it, for the types of one scope. */
export class DataContractFormat {
  readonly #readers: ContractReaders;
  readonly #writers: ContractWriters;

  constructor(scope: DataContractScope) {
    let known: KnownTypes | undefined;
    const knownTypes = () => (known ??= new KnownTypes(scope));
    this.#readers = new ContractReaders(knownTypes);
    this.#writers = new ContractWriters(knownTypes);
  }

  /** `name` stands for the message in errors and warnings. */
  message(shape: DataContractShape, name: string): MessageCodec {
    return {
      readHeaders: this.#headersReader(shape),
      readBody: this.#bodyReader(shape, name),
      writeHeaders: this.#headersWriter(shape),
      writeBody: this.#bodyWriter(shape),
    };
  }

  element(element: DataElement): ElementCodec {
    const read = this.#rootReader(element);
    const write = rootWriter(this.#writers, element);
    return {
      read(state) {
        try {
          return read(state);
        } catch (error) {
          throw at(error, element.key);
        }
      },
      write(writer, value) {
        try {
          write(writer, orDefault(element, value));
        } catch (error) {
          throw at(error, element.key);
        }
      },
    };
  }

  #rootReader(element: DataElement): (state: ReadState) => unknown {
    const read = this.#readers.element(element, { root: true });
    return (state) => read(new GraphReadState(state));
  }

  #bodyReader(
    { wrapper, members, primitive }: DataContractShape,
    owner: string,
  ): MessageCodec['readBody'] {
    const create = valuesFactory(members.map(({ key, field }) => [key, field] as const));
    const slots = members.map((part) => ({
      ...part,
      isRequired: part.field.required,
      read: this.#rootReader(part),
    }));
    const read = membersReader(slots, owner);
    if (!wrapper) return (state) => read(new GraphReadState(state), create());
    const required = slots.find(({ isRequired }) => isRequired);
    return (state) => {
      const { reader } = state;
      const found = (token: string) => (token === 'start' ? describeName(reader) : 'text');
      let token = reader.nextContent();
      // WCF's serializer runs the operation for an empty body, with every parameter absent.
      if (token === 'end') {
        if (primitive && state.mode !== 'lenient')
          throw new PathError(`The body of ${owner} is empty`);
        if (required) throw missing(required.key);
        return create();
      }
      if (token !== 'start' || !standsOn(state, wrapper)) {
        throw new PathError(
          `The body of ${owner} must hold ${describeName(wrapper)}, but holds ${found(token)}`,
        );
      }
      const values = read(new GraphReadState(state), create());
      while ((token = reader.nextContent()) !== 'end') {
        const extra = found(token);
        const problem = `${extra} does not belong in the body of ${owner}, after ${wrapper.name}`;
        if (state.mode !== 'lenient') throw new PathError(problem);
        drop(state, () => problem);
        if (token === 'start') reader.skip();
      }
      return values;
    };
  }

  #bodyWriter({ wrapper, members, primitive }: DataContractShape): MessageCodec['writeBody'] {
    const tag = wrapper && prepareTag(wrapper.name, wrapper.namespace);
    const parts = members.map((part) => ({
      part,
      get: memberGetter(part.key),
      write: this.element(part).write,
    }));
    return (writer, values) => {
      if (tag) writer.startTag(tag);
      for (const { part, get, write } of parts) {
        const value = get(values);
        if (isAbsent(part, value)) continue;
        if (primitive && part.nillable && value == null) writePrimitiveNil(writer, part);
        else write(writer, value);
      }
      if (tag) writer.end();
    };
  }

  #headersReader(shape: DataContractShape): MessageCodec['readHeaders'] {
    const known = shape.headers.map((header) => ({ ...header, read: this.element(header).read }));
    return (state) => {
      const { reader } = state;
      const headers: Headers = { declared: [], unknown: [] };
      for (let token; (token = reader.nextContent()) !== 'end';) {
        if (token !== 'start') continue;
        const header =
          known.find(
            ({ name, namespace }) => name === reader.name && namespace === reader.namespace,
          ) ?? known.find((each) => standsOn(state, each));
        const { attributes } = reader;
        // A header that is given twice is listed twice. In WCF the last one counts.
        if (header)
          headers.declared.push({ key: header.key, attributes, value: header.read(state) });
        else headers.unknown.push(readElement(reader));
      }
      return headers;
    };
  }

  #headersWriter(shape: DataContractShape): MessageCodec['writeHeaders'] {
    const known = new Map(
      shape.headers.map((header) => [
        header.key,
        { header, write: rootContentWriter(this.#writers, header) },
      ]),
    );
    return (writer, headers) => {
      for (const { key, value, attributes } of headers) {
        const { header, write } = known.get(key)!;
        try {
          writer.start(header.name, header.namespace, 'h');
          for (const attribute of attributes) writeAttribute(writer, attribute);
          write(writer, value);
          writer.end();
        } catch (error) {
          throw at(error, key);
        }
      }
    };
  }
}

/** The writer makes up the prefix, where the serializer would have `i`. */
function writePrimitiveNil(writer: XmlWriter, { name, namespace }: QName): void {
  writer.start(name, namespace);
  writer.attribute('nil', ns.xsi, 'true');
  writer.end();
}

function standsOn({ reader, mode }: ReadState, { name, namespace }: QName): boolean {
  return reader.name === name && (reader.namespace === namespace || mode === 'lenient');
}
