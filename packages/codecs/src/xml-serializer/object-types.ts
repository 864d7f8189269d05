import {
  type PrimitiveName,
  type PrimitiveType,
  type QName,
  t,
  xsdStringNames,
} from '@samewire/core';
import { ns } from '../xml/namespaces.js';
import { builtInTypes } from './mapping/built-in-types.js';
import type { TypeMapping } from './mapping/mappings.js';
import type { XmlScope } from './mapping/xml-scope.js';

/** A type that an `object` can hold, with the `$type` of its values. */
export interface ObjectMember {
  readonly tag: string;
  readonly type: TypeMapping;
}

/** Those that .NET holds in the same class as another, and so writes back as that one. */
const aliases = new Map<PrimitiveName, PrimitiveName>([
  ['date', 'dateTime'],
  ['time', 'dateTime'],
  ['hexBinary', 'bytes'],
]);
const builtIns = (Object.keys(builtInTypes) as PrimitiveName[]).filter(
  (name) => name !== 'timeSpan' && name !== 'dateTimeOffset',
);
const draftSchemas = ['http://www.w3.org/2000/10/XMLSchema', 'http://www.w3.org/1999/XMLSchema'];
const sameAsSchema: string[] = [ns.soap11Encoding, ns.soap12Encoding, ...draftSchemas];
const otherNames = new Map([
  ['base64', 'base64Binary'],
  ['timeInstant', 'dateTime'],
]);

/** Finds what an `object` holds: by `xsi:type` when reading, and by `$type` when writing. */
export class ObjectTypes {
  readonly #byName = new Map<string, ObjectMember>();
  readonly #byTag = new Map<string, TypeMapping>();

  constructor(scope: XmlScope) {
    const primitives: [string, PrimitiveType][] = [
      ...builtIns.map((name): [string, PrimitiveType] => [name, t[name]]),
      ...xsdStringNames.map((name): [string, PrimitiveType] => ['string', t.xsd(name)]),
    ];
    for (const [name, source] of primitives) {
      const type = scope.type(source, ns.xsd);
      this.#add(aliases.get(name as PrimitiveName) ?? name, name, type);
    }
    for (const type of scope.types) {
      const { source } = type;
      const own = source.kind === 'primitive' ? source.derivation : source;
      const tag = (own && 'name' in own && own.name) || type.name;
      this.#add(tag, tag, type);
    }
  }

  get tags(): Iterable<string> {
    return this.#byTag.keys();
  }

  byName({ name, namespace }: QName): ObjectMember | undefined {
    if (!sameAsSchema.includes(namespace)) return this.#byName.get(`${name} ${namespace}`);
    return this.#byName.get(`${otherNames.get(name) ?? name} ${ns.xsd}`);
  }

  byTag(tag: string): TypeMapping | undefined {
    return this.#byTag.get(tag);
  }

  #add(readTag: string, writeTag: string, type: TypeMapping): void {
    // One type may map into several namespaces. The later ones need a tag of their own.
    const other = this.#byTag.get(writeTag);
    const clash = other !== undefined && type.namespace !== ns.xsd;
    const qualified = `{${type.namespace}}${type.name}`;
    this.#byName.set(`${type.name} ${type.namespace}`, { tag: clash ? qualified : readTag, type });
    if (clash || !other) this.#byTag.set(clash ? qualified : writeTag, type);
  }
}
