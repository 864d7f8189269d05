import type { Contract, Field, FieldMap, Type } from '@samewire/core';
import type { JsonNode } from '../json/json-node.js';
import { allowsNull, type Codec, type Codecs, type PlainReadState } from './codec.js';
import { arrayOf, collectionCodec } from './collections.js';
import { ContractTypes } from './contract-types.js';
import { setShape } from './data-set-shapes.js';
import { markerCodec, tableCodec } from './data-sets.js';
import { membersCodec, recordCodec } from './records.js';
import { enumCodec, primitiveCodecs } from './scalars.js';
import { taggedCodec, untyped } from './tagged.js';
import { anyNode, attributeCodec, contentCodec, element } from './xml-text.js';

/** One JSON document. Both directions throw a `PathError` or a `ValueError` for a bad value. */
export interface PlainCodec {
  readonly read: (state: PlainReadState, node: JsonNode) => unknown;
  readonly write: (value: unknown) => string;
}

/** JSON as new clients expect it, straight from the contract's model. See docs/reference/formats.md. */
export class PlainJson {
  readonly #types: ContractTypes;
  readonly #built = new Map<Type, Codec>();
  readonly #codecs: Codecs = {
    ofType: (type) => this.#ofType(type),
    ofField: (field) => this.#ofField(field),
  };

  constructor(contract: Contract) {
    this.#types = new ContractTypes([contract]);
  }

  value(field: Field): PlainCodec {
    return document(this.#ofField(field));
  }

  /** An object with these members. `name` says what they are, for errors. */
  members(fields: FieldMap, name: string): PlainCodec {
    return document(membersCodec(this.#codecs, fields, name));
  }

  #ofField(field: Field): Codec {
    if (field.role === 'anyAttribute') return orEmpty(arrayOf(attributeCodec(this.#codecs)));
    const { read, write } = this.#ofType(field.type);
    const nullable = allowsNull(field);
    // To a caller that writes every member, null is the way to leave an optional one out.
    const takesNull = nullable || (field.optional && !field.repeated);
    const one: Codec = {
      read(state, node) {
        if (node.kind !== 'null' || !takesNull) return read(state, node);
        return nullable ? null : undefined;
      },
      write(given, state) {
        const value = given === undefined ? field.default : given;
        return takesNull && (value === null || value === undefined) ? 'null' : write(value, state);
      },
    };
    return field.repeated ? orEmpty(arrayOf(one)) : one;
  }

  /** Built on first use, so that a recursive type finds its own codec. */
  #ofType(type: Type): Codec {
    if (type.kind === 'primitive') return primitiveCodecs[type.primitive];
    let codec = this.#built.get(type);
    if (!codec) {
      let built: Codec | undefined;
      codec = {
        read: (state, node) => (built ??= this.#build(type)).read(state, node),
        write: (value, state) => (built ??= this.#build(type)).write(value, state),
      };
      this.#built.set(type, codec);
    }
    return codec;
  }

  #build(type: Exclude<Type, { kind: 'primitive' }>): Codec {
    const codecs = this.#codecs;
    switch (type.kind) {
      case 'enum':
        return enumCodec(type);
      case 'list':
        return arrayOf(this.#ofType(type.item));
      case 'record':
        return recordCodec(codecs, type, this.#types.familyOf(type));
      case 'array':
        return collectionCodec(codecs, type);
      case 'choice':
        return taggedCodec(mapValues(type.alternatives, codecs.ofField));
      case 'object':
        return markerCodec(codecs, type) ?? this.#objectCodec();
      case 'xml':
        return type.mixed ? anyNode : element;
      case 'dataSet':
        return this.#ofType(setShape);
      case 'dataTable':
        return tableCodec(codecs);
    }
  }

  #objectCodec(): Codec {
    const tagged = mapValues(this.#types.tagged(), this.#codecs.ofType);
    return taggedCodec(tagged.set('xml', arrayOf(contentCodec(this.#codecs))).set('json', untyped));
  }
}

function mapValues<From>(map: ReadonlyMap<string, From>, convert: (value: From) => Codec) {
  return new Map([...map].map(([key, value]) => [key, convert(value)]));
}

/** An array with no element around it in XML is never null. */
function orEmpty({ read, write }: Codec): Codec {
  return {
    read: (state, node) => (node.kind === 'null' ? [] : read(state, node)),
    write: (value, state) => write(value ?? [], state),
  };
}

function document({ read, write }: Codec): PlainCodec {
  return {
    read: ({ mode, onDropped, limits }, node) => read({ mode, onDropped, limits }, node),
    write: (value) => write(value, { depth: 0 }),
  };
}
