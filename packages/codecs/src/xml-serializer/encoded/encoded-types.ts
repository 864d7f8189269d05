import { ContractError, type QName, t, toField } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import { ns } from '../../xml/namespaces.js';
import { mapContent } from '../mapping/map-member.js';
import {
  allMembers,
  type ArrayMapping,
  type AttributeMapping,
  type ContentMapping,
  type ElementMapping,
  type MemberMapping,
  type RecordMapping,
  type SimpleMapping,
  type TypeMapping,
} from '../mapping/mappings.js';
import { pascal, type XmlScope } from '../mapping/xml-scope.js';
import { type ObjectMember, ObjectTypes } from '../object-types.js';
import { type SimpleCodec, simpleCodec } from '../simple-codec.js';
import { recordFactory, subtypeFinder } from '../subtypes.js';

/** Encoding knows only attributes and named elements. */
export interface Accessors {
  readonly attributes: readonly AttributeMapping[];
  readonly elements: readonly ElementMapping[];
}

export interface EncodedRecord extends Accessors {
  readonly create: () => Values;
  readonly subtype: (tag: unknown) => RecordMapping;
}

/** What the encoded reader and writer both need to know of a scope's types, worked out once. */
export class EncodedTypes {
  readonly #scope: XmlScope;
  readonly #records = new Map<RecordMapping, EncodedRecord>();
  readonly #codecs = new Map<SimpleMapping, SimpleCodec>();
  readonly #arrays = new Map<TypeMapping, ArrayMapping>();
  #objects: ObjectTypes | undefined;

  constructor(scope: XmlScope) {
    this.#scope = scope;
  }

  get objects(): ObjectTypes {
    return (this.#objects ??= new ObjectTypes(this.#scope));
  }

  get anyType(): TypeMapping {
    return this.#scope.type(t.object, ns.xsd);
  }

  record(record: RecordMapping): EncodedRecord {
    return cached(this.#records, record, () => ({
      ...accessorsOf(allMembers(record), record.name),
      create: recordFactory(record),
      subtype: subtypeFinder(record),
    }));
  }

  codec(type: SimpleMapping): SimpleCodec {
    return cached(this.#codecs, type, () => simpleCodec(type.source));
  }

  named(name: QName): ObjectMember | undefined {
    const any =
      (name.name === 'anyType' || name.name === 'ur-type') && /XMLSchema$/.test(name.namespace);
    return any ? { tag: 'anyType', type: this.anyType } : this.objects.byName(name);
  }

  /** An `object` may hold an array of any known type, also one that the contract never names. */
  arrayOf(item: TypeMapping): ArrayMapping {
    return cached(this.#arrays, item, () => {
      const field = toField(item.source, 'item');
      const place = { namespace: item.namespace, nillable: true, unqualified: true };
      const items = mapContent(this.#scope, 'item', toField(t.object, 'item'), place);
      const elements = [{ ...items.elements[0]!, field, type: item }];
      const name = `ArrayOf${pascal(item.name)}`;
      const source = t.array(field);
      return {
        kind: 'array',
        source,
        name,
        namespace: '',
        anonymous: true,
        items: { ...items, elements },
      };
    });
  }

  /** The type that a `$type` names, such as `int`, `Person` or `ArrayOfInt`. */
  tagged(tag: string): TypeMapping | undefined {
    const known = this.objects.byTag(tag);
    if (known || !tag.startsWith('ArrayOf')) return known;
    const itemName = tag.slice('ArrayOf'.length);
    const candidates = [...this.objects.tags].map((each) => this.objects.byTag(each)!);
    const item =
      [this.anyType, ...candidates].find(({ name }) => pascal(name) === itemName) ??
      this.tagged(itemName);
    return item && this.arrayOf(item);
  }
}

export function accessorsOf(members: readonly MemberMapping[], owner: string): Accessors {
  return {
    attributes: members.filter((member) => member.role === 'attribute'),
    elements: members
      .filter((member) => member.role === 'content')
      .map((each) => soleElement(each, owner)),
  };
}

export function soleElement(member: ContentMapping, owner: string): ElementMapping {
  const [element] = member.elements;
  if (element && !member.tagged && element.type.kind !== 'xml' && element.type.kind !== 'data') {
    return element;
  }
  throw new ContractError(
    `${owner}.${member.key}: SOAP encoding cannot carry a choice, text, raw XML or a DataSet.`,
  );
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, build: () => Value): Value {
  if (!cache.has(key)) cache.set(key, build());
  return cache.get(key)!;
}
