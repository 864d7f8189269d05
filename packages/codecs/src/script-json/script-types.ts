import {
  type Contract,
  ContractError,
  type EnumType,
  type Field,
  isReferenceType,
  type RecordType,
  type Type,
} from '@samewire/core';
import type { XmlScope } from '../xml-serializer/mapping/xml-scope.js';
import { ObjectTypes } from '../xml-serializer/object-types.js';

export interface ScriptTypeOptions {
  readonly clrNamespace?: string;
  /** Full CLR names by contract type name, where the namespace does not give them. */
  readonly typeNames?: Readonly<Record<string, string>>;
  /** As `[GenerateScriptType]`: the names of more types that get a `__type`. */
  readonly generateTypes?: readonly string[];
}

/**
 * The types that a script service shows by name. As in .NET, those are the types of parameters and
 * results, and of their items, but not of their members or subtypes.
 */
export class ScriptTypes {
  /** By `__type`. */
  readonly records = new Map<string, RecordType>();
  /** By full CLR name. */
  readonly enums = new Map<string, EnumType>();
  readonly #options: ScriptTypeOptions;
  readonly #ids = new Map<Type, string>();
  readonly #known: readonly Type[];
  readonly #objects: readonly ObjectTypes[];
  #timeSpanId: string | undefined;

  /** `scopes` hold the types that may stand for `object` or for a base type. */
  constructor(contract: Contract, scopes: readonly XmlScope[], options: ScriptTypeOptions = {}) {
    this.#options = options;
    this.#known = scopes.flatMap((scope) => scope.types.map(({ source }) => source));
    this.#objects = scopes.map((scope) => new ObjectTypes(scope));
    for (const name of options.generateTypes ?? []) {
      const type = this.#known.find(
        (each) => (each.kind === 'record' || each.kind === 'enum') && each.name === name,
      );
      if (type) this.#show(type);
      else
        throw new ContractError(
          `script.generateTypes names ${name}, which ${contract.name} lacks.`,
        );
    }
    for (const { input, output, script } of Object.values(contract.operations)) {
      for (const { type } of input.values()) this.#show(type);
      if (output && script?.responseFormat !== 'xml') this.#show(output.type);
    }
  }

  clrName(name: string): string {
    const { clrNamespace, typeNames = {} } = this.#options;
    if (Object.hasOwn(typeNames, name)) return typeNames[name]!;
    return clrNamespace ? `${clrNamespace}.${name}` : name;
  }

  /** The `__type` of a record's values, if they have one. */
  idOf(type: RecordType): string | undefined {
    return this.#ids.get(type);
  }

  /** To JavaScriptSerializer a `TimeSpan` is a struct like any other, so it may have one too. */
  get timeSpanId(): string | undefined {
    return this.#timeSpanId;
  }

  /** The types whose values may stand where a `declared` is expected. */
  family(declared: RecordType): RecordType[] {
    const records = new Set([declared, ...this.#known.filter((type) => type.kind === 'record')]);
    return [...records].filter((type) => !type.abstract && derives(type, declared));
  }

  /** The type that an `object`'s `$type` names. */
  tagged(tag: string): Type | undefined {
    return this.#objects.map((types) => types.byTag(tag)).find(Boolean)?.source;
  }

  #show(type: Type): void {
    if (type.kind === 'array') this.#show(type.item.type);
    else if (type.kind === 'list') this.#show(type.item);
    else if (type.kind === 'enum') this.enums.set(this.clrName(type.name), type);
    else if (type.kind === 'primitive' && type.primitive === 'timeSpan') {
      this.#timeSpanId = 'System.TimeSpan';
    } else if (type.kind === 'record' && !type.abstract) {
      const id = this.clrName(type.name);
      this.#ids.set(type, id);
      if (!this.records.has(id)) this.records.set(id, type);
    }
  }
}

export function derives(type: RecordType, ancestor: RecordType): boolean {
  return type === ancestor || (type.base !== undefined && derives(type.base, ancestor));
}

export interface ScriptMember {
  readonly key: string;
  readonly field: Field;
  /** The name of the member beside it that says whether it is there: `AgeSpecified`. */
  readonly specified: string | undefined;
}

/** In the order that reflection lists them: a type's own before those of its base. */
export function scriptMembers(record: RecordType): ScriptMember[] {
  const fields = new Map<string, Field>();
  for (let type: RecordType | undefined = record; type; type = type.base) {
    for (const [key, field] of type.fields) fields.set(key, field);
  }
  const sent = [...fields].filter(([, field]) => field.script !== 'ignore');
  return sent.map(([key, field]) => {
    const flagged =
      field.optional && !field.repeated && (field.nullable || !isReferenceType(field.type));
    const name = `${key}Specified`;
    return {
      key,
      field,
      specified: flagged && !field.script && !fields.has(name) ? name : undefined,
    };
  });
}
