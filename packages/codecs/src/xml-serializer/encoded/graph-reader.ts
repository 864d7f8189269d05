import { type QName, xmlAttribute, xmlChildren, type XmlElement, xmlText } from '@samewire/core';
import { absentValue, type Values } from '../../absent-values.js';
import { missing } from '../../errors.js';
import { quote, ValueError } from '../../lexical/value-error.js';
import { ns } from '../../xml/namespaces.js';
import { readNode } from '../../xml/read-node.js';
import { describeName, isNil, startTagOf, xsiType } from '../../xml/schema-instance.js';
import { builtInTypes } from '../mapping/built-in-types.js';
import type {
  ArrayMapping,
  ElementMapping,
  RecordMapping,
  SimpleMapping,
  TypeMapping,
} from '../mapping/mappings.js';
import { drop, type ReadState } from '../state.js';
import { subtypeNamed } from '../subtypes.js';
import { arrayTypeOf } from './array-type.js';
import { type Accessors, type EncodedTypes, soleElement } from './encoded-types.js';
import { type GraphPath, withPath, withStep } from './graph-path.js';

/** An element that holds a value, and the type that the message gives it, if any. */
interface Source {
  readonly element: XmlElement;
  readonly type: QName | undefined;
}

/**
 * Reads the contents of one `Header` or `Body`. A reference may point forward, so unlike literal
 * XML this is read into a tree first. Values that share an id are one object, cycles included.
 */
export class GraphReader {
  readonly roots: XmlElement[] = [];
  readonly #state: ReadState;
  readonly #types: EncodedTypes;
  readonly #version: '1.1' | '1.2';
  readonly #byId = new Map<string, XmlElement>();
  readonly #made = new Map<XmlElement, { type: TypeMapping; value: unknown }>();
  readonly #unfilled: [GraphPath, () => void][] = [];

