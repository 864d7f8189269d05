import type { ExtendedProperties, QName, XmlAttribute } from '@samewire/core';
import { badText, quote, ValueError } from '../../lexical/value-error.js';
import { decodeName } from '../../xml/names.js';
import { ns } from '../../xml/namespaces.js';
import type { XmlReader } from '../../xml/reader.js';
import { resolveQName } from '../../xml/schema-instance.js';
import { dataNs } from '../namespaces.js';

/** Names are compared for every reference and every cell, so they must be short. */
const longestName = 2048;
const naming = ['name', 'targetNamespace', 'xpath'];

/** An element of a received schema. */
export class SchemaNode {
  /** Its local name, or empty if it is neither XML Schema's nor .NET's. */
  readonly kind: string;
  /** The `xs:schema` that holds it. */
  readonly schema: SchemaNode;
  readonly isGlobal: boolean;
  readonly children: SchemaNode[] = [];
  /** Its `type`, or the `base` of a restriction or an extension. */
  readonly type: QName | undefined;
  readonly ref: QName | undefined;
  /** What using it once more counts for, in items. */
  readonly cost: number;
  readonly #attributes: readonly XmlAttribute[];

  /** After `start`: reads the element, up to and with its end tag. */
  constructor(reader: XmlReader, parent?: SchemaNode) {
    const known = reader.namespace === ns.xsd || reader.namespace === dataNs.msdata;
    this.kind = known ? reader.name : '';
    this.schema = parent?.schema ?? this;
    this.isGlobal = parent === this.schema;
    this.#attributes = [...reader.attributes];
    reader.countItems(this.#attributes.length);
    const resolve = (text?: string) =>
      known && text ? resolveQName(text.trim(), reader) : undefined;
    this.type = resolve(this.get('type') ?? this.get('base'));
    this.ref = resolve(this.get('ref'));
    this.cost = 1;
    for (const { name, namespace, value } of this.#attributes) {
      this.cost += 1 + ((name.length + value.length) >> 6);
      if (namespace === '' && value.length > longestName && naming.includes(name)) {
        throw new ValueError(`a ${name} in the schema is longer than ${longestName} characters`);
      }
    }
    for (let token; (token = reader.nextContent()) !== 'end' && token !== 'eof';) {
      if (token === 'start') this.children.push(new SchemaNode(reader, this));
    }
  }

  /** A declaration's name, decoded. */
  get name(): string {
    const name = this.get('name');
    if (name) return decodeName(name);
    throw new ValueError(`the schema has an xs:${this.kind} with no name`);
  }

  /** The namespace of the element or attribute that it declares. */
  get namespace(): string {
    const form = this.get('form') ?? this.schema.get(`${this.kind}FormDefault`);
    return this.isGlobal || form === 'qualified' ? (this.schema.get('targetNamespace') ?? '') : '';
  }

  get(name: string, namespace = ''): string | undefined {
    return this.#attributes.find((each) => each.name === name && each.namespace === namespace)
      ?.value;
  }

  msdata(name: string): string | undefined {
    return this.get(name, dataNs.msdata);
  }

  /** .NET writes some flags as `true` and others as `True`. */
  flag(name: string, namespace: string = dataNs.msdata): boolean | undefined {
    const text = this.get(name, namespace)?.trim().toLowerCase();
    if (!text) return undefined;
    if (['true', '1', 'false', '0'].includes(text)) return text === 'true' || text === '1';
    throw badText(text, `true or false, as ${name} must be`);
  }

  /** `rename` gives a property's name, or undefined for one that belongs to something else. */
  properties(rename = (name: string): string | undefined => name): ExtendedProperties | undefined {
    const entries = this.#attributes.flatMap(({ name, namespace, value }) => {
      const own = namespace === dataNs.msprop ? rename(decodeName(name)) : undefined;
      return own ? [[own, value] as const] : [];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  all(...kinds: string[]): SchemaNode[] {
    return this.children.filter(({ kind }) => kinds.includes(kind));
  }
}

/**
 * The schemas of one message. References let a few bytes stand for much, so every use of a
 * declaration counts against the reader's limits.
 */
export class SchemaTree {
  readonly schemas: readonly SchemaNode[];
  readonly #reader: XmlReader;
  readonly #globals = new Map<string, Map<string, SchemaNode>>();
  #depth = 0;

  constructor(schemas: readonly SchemaNode[], reader: XmlReader) {
    this.schemas = schemas;
    this.#reader = reader;
    for (const schema of schemas) {
      const namespace = schema.get('targetNamespace') ?? '';
      const globals = this.#globals.get(namespace) ?? new Map<string, SchemaNode>();
      this.#globals.set(namespace, globals);
      for (const node of schema.children) {
        globals.set(`${node.kind.endsWith('Type') ? 'type' : node.kind} ${node.get('name')}`, node);
      }
    }
  }

  spend(items: number): void {
    this.#reader.countItems(items);
  }

  use(node: SchemaNode): SchemaNode {
    this.spend(node.cost + node.children.length);
    return node;
  }

  /** Runs one more level of a walk that follows references. */
  descend<Result>(walk: () => Result): Result {
    const { maxDepth } = this.#reader.limits;
    if (++this.#depth > maxDepth) {
      throw new ValueError(`the schema refers to itself, or nests deeper than ${maxDepth}`);
    }
    const result = walk();
    this.#depth--;
    return result;
  }

  /** What the node refers to, or else the node itself. */
  declaration(node: SchemaNode): SchemaNode {
    this.use(node);
    return node.ref ? this.#global(node.kind, node.ref) : node;
  }

  /** The definition of its type or base, unless that is built in. */
  typeOf(node: SchemaNode): SchemaNode | undefined {
    if (node.type)
      return node.type.namespace === ns.xsd ? undefined : this.#global('type', node.type);
    const inline = node.child('complexType', 'simpleType');
    return inline && this.use(inline);
  }

  #global(kind: string, { name, namespace }: QName): SchemaNode {
    const node = this.#globals.get(namespace)?.get(`${kind} ${name}`);
    if (node) return this.use(node);
    throw new ValueError(`the schema does not declare the ${kind} ${quote(name)}`);
  }
}

/** Leaves out what is undefined, so that a received set shows only the settings that it has. */
export function defined<Settings extends object>(settings: Settings): Settings {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Settings;
}
