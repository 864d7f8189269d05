import {
  allFields,
  type EnumType,
  type Field,
  type FieldSource,
  isReferenceType,
  isSimpleType,
  type PrimitiveName,
  type RecordType,
  t,
  toField,
  type Type,
} from '@samewire/core';
import fc from 'fast-check';

/** Each .NET serializer takes its own part of the contract model. */
export type Family = 'literal' | 'encoded' | 'dataContract';

export interface RandomContract {
  readonly family: Family;
  /** Of the message. No two contracts share one, so that .NET can compile them together. */
  readonly namespace: string;
  readonly root: RecordType;
  /** Every enum and record, each after its base. */
  readonly types: readonly (EnumType | RecordType)[];
}

/** Names that mean something to JavaScript, or that sort unlike in a dictionary. */
export const awkwardNames = [
  ...['__proto__', 'constructor', 'toString', 'then', 'valueOf', 'hasOwnProperty', 'toJSON'],
  ...['prototype', 'length', 'class', 'Name', 'Id', 'b', 'B2', 'Z', '_z', 'Größe'],
];
const wireNames = ['with space', 'a-b', 'a.b', '1st', 'é', 'price€'];

const everywhere: PrimitiveName[] = [
  ...(['string', 'string', 'boolean', 'sbyte', 'byte', 'short', 'ushort', 'int', 'uint'] as const),
  ...(['long', 'ulong', 'float', 'double', 'decimal', 'dateTime', 'guid', 'char'] as const),
  'bytes',
];
const primitives: Record<Family, PrimitiveName[]> = {
  literal: [...everywhere, 'qname'],
  encoded: everywhere,
  dataContract: [...everywhere, 'qname', 'timeSpan', 'dateTimeOffset'],
};

/** A contract is made from a list of choices, so it shrinks towards the first of each. */
export function contracts(family: Family): fc.Arbitrary<RandomContract> {
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 400, maxLength: 400 });
  return choices.map((numbers) => new Builder(family, numbers).build());
}

class Builder {
  readonly #family: Family;
  readonly #numbers: number[];
  readonly #types: (EnumType | RecordType)[] = [];
  readonly #namespace: string;
  #serial = 0;

  constructor(family: Family, numbers: readonly number[]) {
    this.#family = family;
    this.#numbers = [...numbers];
    this.#namespace = `urn:n${numbers.slice(0, 3).join('-')}`;
  }

  build(): RandomContract {
    const names = [...awkwardNames];
    for (let count = this.#below(6); count > 0; count--) {
      const name = this.#take(names);
      this.#types.push(this.#oneIn(3) ? this.#enum(name) : this.#record(name, this.#below(5)));
    }
    const root = this.#record('Root', 2 + this.#below(7));
    return {
      family: this.#family,
      namespace: this.#namespace,
      root,
      types: [...this.#types, root],
    };
  }

  #below = (count: number) => (this.#numbers.pop() ?? 0) % count;
  #oneIn = (count: number) => this.#below(count) === count - 1;
  #pick = <Item>(items: readonly Item[]) => items[this.#below(items.length)]!;
  #take = (items: string[]) => items.splice(this.#below(items.length), 1)[0]!;
  #wireName = () => `${this.#pick(wireNames)}${++this.#serial}`;
  /** A member in another namespace is a global declaration, so its name must be unique. */
  #elsewhere = () => ({ name: this.#wireName(), namespace: 'urn:c' });

  #typeNamespace(): string | undefined {
    const own = [`${this.#namespace}:a`, `http://example.org/?x=1&y=${this.#namespace}`];
    return this.#pick([undefined, undefined, ...own]);
  }