  constructor(state: ReadState, types: EncodedTypes, version: '1.1' | '1.2') {
    this.#state = state;
    this.#types = types;
    this.#version = version;
    for (let token; (token = state.reader.nextContent()) !== 'end';) {
      if (token === 'start') this.roots.push(readNode(state.reader, token, Infinity) as XmlElement);
    }
    this.roots.forEach((root) => this.#index(root));
  }

  /** Fills in the records and arrays that have been handed out. */
  finish(): void {
    for (const [path, fill] of this.#unfilled) withPath(path, fill);
  }

  /** The type of an element that stands alone: its `xsi:type`, else its own name. */
  typeOfRoot(root: XmlElement): QName {
    const { element, type } = this.#follow(root);
    return type ?? element;
  }

  fill(element: XmlElement, accessors: Accessors, values: Values, path: GraphPath): void {
    for (const { key, name, namespace, type } of accessors.attributes) {
      const text = xmlAttribute(element, name, namespace);
      if (text === undefined) continue;
      values[key] = withStep(key, () => this.#types.codec(type).parse(text, startTagOf(element)));
    }
    const lenient = this.#state.mode === 'lenient';
    const seen = new Set<ElementMapping>();
    for (const child of xmlChildren(element)) {
      if (child.namespace === ns.soap12Rpc) continue;
      const member = accessors.elements.find(
        ({ name, namespace }) => name === child.name && (lenient || namespace === child.namespace),
      );
      if (!member || (seen.has(member) && !member.field.repeated)) {
        const cause = member ? 'it is given twice' : 'no member has that name and namespace';
        drop(
          this.#state,
          () => `${describeName(child)} does not belong in ${element.name}: ${cause}`,
        );
        continue;
      }
      seen.add(member);
      const { key } = member;
      const value = withStep(key, () => this.read(child, member, { step: key, parent: path }));
      if (member.field.repeated) (values[key] as unknown[]).push(value);
      else values[key] = value;
    }
    const lacking = accessors.elements.find((each) => each.field.required && !seen.has(each));
    if (lacking && !lacking.field.repeated) throw missing(lacking.key);
  }

  read(
    accessor: XmlElement,
    { field, type }: ElementMapping,
    path: GraphPath,
    implied?: QName,
  ): unknown {
    const source = this.#follow(accessor);
    if (isNil(source.element)) {
      if (field.required) throw new ValueError('it is required, but is nil');
      return field.nullable ? null : absentValue({ ...field, repeated: false });
    }
    if (type.kind !== 'object') return this.#value(source, type, path);
    return this.#object({ ...source, type: source.type ?? implied }, path);
  }

  #index(element: XmlElement): void {
    const id = xmlAttribute(element, 'id', this.#version === '1.2' ? ns.soap12Encoding : '');
    if (id !== undefined) {
      if (this.#byId.has(id)) throw new ValueError(`two elements have the id ${quote(id)}`);
      this.#byId.set(id, element);
    }
    for (const child of xmlChildren(element)) this.#index(child);
  }

  #follow(accessor: XmlElement): Source {
    const old = this.#version === '1.1';
    const reference = old
      ? xmlAttribute(accessor, 'href')
      : xmlAttribute(accessor, 'ref', ns.soap12Encoding);
    if (reference === undefined) return { element: accessor, type: xsiType(startTagOf(accessor)) };
    const element =
      !old || reference.startsWith('#') ? this.#byId.get(reference.slice(old ? 1 : 0)) : undefined;
    if (!element)
      throw new ValueError(`it refers to ${quote(reference)}, which is not in the message`);
    const byOwnName = this.#types.named(element) ? element : undefined;
    return { element, type: xsiType(startTagOf(element)) ?? byOwnName };
  }

  #value(source: Source, expected: TypeMapping, path: GraphPath): unknown {
    if (expected.kind === 'array') return this.#array(source.element, expected, path);
    if (expected.kind === 'record') return this.#record(source, expected, path);
    return this.#simple(source, expected as SimpleMapping);
  }

  #simple({ element, type }: Source, expected: SimpleMapping): unknown {
    if (type && !this.#fits(type, expected)) {
      throw new ValueError(`its type ${describeName(type)} is not ${expected.name}`);
    }
    if (xmlChildren(element).length > 0)
      throw new ValueError('expected text, but found an element');
    const text = xmlText(element);
    // Many references to one long text would make a small message a huge value.
    if (this.#made.has(element))
      this.#state.reader.countItems((text.length >> 5) + element.children.length);
    const value = this.#types.codec(expected).parse(text, startTagOf(element));
    this.#made.set(element, { type: expected, value });
    return value;
  }

  #fits(type: QName, expected: SimpleMapping): boolean {
    const given = this.#types.named(type);
    if (!given || given.type === expected) return given !== undefined;
    const { source } = expected;
    if (source.kind !== 'primitive') return false;
    return given.tag === this.#types.named(builtInTypes[source.primitive])?.tag;
  }

  #record({ element, type }: Source, expected: RecordMapping, path: GraphPath): unknown {
    const actual = type ? subtypeNamed(expected, type) : expected;
    const record = this.#types.record(actual);
    return this.#shared(element, actual, () => {
      const values = record.create();
      this.#unfilled.push([path, () => this.fill(element, record, values, path)]);
      return values;
    });
  }

  #array(element: XmlElement, expected: ArrayMapping, path: GraphPath): unknown {
    return this.#shared(element, expected, () => {
      const declared = arrayTypeOf(element, this.#version);
      if (!declared && this.#version === '1.1' && this.#state.mode !== 'lenient') {
        drop(
          this.#state,
          () => `${describeName(element)} lacks soapenc:arrayType, so it is no array`,
        );
        return null;
      }
      if (declared?.item) this.#known(declared.item);
      const item = soleElement(expected.items, expected.name);
      const items: unknown[] = [];
      const fill = () => {
        for (const [step, child] of xmlChildren(element).entries()) {
          const implied = child.namespace === '' ? declared?.item : child;
          items.push(withStep(step, () => this.read(child, item, { step, parent: path }, implied)));
        }
      };
      this.#unfilled.push([path, fill]);
      return items;
    });
  }

  #object(source: Source, path: GraphPath): unknown {
    const { element, type } = source;
    const array = arrayTypeOf(element, this.#version);
    if (array) {
      let mapping = array.item ? this.#known(array.item) : this.#types.anyType;
      for (let level = 0; level <= array.nesting; level++) mapping = this.#types.arrayOf(mapping);
      return { $type: mapping.name, value: this.#value(source, mapping, path) };
    }
    const known = type && this.#types.named(type);
    if (known && known.type.kind !== 'object') {
      return { $type: known.tag, value: this.#value(source, known.type, path) };
    }
    if (this.#made.has(element))
      throw new ValueError('a value with no known type cannot be shared');
    const attributes = element.attributes.filter(({ name }) => name !== 'id');
    const content = element.children.filter(
      (node) => node.kind === 'element' || xmlText(node).trim() !== '',
    );
    const bare =
      content.length === 0 && attributes.every(({ namespace }) => namespace === ns.xmlns);
    const value = { $type: 'xml', value: bare ? [] : [...attributes, ...content] };
    this.#made.set(element, { type: this.#types.anyType, value });
    return value;
  }

  #known(name: QName): TypeMapping {
    const known = this.#types.named(name);
    if (known) return known.type;
    throw new ValueError(`its items' type ${describeName(name)} is not known`);
  }

  #shared(element: XmlElement, type: TypeMapping, make: () => unknown): unknown {
    const made = this.#made.get(element);
    if (!made) return this.#made.set(element, { type, value: make() }).get(element)!.value;
    if (made.type === type || (type.kind === 'array' && made.type.name === type.name))
      return made.value;
    throw new ValueError(`one element stands for both ${made.type.name} and ${type.name}`);
  }
}
