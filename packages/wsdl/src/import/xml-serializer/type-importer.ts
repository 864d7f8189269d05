import type { QName, RecordType, Type, TypeOptions } from '@samewire/core';
import { t } from '@samewire/core';
import { requiredAttribute } from '../../documents/document-element.js';
import { ImportError, type Location, type Warn } from '../../documents/import-error.js';
import { defined, definedIfAny, unless } from '../defined.js';
import { child, isSet, nameIn, type SchemaNode } from '../schema/schema-node.js';
import type { SchemaSet } from '../schema/schema-set.js';
import type { SharedTypes } from '../shared-types.js';
import { uniqueName } from '../unique-name.js';
import { builtInType } from './built-in-types.js';
import { importComplexType } from './complex-types.js';
import { importSimpleType } from './simple-types.js';

/** Builds one contract's types as XmlSerializer would, each schema type once. */
export class TypeImporter {
  readonly schemas: SchemaSet;
  readonly warn: Warn;
  /** The types of SOAP headers, and their ancestors. */
  readonly headerTypes: ReadonlySet<SchemaNode>;
  /** Types that some element must hold, and cannot hold as nil. */
  readonly neverNull: ReadonlySet<SchemaNode>;
  /** The global components that a message or a reference has taken in. */
  readonly used = new Set<SchemaNode>();
  #encoded = false;
  readonly #types = new Map<SchemaNode, Type>();
  readonly #inProgress = new Set<SchemaNode>();
  readonly #unfinished: RecordType[] = [];
  readonly #shared: SharedTypes;
  readonly #schemaNames: ReadonlySet<string | undefined>;

  constructor(
    schemas: SchemaSet,
    headerTypes: readonly SchemaNode[],
    shared: SharedTypes,
    warn: Warn,
  ) {
    this.#shared = shared;
    this.schemas = schemas;
    this.warn = warn;
    this.headerTypes = new Set(headerTypes.flatMap((type) => schemas.lineage(type)));
    this.neverNull = neverNullTypes(schemas);
    this.#schemaNames = new Set(schemas.globals('type').map((n) => n.attributes.get('name')));
  }

  /** Whether new types are for SOAP encoding. */
  get encoded(): boolean {
    return this.#encoded;
  }

  /** Runs an import, and then completes the records that it met. */
  run<Result>(encoded: boolean, action: () => Result): Result {
    this.#encoded = encoded;
    const result = action();
    // Members wait in a queue, since a large schema's chain would overflow the stack.
    for (const record of this.#unfinished) void record.fields;
    this.#unfinished.length = 0;
    return result;
  }

  has(node: SchemaNode): boolean {
    return this.#types.has(node);
  }

  named(name: QName, at: Location): Type {
    return builtInType(name) ?? this.type(this.schemas.get('type', name, at));
  }

  type(node: SchemaNode, hint = requiredAttribute(node, 'name')): Type {
    let type = this.#types.get(node) ?? this.#borrow(node);
    if (type) return type;
    if (this.#inProgress.has(node)) throw new ImportError(node, `${hint} is made from itself.`);
    this.#inProgress.add(node);
    type = (node.name === 'simpleType' ? importSimpleType : importComplexType)(this, node, hint);
    this.#inProgress.delete(node);
    this.#types.set(node, type);
    // SOAP encoding ignores the settings that a literal service needs, so its types are not lent.
    if (node.global && !this.#encoded) this.#shared.set('xmlSerializer', node, type);
    if (type.kind === 'record') this.#unfinished.push(type);
    return type;
  }

  /** The same type, as another service has imported it. */
  #borrow(node: SchemaNode): Type | undefined {
    const type = this.#encoded ? undefined : this.#shared.get('xmlSerializer', node);
    if (!type) return undefined;
    this.#types.set(node, type);
    for (const other of this.schemas.referencesOf(node)) {
      if (other.name === 'element' || other.name === 'attribute') this.used.add(other);
    }
    return type;
  }

  /** The type of an element or attribute. An anonymous one is named after its owner and itself. */
  declared(declaration: SchemaNode, owner: string): Type {
    const node = this.schemas.typedDeclaration(declaration);
    const constraint = child(declaration, 'key', 'keyref', 'unique');
    if (constraint)
      this.warn(constraint, `xs:${constraint.name} is neither checked nor published.`);
    const name = nameIn(node, 'type');
    if (name) return this.named(name, node);
    const inline = child(node, 'complexType', 'simpleType');
    if (!inline) return node.name === 'attribute' ? t.xsd('anySimpleType') : t.object;
    const own = requiredAttribute(node, 'name');
    return this.type(inline, owner + own.charAt(0).toUpperCase() + own.slice(1));
  }

  /** Claims a name that no other type of the contract has. */
  naming(node: SchemaNode, wanted: string): { name: string; options: TypeOptions } {
    const name = uniqueName(
      wanted,
      (candidate) =>
        this.#shared.names.has(candidate) ||
        (this.#schemaNames.has(candidate) && !(node.global && candidate === wanted)),
    );
    this.#shared.names.add(name);
    const xml = definedIfAny(node.global ? { name: unless(wanted, name) } : { anonymous: true });
    return { name, options: defined({ namespace: node.schema.namespace, doc: node.doc, xml }) };
  }
}

function neverNullTypes(schemas: SchemaSet): Set<SchemaNode> {
  const types = schemas.nodes.flatMap((node) => {
    const once = ['minOccurs', 'maxOccurs'].every((bound) => node.attributes.get(bound) === '1');
    if (node.name !== 'element' || !once) return [];
    const declaration = schemas.find('element', nameIn(node, 'ref')) ?? node;
    return isSet(declaration, 'nillable') ? [] : (schemas.typeOf(declaration) ?? []);
  });
  return new Set(types);
}
