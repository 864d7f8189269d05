import {
  builtInTypes,
  descendants,
  type ElementMapping,
  type MemberMapping,
  type MessageShape,
  type RecordMapping,
  type TypeMapping,
  type XmlScope,
} from '@samewire/codecs';
import { type Contract, type Field, isReferenceType, type Type } from '@samewire/core';
import { absentOf, defaultOf, knownTypesOf, labelOf } from './field-facts.js';
import {
  lazy,
  nothing,
  type Presence,
  type WireComplex,
  type WireMember,
  type WireMessage,
  type WireOptions,
  type WireType,
} from './wire-model.js';

const wildcard = { name: '', namespace: '', type: { kind: 'opaque', label: 'xml' } } as const;

/** The types and messages of one scope, as XmlSerializer reads and writes them. */
export class XmlSerializerWire {
  readonly #scope: XmlScope;
  readonly #contract: Contract;
  readonly #options: WireOptions;
  readonly #types = new Map<TypeMapping, WireType>();
  readonly #bySource = lazy(
    () => new Map<Type, TypeMapping>(this.#scope.types.map((type) => [type.source, type])),
  );

  constructor(scope: XmlScope, contract: Contract, options: WireOptions) {
    this.#scope = scope;
    this.#contract = contract;
    this.#options = options;
  }

  message(label: string, shape: MessageShape, rpc: boolean): WireMessage {
    const parts = { kind: 'complex', label, order: 'any' } as const;
    const members = shape.members.flatMap((member) => this.#members(member));
    const headers = shape.headers.map((header) => this.#part(this.element(header)));
    const body = rpc || !shape.wrapper ? members.map((each) => this.#part(each)) : members;
    return {
      wrapper: shape.wrapper,
      body: { ...parts, holds: 'parameter', members: body },
      headers: { ...parts, holds: 'header', members: headers },
    };
  }

  element({ key, name, namespace, field, nillable, type }: ElementMapping): WireMember {
    const presence = presenceOf(field, nillable);
    return { key, name, namespace, role: 'element', type: this.#type(type, field), presence };
  }

  /** A WSDL's message part says neither that it may be absent nor that it may be nil. */
  #part(member: WireMember): WireMember {
    if (!this.#options.published) return member;
    const silent = { writesNil: false, readsNil: true, omitted: undefined, demanded: false };
    return { ...member, presence: { ...member.presence, ...silent } };
  }

  #members(member: MemberMapping): WireMember[] {
    const { key, field } = member;
    const presence = presenceOf(field, false);
    if (member.role === 'anyAttribute') {
      return [{ key, role: 'other attributes', ...wildcard, presence: unconstrained }];
    }
    if (member.role === 'attribute') {
      const { name, namespace } = member;
      const type = this.#type(member.type, field);
      return [{ key, role: 'attribute', name, namespace, type, presence }];
    }
    const { repeated, tagged: alternative, text, any } = member;
    const parts = member.elements.map((element): WireMember => {
      const part = this.element(element);
      // In SOAP encoding an item's element may have any name.
      const name = this.#scope.encoded && key === 'item' && repeated ? 'Item' : part.name;
      const { writesNil, readsNil } = part.presence;
      const loose = repeated || alternative;
      const own = loose ? { ...unconstrained, writesNil, readsNil } : part.presence;
      return { ...part, name, repeated, alternative, presence: own };
    });
    if (text) {
      const type = this.#type(text.type, text.field);
      parts.push({ ...wildcard, key: text.key, role: 'text', type, presence: unconstrained });
    }
    if (any) {
      const role = 'other elements';
      parts.push({ ...wildcard, key: any.key, role, repeated, presence: unconstrained });
    }
    return parts;
  }

  #type(mapping: TypeMapping, field?: Field): WireType {
    if (mapping.kind === 'object') return this.#object(field);
    let type = this.#types.get(mapping);
    if (!type) this.#types.set(mapping, (type = this.#make(mapping)));
    return type;
  }

  #object(field: Field | undefined): WireType {
    const sources = field ? knownTypesOf(field, this.#contract) : [];
    const known = sources.flatMap((source) => this.#bySource().get(source) ?? []);
    return {
      kind: 'object',
      label: 'object',
      known: known.map((each) => this.#type(each)),
      find: ({ name, namespace }) => {
        const found = this.#scope.find(name, namespace);
        return found && this.#type(found);
      },
    };
  }

  #make(mapping: TypeMapping): WireType {
    const label = labelOf(mapping.source);
    const { anonymous, namespace } = mapping;
    const name = anonymous ? undefined : { name: mapping.name, namespace };
    switch (mapping.kind) {
      case 'primitive': {
        const { xsd, primitive } = mapping.source;
        const builtIn = xsd ?? builtInTypes[primitive].name;
        return { kind: 'text', label, name, builtIn, syntax: 'xml' };
      }
      case 'enum': {
        const { flags } = mapping.source;
        const members = mapping.source.members.map((m) => ({ key: m.name, text: m.xmlName }));
        return { kind: 'enum', label, name, flags, numbered: false, members };
      }
      case 'list':
        return { kind: 'list', label, name, item: this.#type(mapping.item) };
      case 'record':
        return this.#record(mapping, { label, name });
      case 'array': {
        const members = lazy(() => this.#members(mapping.items));
        return {
          ...({ kind: 'complex', label, name, holds: 'item', order: 'any' } as const),
          get members() {
            return members();
          },
        };
      }
      default:
        return { kind: 'opaque', label };
    }
  }

  #record(record: RecordMapping, naming: Pick<WireType, 'label' | 'name'>): WireComplex {
    const inherited = (type: RecordMapping): WireMember[] => [
      ...(type.base ? inherited(type.base) : []),
      ...type.members
        .flatMap((member) => this.#members(member))
        .map((member) => ({ ...member, owner: type.source.name })),
    ];
    const members = lazy(() => inherited(record));
    const subtypes = lazy(() => descendants(record).map((each) => this.#type(each) as WireComplex));
    const { encoded } = this.#scope;
    return {
      kind: 'complex',
      ...naming,
      holds: 'member',
      order: !encoded && (record.source.xml?.ordered || this.#options.ordered) ? 'strict' : 'any',
      base: record.base?.name,
      abstract: record.source.abstract,
      tagged: encoded,
      get members() {
        return members();
      },
      get subtypes() {
        return subtypes();
      },
    };
  }
}

const unconstrained: Presence = {
  writesNil: false,
  readsNil: false,
  omitted: undefined,
  absent: nothing,
  demanded: false,
};

function presenceOf(field: Field, nillable: boolean): Presence {
  const omitsNull = isReferenceType(field.type) && !nillable;
  const optional = field.optional || omitsNull || field.default !== undefined;
  const demanded = (field.xml.minOccurs ?? (optional && !field.required ? 0 : 1)) > 0;
  return {
    writesNil: nillable,
    // .NET looks for nil on every array. Elsewhere it reads nil as an empty value, or fails.
    readsNil: nillable || (field.type.kind === 'array' && !field.required),
    omitted: demanded ? undefined : (defaultOf(field, true) ?? nothing),
    absent: absentOf(field, true),
    demanded,
  };
}
