import type { Attributed, AttributeFacts, Constant, TypeId } from './facts.js';
import { Unsupported } from './unsupported.js';

/** One of .NET Framework's attributes. An argument has its constructor's name or its property's. */
export class Attribute {
  constructor(readonly facts: AttributeFacts) {
    if (facts.hasErrors) {
      throw new Unsupported(`an argument of [${attributeName(facts)}] cannot be resolved`, facts);
    }
  }

  value(...names: string[]): Constant | undefined {
    return names.map((name) => this.facts.arguments?.[name]).find((each) => each != null);
  }

  text(...names: string[]): string | undefined {
    const value = this.value(...names);
    return typeof value === 'string' ? value : undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.value(name);
    return typeof value === 'boolean' ? value : undefined;
  }

  number(name: string): number | undefined {
    const text = partOf(this.value(name), 'number');
    return text === undefined ? undefined : Number(text);
  }

  /** The members of an enum value, each with its first letter in lower case. */
  words(...names: string[]): string[] {
    return (partOf(this.value(...names), 'enum') ?? []).map(uncapitalized);
  }

  word<Word extends string>(...names: string[]): Word | undefined {
    return this.words(...names)[0] as Word | undefined;
  }

  type(...names: string[]): TypeId | undefined {
    return partOf(this.value(...names), 'type');
  }
}

interface Parts {
  number: string;
  enum: readonly string[];
  type: TypeId;
}

export function partOf<Key extends keyof Parts>(value: unknown, key: Key): Parts[Key] | undefined {
  return typeof value === 'object' ? (value as Partial<Parts> | null)?.[key] : undefined;
}

export function uncapitalized(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** As code writes it: `WebMethod`. */
export function attributeName({ type }: AttributeFacts): string {
  return type.replace(/[@`].*/, '').replace(/^.*[.+?]|Attribute$/g, '');
}

export function isFrameworkAttribute({ type }: AttributeFacts): boolean {
  return /^(System|Microsoft)\.[^@]*$/.test(type);
}

export function attributes(owner: Attributed | undefined, name: string): Attribute[] {
  return (owner?.attributes ?? [])
    .filter((each) => each.type.endsWith(`.${name}Attribute`) && isFrameworkAttribute(each))
    .map((each) => new Attribute(each));
}

export function attribute(owner: Attributed | undefined, name: string): Attribute | undefined {
  return attributes(owner, name)[0];
}

/** One argument that names something, even if others of the attribute cannot be resolved. */
export function givenName(owner: Attributed, name: string, argument: string): string | undefined {
  const given = owner.attributes?.find(({ type }) => type.endsWith(`.${name}Attribute`));
  const value = given?.arguments?.[argument];
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Unlike `attribute`, it does not mind arguments that cannot be resolved. */
export function has(owner: Attributed | undefined, name: string): boolean {
  return (owner?.attributes ?? []).some(
    (each) => each.type.endsWith(`.${name}Attribute`) && isFrameworkAttribute(each),
  );
}
