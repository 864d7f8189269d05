import { dataContractNs, DataContractScope } from '@samewire/codecs';
import {
  type DataMemberOptions,
  type Field,
  type FieldSource,
  isReferenceType,
  type QName,
  type RecordType,
  t,
  toField,
  type Type,
} from '@samewire/core';
import { requiredAttribute } from '../../documents/document-element.js';
import { ImportError, type Location, type Warn } from '../../documents/import-error.js';
import { defined, definedIfAny, unless } from '../defined.js';
import { child, isSet, type SchemaNode } from '../schema/schema-node.js';
import { globalName, type SchemaSet } from '../schema/schema-set.js';
import type { SharedTypes } from '../shared-types.js';
import { uniqueName } from '../unique-name.js';
import { emitsDefaultValue, typeNameOf } from './annotations.js';
import { importContractType } from './contract-types.js';
import { genericOf } from './generics.js';
import { builtInContract, isOptional, isRepeated } from './shapes.js';

/** What an `object` can hold in this format alone. A type's own tag must differ from these. */
const objectTags = ['uri', 'timeSpan', 'dateTimeOffset', 'XmlElement', 'DataSet', 'DataTable'];

/** Builds one description's types as data contracts, each schema type once. */
export class ContractImporter {
  readonly schemas: SchemaSet;
  readonly warn: Warn;
  readonly #shared: SharedTypes;
  readonly #unfinished: RecordType[] = [];
  readonly #schemaNames: ReadonlySet<string>;

  constructor(schemas: SchemaSet, shared: SharedTypes, warn: Warn) {
    this.schemas = schemas;
    this.warn = warn;
    this.#shared = shared;
    this.#schemaNames = new Set(schemas.globals('type').map((node) => globalName(node).name));
  }

  /** Runs an import, and then completes the classes that it met. */
  run<Result>(action: () => Result): Result {
    const result = action();
    // Members wait in a queue, since a large schema's chain would overflow the stack.
    for (const record of this.#unfinished) void record.fields;
    this.#unfinished.length = 0;
    return result;
  }

  named(name: QName, at: Location): Type {
    return builtInContract(name) ?? this.type(this.schemas.get('type', name, at));
  }

  type(node: SchemaNode): Type {
    const known = node.global ? builtInContract(globalName(node)) : undefined;
    let type = known ?? this.#shared.get('dataContract', node);
    if (type) return type;
    type = importContractType(this, node);
    this.#shared.set('dataContract', node, type);
    if (type.kind === 'record') this.#unfinished.push(type);
    return type;
  }

  /** An element as an item, a key or a value: its type, and whether it may be nil. */
  content(use: SchemaNode): Field {
    const element = this.schemas.declarationOf(use);
    const inline = child(element, 'complexType', 'simpleType');
    const name = typeNameOf(element);
    const type = name ? this.named(name, element) : inline ? this.type(inline) : t.object;
    const nillable = isSet(element, 'nillable');
    let source: FieldSource = type;
    if (!isReferenceType(type)) source = nillable ? t.nullable(type) : type;
    else if (!nillable && (!isOptional(use) || isRepeated(use))) {
      source = t.required(type);
    }
    return toField(source, requiredAttribute(element, 'name'));
  }

  /** An element as a class's member or a message's part. */
  member(use: SchemaNode, placement: DataMemberOptions = {}): Field {
    const field = this.content(use);
    const dataContract = definedIfAny({
      ...placement,
      isRequired: (!use.global && !isOptional(use) && !field.required) || undefined,
      emitDefaultValue: unless(emitsDefaultValue(use), true),
    });
    return t.field(field, defined({ doc: use.doc, dataContract }));
  }

  /** What the format calls a type that this element holds. */
  contractName(element: SchemaNode): QName {
    const { type } = this.content(element);
    const name = typeNameOf(element);
    const opaque = type.kind === 'array' && type.item.type === t.xmlNode;
    if (name && !opaque && ['record', 'enum', 'array'].includes(type.kind)) return name;
    return new DataContractScope().type(type);
  }

  /** Claims a name that no other type has, and says how the name on the wire follows from it. */
  naming(node: SchemaNode) {
    if (!node.global) throw new ImportError(node, 'a data contract needs a name.');
    const { name: wire, namespace } = globalName(node);
    const generic = genericOf(this, node);
    const taken = (candidate: string) =>
      this.#shared.names.has(candidate) ||
      objectTags.includes(candidate) ||
      (this.#schemaNames.has(candidate) && candidate !== wire);
    const name = uniqueName(generic?.readable ?? wire, taken);
    this.#shared.names.add(name);
    const options = defined({
      namespace: unless<string>(namespace, dataContractNs.clr),
      doc: node.doc,
      typeArguments: generic?.typeArguments,
    });
    return {
      name,
      options,
      wireName: generic?.typeArguments ? generic.pattern : unless(wire, name),
    };
  }
}
