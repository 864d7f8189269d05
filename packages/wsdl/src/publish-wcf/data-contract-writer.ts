import {
  allDataMembers,
  type DataContract,
  type DataContractScope,
  type DataElement,
  type DataMember,
} from '@samewire/codecs';
import { isStream, type QName } from '@samewire/core';
import { type Attributes, markup, type Markup } from '../publish/markup.js';
import type { SchemaSet } from '../publish/schema-set.js';
import { xsd } from '../publish/simple-types.js';
import { annotate } from './annotations.js';
import { namedType, typeInPlace } from './data-contract-types.js';
import { addSerializationSchema } from './serialization-schema.js';

const streamBody = { name: 'StreamBody', namespace: 'http://schemas.microsoft.com/Message' };

/** Writes data contracts into the schemas, as `XsdDataContractExporter` does and in its order. */
export class DataContractWriter {
  readonly schemas: SchemaSet;
  readonly scope: DataContractScope;
  readonly #written = new Set<DataContract>();
  readonly #redeclared: ReadonlySet<DataMember>;

  constructor(schemas: SchemaSet, scope: DataContractScope) {
    this.schemas = schemas;
    this.scope = scope;
    this.#redeclared = redeclaredMembers(scope);
  }

  /** Whether a base or a subtype has a member of the same name and another type. */
  isRedeclared(member: DataMember): boolean {
    return this.#redeclared.has(member);
  }

  /** Publishes a type and all that it leads to, depth first. A chain may outgrow the call stack. */
  add(root: DataContract): void {
    if (this.#written.size === 0) addSerializationSchema(this.schemas);
    const waiting = [root];
    for (let type; (type = waiting.pop());) {
      if (this.#written.has(type)) continue;
      this.#written.add(type);
      this.#write(type);
      for (const next of this.#reachedFrom(type).reverse()) waiting.push(next);
    }
  }

  /** Publishes what the element of a message may hold. */
  addContent(element: DataElement): void {
    for (const type of this.#typesOf(element)) this.add(type);
  }

  /** A type's name, for use in the schema of `home`. */
  name({ name, namespace }: QName, home?: string): QName {
    this.schemas.import(namespace, home);
    return { name, namespace };
  }

  /** An element's declaration in the schema of its own namespace. */
  element(
    { name, namespace, nillable, type, field }: DataElement,
    occurs: Attributes = {},
    ...notes: (Markup | undefined)[]
  ): Markup {
    const inPlace = typeInPlace(type);
    return markup(
      's:element',
      {
        ...occurs,
        name,
        nillable: nillable ? 'true' : undefined,
        type: inPlace ? undefined : this.name(this.typeName(type), namespace),
      },
      annotate(field.doc, ...notes),
      inPlace,
    );
  }

  globalElement(element: DataElement): QName {
    const name = { name: element.name, namespace: element.namespace };
    this.addContent(element);
    this.schemas.declare('element', name, element, () => this.element(element));
    return name;
  }

  /** A stream, and bytes that were imported from one, have the type by which .NET's tools know it. */
  typeName(type: DataContract): QName {
    const { source } = type;
    const { name, namespace } = (source.kind === 'primitive' && source.derivation) || {};
    const imported = name === streamBody.name && namespace === streamBody.namespace;
    if (!imported && !isStream(source)) return type;
    const bytes = markup('s:restriction', { base: xsd('base64Binary') });
    this.schemas.declare('type', streamBody, streamBody, () =>
      markup('s:simpleType', { name: streamBody.name }, bytes),
    );
    return streamBody;
  }

  #write(type: DataContract): void {
    const name = { name: type.name, namespace: type.namespace };
    const root = { name: type.name, nillable: 'true' };
    const definition = namedType(this, type);
    if (definition) {
      this.schemas.declare('type', name, type, () => definition);
      this.schemas.suggest('element', name, markup('s:element', { ...root, type: name }));
    } else if (type.kind === 'data') {
      // DataSet has an [XmlRoot] that names no namespace.
      const namespace = type.source.kind === 'dataSet' ? '' : type.namespace;
      const element = markup('s:element', root, typeInPlace(type));
      this.schemas.suggest('element', { ...name, namespace }, element);
    }
  }

  #reachedFrom(type: DataContract): DataContract[] {
    const within = (elements: readonly DataElement[]) => elements.flatMap((e) => this.#typesOf(e));
    if (type.kind === 'collection') return within([type.item]);
    if (type.kind === 'dictionary') return within([type.key, type.value]);
    if (type.kind !== 'class') return [];
    return [...(type.base ? [type.base] : []), ...within(type.members), ...type.subtypes];
  }

  #typesOf({ type, field }: DataElement): DataContract[] {
    return [type, ...field.knownTypes.map((known) => this.scope.type(known))];
  }
}

function redeclaredMembers(scope: DataContractScope): Set<DataMember> {
  const redeclared = new Set<DataMember>();
  const keyOf = ({ name, namespace }: QName) => `${name} ${namespace}`;
  for (const type of scope.types) {
    if (type.kind !== 'class' || !type.base || type.subtypes.length > 0) continue;
    const byName = new Map<string, DataMember[]>();
    for (const member of allDataMembers(type)) {
      byName.set(keyOf(member), [...(byName.get(keyOf(member)) ?? []), member]);
    }
    for (const twins of byName.values()) {
      if (new Set(twins.map((member) => keyOf(member.type))).size === 1) continue;
      for (const member of twins) redeclared.add(member);
    }
  }
  return redeclared;
}
