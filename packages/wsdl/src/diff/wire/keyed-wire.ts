import { builtInTypes } from '@samewire/codecs';
import {
  type Contract,
  type Field,
  type FieldMap,
  isReferenceType,
  reachableTypes,
  type RecordType,
  t,
  type Type,
} from '@samewire/core';
import { absentOf, knownTypesOf, labelOf } from './field-facts.js';
import { lazy, nothing, type WireComplex, type WireMember, type WireType } from './wire-model.js';

/** The formats that name members by their keys: plain JSON, script JSON, and values in a URL. */
export class KeyedWire {
  readonly #contract: Contract;
  readonly #numbered: boolean;
  readonly #types = new Map<Type, WireType>();
  readonly #all = lazy(() => reachableTypes([this.#contract]));

  /** `enums` says how their members travel. */
  constructor(contract: Contract, enums: 'names' | 'numbers') {
    this.#contract = contract;
    this.#numbered = enums === 'numbers';
  }

  members(fields: FieldMap): WireMember[] {
    return Array.from(fields, ([key, field]) => this.member(key, field));
  }

  member(key: string, given: Field): WireMember {
    const item = { ...given, repeated: false, optional: false, role: 'element' } as const;
    const field = given.repeated ? t.field(t.array(item), {}) : given;
    const nil = field.nullable || (isReferenceType(field.type) && !field.required);
    return {
      key,
      name: key,
      namespace: '',
      role: 'element',
      type: this.#type(field.type, field),
      presence: {
        writesNil: nil,
        readsNil: nil,
        omitted: field.optional ? nothing : undefined,
        absent: absentOf(field),
        demanded: field.required,
      },
    };
  }

  #type(source: Type, field?: Field): WireType {
    if (source.kind === 'object') return this.#object(field);
    let type = this.#types.get(source);
    if (!type) this.#types.set(source, (type = this.#make(source)));
    return type;
  }

  #object(field: Field | undefined): WireType {
    const known = field ? knownTypesOf(field, this.#contract) : [];
    return {
      kind: 'object',
      label: 'object',
      known: known.map((each) => this.#type(each)),
      find: ({ name }) => {
        const found = this.#all().find((each) => labelOf(each) === name);
        return found && this.#type(found);
      },
    };
  }

  #make(source: Type): WireType {
    const label = labelOf(source);
    const name = { name: label, namespace: '' };
    const complex = { kind: 'complex', label, order: 'any' } as const;
    const items = (item: Field) => [{ ...this.member('item', item), name: '', repeated: true }];
    switch (source.kind) {
      case 'primitive': {
        const { primitive } = source;
        const builtIn = primitive === 'dateTimeOffset' ? primitive : builtInTypes[primitive].name;
        return { kind: 'text', label, builtIn, syntax: 'other' };
      }
      case 'enum': {
        const numbered = this.#numbered;
        const members = source.members.map(({ name: key, value }) => ({
          key,
          text: numbered ? String(value) : key,
        }));
        return { kind: 'enum', label, name, flags: source.flags, numbered, members };
      }
      case 'list':
        return { ...complex, holds: 'item', members: items(t.field(source.item, {})) };
      case 'array': {
        if (!source.dictionary) return { ...complex, holds: 'item', members: items(source.item) };
        const { key, value } = source.dictionary;
        const members = [this.member('Key', key), this.member('Value', value)];
        return { ...complex, holds: 'item', members };
      }
      case 'choice': {
        const members = this.members(source.alternatives);
        const alternatives = members.map((member) => ({ ...member, alternative: true }));
        return { ...complex, holds: 'member', members: alternatives };
      }
      case 'record':
        return this.#record(source);
      default:
        return { kind: 'opaque', label };
    }
  }

  #record(record: RecordType): WireComplex {
    const inherited = ({ base, fields, name }: RecordType): WireMember[] => [
      ...(base ? inherited(base) : []),
      ...this.members(fields).map((member) => ({ ...member, owner: name })),
    ];
    const derives = (type: Type | undefined): boolean =>
      type?.kind === 'record' && (type.base === record || derives(type.base));
    const members = lazy(() => inherited(record));
    const subtypes = lazy(() =>
      this.#all()
        .filter(derives)
        .map((each) => this.#type(each) as WireComplex),
    );
    return {
      kind: 'complex',
      label: record.name,
      name: { name: record.name, namespace: '' },
      holds: 'member',
      order: 'any',
      base: record.base?.name,
      abstract: record.abstract,
      get members() {
        return members();
      },
      get subtypes() {
        return subtypes();
      },
    };
  }
}
