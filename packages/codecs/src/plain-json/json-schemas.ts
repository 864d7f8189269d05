import {
  allFields,
  type ArrayType,
  type Contract,
  type EnumType,
  type Field,
  type FieldMap,
  type RecordType,
  t,
  type Type,
} from '@samewire/core';
import { allowsNull, isRequired } from './codec.js';
import { ContractTypes } from './contract-types.js';
import * as shapes from './data-set-shapes.js';
import { type JsonSchema, primitiveSchemas } from './primitive-schemas.js';
import { isShared } from './references.js';
import { enumCodec, isScalar, primitiveCodecs } from './scalars.js';
import { attributeShape } from './xml-text.js';

const string = { type: 'string' };
const markup = { ...string, contentMediaType: 'application/xml' };
const arrayOf = (items: JsonSchema) => ({ type: 'array', items });
const objectOf = (values: JsonSchema) => ({ type: 'object', additionalProperties: values });
const anyOf = (all: JsonSchema[]) => (all.length === 1 ? all[0]! : { anyOf: all });
const described = (doc: string | undefined) => (doc ? { description: doc } : {});

/** Describes what `PlainJson` writes. Named types become an OpenAPI document's components. */
export class JsonSchemas {
  readonly #types: ContractTypes;
  readonly #names = new Map<unknown, string>();
  readonly #builders = new Map<string, () => JsonSchema>();

  constructor(contracts: readonly Contract[]) {
    this.#types = new ContractTypes(contracts);
  }

  /** Every component that the schemas so far refer to, by name. */
  components(): Record<string, JsonSchema> {
    // Building one may name more, which this iterator also reaches.
    return Object.fromEntries(Array.from(this.#builders, ([name, build]) => [name, build()]));
  }

  /** Refers to a component. `identity` tells apart those that want the same name. */
  named(identity: unknown, wanted: string, build: () => JsonSchema): JsonSchema {
    if (!this.#names.has(identity)) {
      const stem = wanted.replace(/[^\w.-]|^_/g, '-');
      let name = stem;
      for (let count = 2; this.#builders.has(name); count++) name = `${stem}${count}`;
      this.#names.set(identity, name);
      this.#builders.set(name, build);
    }
    return { $ref: `#/components/schemas/${this.#names.get(identity)}` };
  }

  field(field: Field, { nullable = allowsNull(field) } = {}): JsonSchema {
    if (field.role === 'anyAttribute') return arrayOf(this.#type(attributeShape));
    const one = nullable ? orNull(this.#type(field.type)) : this.#type(field.type);
    return {
      ...(field.repeated ? arrayOf(one) : one),
      ...defaultOf(field),
      ...described(field.doc),
    };
  }

  /** `first` are members of the format's own, and `needed` those of them that must be there. */
  members(fields: FieldMap, first: JsonSchema = {}, needed: string[] = []): JsonSchema {
    const own = Object.fromEntries([...fields].map(([key, field]) => [key, this.field(field)]));
    const required = [
      ...needed,
      ...[...fields.keys()].filter((key) => isRequired(fields.get(key)!)),
    ];
    return {
      type: 'object',
      properties: { ...first, ...own },
      ...(required.length > 0 && { required }),
    };
  }

  #type(type: Type): JsonSchema {
    switch (type.kind) {
      case 'primitive':
        return primitiveSchemas[type.primitive];
      case 'enum':
        return this.named(type, type.name, () => enumSchema(type));
      case 'list':
        return arrayOf(this.#type(type.item));
      case 'record':
        return this.#family(type);
      case 'array':
        return this.#collection(type);
      case 'choice':
        return anyOf([...type.alternatives].map(([tag, each]) => tagged(tag, this.field(each))));
      case 'object':
        return this.#marker(type) ?? this.named(t.object, 'AnyValue', () => this.#anyValue());
      case 'xml':
        return markup;
      case 'dataSet':
        return this.#type(shapes.setShape);
      case 'dataTable':
        return this.#type(shapes.tableShape);
    }
  }

  #family(declared: RecordType): JsonSchema {
    const family = this.#types.familyOf(declared);
    const all = family.map((each) => this.named(each, each.name, () => this.#record(each, family)));
    if (all.length === 0) return { not: {} };
    return anyOf(family.some(isShared) ? [...all, this.#reference()] : all);
  }

  #record(type: RecordType, family: readonly RecordType[]): JsonSchema {
    const own = {
      ...(isShared(type) && { $id: string }),
      ...((type.base || family.length > 1) && { $type: { ...string, const: type.name } }),
    };
    const members = this.members(allFields(type), own, type.base ? ['$type'] : []);
    return { ...described(type.doc), ...members };
  }

  #collection(type: ArrayType): JsonSchema {
    const content =
      type.dictionary && isScalar(type.dictionary.key.type)
        ? objectOf(this.field(type.dictionary.value))
        : arrayOf(this.field(type.item));
    if (!isShared(type)) return content;
    const properties = { $id: string, $values: content };
    return anyOf([{ type: 'object', properties, required: ['$values'] }, this.#reference()]);
  }

  #reference(): JsonSchema {
    return this.named(isShared, 'SharedReference', () => ({
      description: 'Stands for the earlier value that has this $id.',
      type: 'object',
      properties: { $ref: string },
      required: ['$ref'],
    }));
  }

  #anyValue(): JsonSchema {
    const typed = [...this.#types.tagged()].map(([tag, type]) => tagged(tag, this.#type(type)));
    const content = arrayOf(anyOf([markup, this.#type(attributeShape)]));
    return {
      description: 'A value with the name of its type.',
      anyOf: [...typed, tagged('xml', content), tagged('json', {})],
    };
  }

  #marker(type: Type): JsonSchema | undefined {
    const cell = { description: "A value of its column's type, or null." };
    if (type === shapes.cell) return cell;
    if (type === shapes.cells) return objectOf(cell);
    if (type === shapes.texts) return objectOf(string);
    if (type !== shapes.foreignKey) return undefined;
    return anyOf([this.#type(shapes.foreignKeyShape), { const: false }]);
  }
}

function enumSchema({ members, flags, doc }: EnumType): JsonSchema {
  const name = { ...string, enum: members.map((each) => each.name) };
  return { ...described(doc), ...(flags ? { ...arrayOf(name), uniqueItems: true } : name) };
}

function tagged(tag: string, value: JsonSchema): JsonSchema {
  const properties = { $type: { ...string, const: tag }, value };
  return { type: 'object', properties, required: ['$type', 'value'] };
}

function orNull(schema: JsonSchema): JsonSchema {
  if (typeof schema.type === 'string') return { ...schema, type: [schema.type, 'null'] };
  return { anyOf: [...((schema.anyOf as JsonSchema[] | undefined) ?? [schema]), { type: 'null' }] };
}

function defaultOf({ type, default: value }: Field): JsonSchema {
  if (value === undefined || value === null) return {};
  if (type.kind !== 'primitive' && type.kind !== 'enum') return {};
  const codec = type.kind === 'enum' ? enumCodec(type) : primitiveCodecs[type.primitive];
  return { default: JSON.parse(codec.write(value, { depth: 0 })) };
}