  #enum(name: string): EnumType {
    const names = [...awkwardNames];
    const members = Array.from({ length: 1 + this.#below(4) }, () => this.#take(names));
    const renamed = this.#oneIn(3) ? Object.fromEntries([[members[0], 'other-name']]) : {};
    const options = {
      namespace: this.#typeNamespace(),
      xml: { names: renamed },
      dataContract: { names: renamed },
    };
    if (this.#oneIn(3)) return t.flags(name, members, options);
    // The first is 0, since .NET cannot write an absent member's 0 where it has no name.
    const values = members.map((member, index) => [member, index * (index % 2 ? -7 : 1000)]);
    return t.enum(name, members, { ...options, values: Object.fromEntries(values) });
  }

  #record(name: string, size: number): RecordType {
    // In literal XML, a base with no namespace is another type in each place that it stands in.
    const bases = this.#records().filter(
      (each) => !each.struct && !hasText(each) && (each.namespace || this.#family !== 'literal'),
    );
    const base = bases.length > 0 && name !== 'Root' && this.#oneIn(2) && this.#pick(bases);
    const taken = base ? allFields(base) : new Map();
    const names = awkwardNames.filter((each) => !taken.has(each));
    const textual = this.#family === 'literal' && !base && name !== 'Root' && this.#oneIn(5);
    const fields = Array.from({ length: Math.min(size, names.length) }, (_, index) => {
      if (!textual) return [this.#take(names), this.#member()] as const;
      return [this.#take(names), index ? this.#attribute() : t.text(this.#simple())] as const;
    });
    const options = { namespace: this.#typeNamespace() };
    // A struct's members have no initial values, and SOAP encoding has no structs with references.
    const plain = fields.every(([, each]) => toField(each, name).default === undefined);
    if (!base && plain && this.#family !== 'encoded' && this.#oneIn(6)) {
      return t.struct(name, Object.fromEntries(fields), options);
    }
    const link = !textual && names.length > 0 && this.#oneIn(5) && this.#take(names);
    const members = () => Object.fromEntries(link ? [...fields, [link, record]] : fields);
    const record: RecordType = t.record(name, members, { ...options, ...(base && { base }) });
    return record;
  }

  #records(): RecordType[] {
    return this.#types.filter((type) => type.kind === 'record');
  }

  #simple(): Type {
    const enums = this.#types.filter((type) => type.kind === 'enum');
    if (enums.length > 0 && this.#oneIn(3)) return this.#pick(enums);
    return t[this.#pick(everywhere)];
  }

  #type(depth = 0): FieldSource {
    const kind = this.#below(12);
    if (kind < 4) return t[this.#pick(primitives[this.#family])];
    if (kind < 8 && this.#types.length > 0) return this.#pick(this.#types);
    if (kind === 8) return t.object;
    if (depth > 1) return t.string;
    let item = toField(this.#type(depth + 1), 'item');
    // `byte[]` is base64, and not an array.
    if (item.type === t.byte) return t.bytes;
    if (this.#family !== 'encoded' && !isReferenceType(item.type) && this.#oneIn(4)) {
      item = t.nullable(item);
    }
    if (kind < 11 || this.#family !== 'dataContract') return t.array(item);
    return t.dictionary(this.#pick<Type>([t.string, t.string, t.int, t.guid, t.long]), item);
  }

  #member(): FieldSource {
    if (this.#family === 'literal' && this.#oneIn(3)) return this.#literalMember();
    let field = toField(this.#type(), 'member');
    const byValue = !isReferenceType(field.type);
    if ((byValue || this.#family === 'literal') && this.#oneIn(4)) field = t.nullable(field);
    if (this.#family === 'dataContract') {
      const emitDefaultValue = !this.#oneIn(4);
      const dataContract = {
        emitDefaultValue,
        isRequired: emitDefaultValue && this.#oneIn(8),
        ...(this.#oneIn(4) && { order: this.#below(3) }),
        ...(this.#oneIn(6) && { name: this.#wireName() }),
      };
      return t.field(field, { dataContract });
    }
    // SOAP encoding leaves out a null `int?`, so it cannot be told from an absent one.
    const mayLack = byValue && !(field.nullable && this.#family === 'encoded');
    if (mayLack && this.#oneIn(5)) field = t.optional(field);
    if (this.#oneIn(6)) field = t.field(field, { xml: { name: this.#wireName() } });
    if (this.#family === 'encoded' || !this.#oneIn(5)) return field;
    return t.field(field, { xml: this.#oneIn(2) ? this.#elsewhere() : { form: 'unqualified' } });
  }

  #attribute(): Field {
    const type = this.#oneIn(6) ? t.list(this.#pick([t.int, t.double, t.guid])) : this.#simple();
    const xml = this.#oneIn(5) ? this.#elsewhere() : {};
    const field = t.attribute(type, { xml });
    return !isReferenceType(type) && this.#oneIn(3) ? t.optional(field) : field;
  }

  #literalMember(): FieldSource {
    switch (this.#below(6)) {
      case 0:
        return this.#pick<Type>([t.date, t.hexBinary, t.xsd('anyURI'), t.xsd('integer')]);
      case 1: {
        const [type, value] = this.#pick<[Type, unknown]>([
          [t.int, 1],
          [t.boolean, true],
          [t.string, 'a'],
        ]);
        return t.field(type, { default: value as never });
      }
      case 2: {
        const item = this.#pick([t.string, t.int, t.dateTime, ...this.#types]);
        return t.repeated(this.#oneIn(3) ? t.nullable(item) : item);
      }
      case 3: {
        const types = [t.int, t.string, ...this.#types.filter(isSimpleType)];
        const choice = t.choice(Object.fromEntries(types.map((each) => [this.#wireName(), each])));
        return this.#oneIn(2) ? t.repeated(choice) : choice;
      }
      default:
        return this.#attribute();
    }
  }
}

function hasText(record: RecordType): boolean {
  return [...record.fields.values()].some(({ role }) => role === 'text');
}
