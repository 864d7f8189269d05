import { isReferenceType, type QName, type XmlAttribute } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import {
  expectArray,
  expectRecord,
  expectTagged,
  memberGetter,
  unknownTag,
} from '../../handler-values.js';
import { ns } from '../../xml/namespaces.js';
import { writeAttribute } from '../../xml/write-node.js';
import type { XmlWriter } from '../../xml/writer.js';
import { writeUntyped } from '../literal/write-types.js';
import { builtInTypes } from '../mapping/built-in-types.js';
import type {
  ArrayMapping,
  ElementMapping,
  RecordMapping,
  SimpleMapping,
  TypeMapping,
} from '../mapping/mappings.js';
import { WriteState } from '../state.js';
import { type Accessors, type EncodedTypes, soleElement } from './encoded-types.js';
import { type GraphPath, withPath, withStep } from './graph-path.js';

/** Where a value is written. */
export interface Spot extends QName {
  readonly path: GraphPath;
  /** The type that the surroundings already imply, which then needs no `xsi:type`. */
  readonly implied?: TypeMapping;
  /** Write a record or array here even in SOAP 1.1, instead of a reference to it. */
  readonly inline?: boolean;
  readonly attributes?: readonly XmlAttribute[];
}

/**
 * Writes the contents of one `Header` or `Body`. In SOAP 1.1 records and arrays follow as elements
 * of their own; in 1.2 they stand where they are first met. Either way each is written once.
 */
export class GraphWriter extends WriteState {
  readonly #types: EncodedTypes;
  readonly #old: boolean;
  readonly #idPrefix: string;
  readonly #ids = new Map<unknown, string>();
  readonly #unwritten: [GraphPath, () => void][] = [];
  #count = 0;

  constructor(writer: XmlWriter, types: EncodedTypes, version: '1.1' | '1.2', idPrefix: string) {
    super(writer);
    this.#types = types;
    this.#old = version === '1.1';
    this.#idPrefix = idPrefix;
  }

