import {
  type ClassContract,
  type DataContract,
  type DataContractScope,
  type DataContractShape,
  type DataElement,
  type DataMember,
  decodeName,
  derivedContracts,
  type DictionaryContract,
} from '@samewire/codecs';
import type { Contract, Field } from '@samewire/core';
import { absentOf, knownTypesOf, labelOf, zeroOf } from './field-facts.js';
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

type Options = WireOptions & { readonly json: boolean };

/** The types and messages of one scope, as DataContractSerializer or its JSON twin has them. */
export class DataContractWire {
  readonly #scope: DataContractScope;
  readonly #contract: Contract;
  readonly #options: Options;
  readonly #types = new Map<DataContract, WireType>();

  constructor(scope: DataContractScope, contract: Contract, options: Options) {
    this.#scope = scope;
    this.#contract = contract;
    this.#options = options;
  }

  message(label: string, { wrapper, members, headers }: DataContractShape): WireMessage {
    const parts = (holds: 'parameter' | 'header', elements: readonly DataElement[]) =>
      ({ kind: 'complex', label, holds, members: elements.map((e) => this.element(e)) }) as const;
    return {
      wrapper: this.#options.json ? undefined : wrapper,
      body: { ...parts('parameter', members), order: this.#order },
      headers: { ...parts('header', headers), order: 'any' },
    };
  }

  element(element: DataElement | DataMember): WireMember {
    const { key, name, namespace, field } = element;
    return {
      key,
      role: 'element',
      ...(this.#options.json ? { name: decodeName(name), namespace: '' } : { name, namespace }),
      type: this.#type(element.type, field),
      presence: this.#presence(element),
    };
  }

  get #order(): WireComplex['order'] {
    return this.#options.json ? 'any' : 'forward';
  }

  #presence(element: DataElement | DataMember): Presence {
    const { field, nillable } = element;
    const { isRequired = false, emitDefaultValue = true } = element as Partial<DataMember>;
    // A schema of data contracts has no way to say that a value may be undefined.
    const optional = field.optional && !this.#options.published;
    const left = emitDefaultValue ? (optional ? nothing : undefined) : zeroOf(field);
    return {
      writesNil: nillable && emitDefaultValue,
      readsNil: nillable,
      omitted: isRequired ? undefined : left,
      absent: isRequired ? undefined : absentOf({ ...field, optional }),
      demanded: isRequired,
    };
  }

  #type(contract: DataContract, field?: Field): WireType {
    if (contract.kind === 'object') return this.#object(field);
    let type = this.#types.get(contract);
    if (!type) this.#types.set(contract, (type = this.#make(contract)));
    return type;
  }

  #object(field: Field | undefined): WireType {
    const sources = new Set(field ? knownTypesOf(field, this.#contract) : []);
    const known = this.#scope.types.filter(({ source }) => sources.has(source));
    return {
      kind: 'object',
      label: 'object',
      known: known.map((each) => this.#type(each)),
      find: (name) => {
        const found = this.#scope.find(name);
        return found && this.#type(found);
      },
    };
  }

  #make(type: DataContract): WireType {
    const { json } = this.#options;
    const label = labelOf(type.source);
    const name = { name: type.name, namespace: type.namespace };
    switch (type.kind) {
      case 'primitive': {
        const syntax = json ? 'dataContractJson' : 'xml';
        return { kind: 'text', label, builtIn: type.name, syntax };
      }
      case 'enum': {
        const members = type.members.map((member) => ({
          key: member.name,
          text: json ? String(member.value) : member.wireName,
        }));
        return { kind: 'enum', label, name, flags: type.source.flags, numbered: json, members };
      }
      case 'class':
        return this.#class(type);
      case 'collection':
      case 'dictionary': {
        const members = lazy(() => {
          const item = type.kind === 'collection' ? this.element(type.item) : this.#entry(type);
          return [{ ...item, ...(json && { name: '', namespace: '' }), repeated: true }];
        });
        return {
          ...({ kind: 'complex', label, name, holds: 'item', order: 'any' } as const),
          references: this.#references(type),
          get members() {
            return members();
          },
        };
      }
      default:
        // Any XML is published alike, whether one node or many hold it.
        return { kind: 'opaque', label: type.kind === 'xml' ? 'xml' : label };
    }
  }

  #entry({ source, itemName, namespace, key, value }: DictionaryContract): WireMember {
    const part = (element: DataElement, jsonName: string): WireMember => {
      const member = this.element({ ...element, isRequired: true, emitDefaultValue: true });
      return { ...member, key: jsonName, name: this.#options.json ? jsonName : member.name };
    };
    const members = [part(key, 'Key'), part(value, 'Value')];
    return {
      key: 'item',
      role: 'element',
      name: itemName,
      namespace,
      type: { kind: 'complex', label: labelOf(source), holds: 'item', order: this.#order, members },
      presence: {
        writesNil: false,
        readsNil: false,
        omitted: undefined,
        absent: nothing,
        demanded: false,
      },
    };
  }

  #class(type: ClassContract): WireComplex {
    const inherited = ({ base, members, source }: ClassContract): WireMember[] => [
      ...(base ? inherited(base) : []),
      ...members.map((member) => ({ ...this.element(member), owner: source.name })),
    ];
    const members = lazy(() => inherited(type));
    const subtypes = lazy(() => derivedContracts(type).map((t) => this.#type(t) as WireComplex));
    return {
      kind: 'complex',
      label: type.source.name,
      name: { name: type.name, namespace: type.namespace },
      holds: 'member',
      order: this.#order,
      base: type.base?.name,
      // A schema of data contracts never says `abstract`.
      abstract: type.source.abstract && !this.#options.published,
      references: this.#references(type),
      get members() {
        return members();
      },
      get subtypes() {
        return subtypes();
      },
    };
  }

  #references({ isReference }: { isReference: boolean }): WireComplex['references'] {
    if (!isReference) return undefined;
    return this.#options.json ? 'refused' : 'ids';
  }
}