  finish(): void {
    for (const [path, write] of this.#unwritten) withPath(path, write);
  }

  /** Unqualified members are inside, so an element never makes its namespace the default. */
  start({ name, namespace }: QName): void {
    const prefix = namespace === '' ? '' : this.writer.lookupPrefix(namespace) || this.nextPrefix();
    this.writer.start(name, namespace, prefix);
  }

  members({ attributes, elements }: Accessors, values: Values, parent: GraphPath): void {
    for (const { key, name, namespace, type, field } of attributes) {
      const value = memberGetter(key)(values);
      if ((value ?? null) === null && (field.optional || isReferenceType(field.type))) continue;
      const text = withStep(key, () => this.#types.codec(type).format(value, this));
      this.writer.attribute(name, namespace, text);
    }
    for (const element of elements) {
      const { key, name, namespace, field } = element;
      const value = memberGetter(key)(values);
      const spot = { name, namespace, path: { step: key, parent } };
      withStep(key, () => {
        for (const each of field.repeated ? expectArray(value ?? []) : [value]) {
          this.accessor(element, each === undefined ? field.default : each, spot);
        }
      });
    }
  }

  accessor({ field, type, nillable }: ElementMapping, value: unknown, spot: Spot): void {
    const reference = isReferenceType(field.type);
    const mayLack = !field.required && (reference || field.nullable || field.optional);
    if ((value !== null && value !== undefined) || !mayLack) return this.#value(type, value, spot);
    // .NET leaves out a null `int?` member, although its schema calls it nillable.
    const wantsNil =
      nillable && (reference || spot.implied) && !(value === undefined && field.optional);
    if (!wantsNil) return;
    this.start(spot);
    this.writeXsiNil();
    this.writer.end();
  }

  #value(type: TypeMapping, value: unknown, spot: Spot): void {
    switch (type.kind) {
      case 'object':
        return this.#object(value, spot);
      case 'array':
        return this.#compound(type, expectArray(value), spot);
      case 'record': {
        const values = expectRecord(value, type.source.name);
        return this.#compound(this.#types.record(type).subtype(values.$type), values, spot);
      }
      default:
        return this.#simple(type as SimpleMapping, value, spot);
    }
  }

  #object(tagged: unknown, spot: Spot): void {
    const { $type, value } = expectTagged(tagged);
    const type = this.#types.tagged($type);
    if (type) return withStep('value', () => this.#value(type, value, spot));
    if ($type !== 'xml') throw unknownTag($type, this.#types.objects.tags);
    this.start(spot);
    writeUntyped(this, value);
    this.writer.end();
  }

  #simple(type: SimpleMapping, value: unknown, spot: Spot): void {
    this.start(spot);
    if (type !== spot.implied || type.kind === 'enum') this.writeXsiType(schemaTypeOf(type));
    for (const attribute of spot.attributes ?? []) writeAttribute(this.writer, attribute);
    const { format, nature, textType } = this.#types.codec(type);
    this.writer.text(format(value, this), textType);
    this.writer.end(nature === 'plain');
  }

  #compound(type: RecordMapping | ArrayMapping, value: object, spot: Spot): void {
    // A struct is copied wherever it goes, so it is never shared.
    const struct = type.kind === 'record' && type.source.struct;
    const known = struct ? undefined : this.#ids.get(value);
    const id = known ?? `${this.#idPrefix}id${++this.#count}`;
    this.#ids.set(value, id);
    if (!known && (spot.inline || !this.#old)) return this.#define(type, value, id, spot);
    this.start(spot);
    if (this.#old) this.writer.attribute('href', '', `#${id}`);
    else this.writer.attribute('ref', ns.soap12Encoding, id);
    this.writer.end();
    if (known) return;
    const { path } = spot;
    const { name, namespace } = type;
    this.#unwritten.push([path, () => this.#define(type, value, id, { name, namespace, path })]);
  }

  #define(type: RecordMapping | ArrayMapping, value: object, id: string, spot: Spot): void {
    const asArray = type.kind === 'array' && this.#old;
    this.start(asArray ? { name: 'Array', namespace: ns.soap11Encoding } : spot);
    this.writer.attribute('id', this.#old ? '' : ns.soap12Encoding, id);
    if (type.kind === 'array') {
      this.#items(type, value as unknown[], spot.path);
    } else {
      if (type !== spot.implied) this.writeXsiType(type);
      for (const attribute of spot.attributes ?? []) writeAttribute(this.writer, attribute);
      this.members(this.#types.record(type), value as Values, spot.path);
    }
    this.writer.end();
  }

  #items(array: ArrayMapping, items: readonly unknown[], parent: GraphPath): void {
    const item = soleElement(array.items, array.name);
    if (this.#old) {
      let innermost = item.type;
      let ranks = '';
      for (; innermost.kind === 'array'; ranks += '[]') {
        innermost = soleElement(innermost.items, innermost.name).type;
      }
      const itemType = this.qualify(schemaTypeOf(innermost));
      this.writer.attribute('arrayType', ns.soap11Encoding, `${itemType}${ranks}[${items.length}]`);
    } else {
      const itemType = item.type.kind === 'array' ? this.#types.anyType : item.type;
      this.writer.attribute('itemType', ns.soap12Encoding, this.qualify(schemaTypeOf(itemType)));
      this.writer.attribute('arraySize', ns.soap12Encoding, String(items.length));
    }
    for (const [step, value] of items.entries()) {
      const spot = { name: 'Item', namespace: '', implied: item.type, path: { step, parent } };
      withStep(step, () => this.accessor(item, value, spot));
    }
  }
}

/** .NET writes a restricted primitive as the primitive itself. */
function schemaTypeOf(type: TypeMapping): QName {
  const restricted = type.kind === 'primitive' && type.source.derivation;
  return restricted ? builtInTypes[type.source.primitive] : type;
}
