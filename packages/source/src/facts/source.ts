import { join, relative } from 'node:path';
import { collectWarnings, ImportError } from '@samewire/wsdl';
import {
  type BodyFacts,
  type Facts,
  factsVersion,
  type MethodFacts,
  type Placed,
  type TypeFacts,
  type TypeId,
  type UnitFacts,
} from './facts.js';
import { Unsupported } from './unsupported.js';

/** An application's facts, with the questions that every rule asks of them. */
export class Source {
  readonly #collected = collectWarnings();
  #overrides: [number, BodyFacts][] | undefined;
  readonly warnings = this.#collected.warnings;

  /** `folder` is what the paths in the facts are relative to. */
  constructor(
    readonly facts: Facts,
    readonly folder: string,
  ) {
    if (facts.version !== factsVersion) {
      const problem = `these facts have version ${facts.version}, but ${factsVersion} is needed.`;
      throw new ImportError({ file: folder }, problem);
    }
  }

  type(id: TypeId): TypeFacts {
    return this.facts.types[id] ?? { kind: 'unresolved', name: id };
  }

  /** The same for a type that an operation needs. */
  resolved(id: TypeId): TypeFacts {
    const type = this.type(id);
    const missing = this.lineage(id).find(({ kind }) => kind === 'unresolved');
    if (missing === undefined) return type;
    if (missing.name === type.name) {
      throw new Unsupported(`the type ${type.name} cannot be resolved`);
    }
    throw new Unsupported(`${missing.name}, a base of ${type.name}, cannot be resolved`, type);
  }

  method(id: string): MethodFacts {
    return this.facts.methods[id]!;
  }

  /** A method, and then each that it overrides. */
  withOverridden(method: MethodFacts): MethodFacts[] {
    const base = this.facts.methods[method.overrides ?? ''];
    return [method, ...(base ? this.withOverridden(base) : [])];
  }

  unit(name: string | undefined): UnitFacts | undefined {
    return this.facts.units.find((each) => each.name === name);
  }

  /** The type, and then each of its bases. */
  lineage(id: TypeId | undefined): TypeFacts[] {
    if (id === undefined) return [];
    const type = this.type(id);
    return [type, ...this.lineage(type.base)];
  }

  /** The type itself, or the base or interface of it, that has this full name. */
  as(id: TypeId, name: string): TypeFacts | undefined {
    const interfaces = (this.type(id).interfaces ?? []).map((each) => this.type(each));
    return [...this.lineage(id), ...interfaces].find((each) => each.name === name);
  }

  /** The `T` of a `Nullable<T>`, and any other type as it is. */
  withoutNullable(id: TypeId): TypeId {
    const type = this.type(id);
    return type.name === 'System.Nullable`1' ? type.arguments![0]! : id;
  }

  /** The bodies by which a class and its bases override methods, by the method's name. */
  overrides(id: TypeId | undefined): ReadonlyMap<string, number> {
    this.#overrides ??= [...this.facts.bodies.entries()].filter(([, body]) => body.override);
    const all = this.#overrides;
    const entries = this.lineage(id)
      .reverse()
      .flatMap((type) => all.filter(([, { owner }]) => this.type(owner!) === type));
    return new Map(entries.map(([index, { name }]) => [name.slice(name.indexOf('.') + 1), index]));
  }

  /** What these bodies and all their callees use from outside the source. */
  uses(bodies: readonly (number | undefined)[]): string[] {
    const reached = new Set(bodies.filter((each) => each !== undefined));
    const used = new Set<string>();
    for (const index of reached) {
      const { calls = [], uses = [] } = this.facts.bodies[index]!;
      for (const each of calls) reached.add(each);
      for (const each of uses) used.add(each);
    }
    return [...used].sort();
  }

  /** The first of these that has a place, as a path that can be opened. */
  place(...candidates: (Placed | undefined)[]): { file: string; line: number } {
    const { file = '.', line = 1 } = candidates.find((each) => each?.file !== undefined) ?? {};
    return { file: join(this.folder, file), line };
  }

  /** The other way: from a path that can be opened to one as the facts have it. */
  relative(file: string): string {
    return relative(this.folder, file).replaceAll('\\', '/');
  }

  warn(at: Placed | undefined, message: string): void {
    this.#collected.warn(this.place(at), message);
  }
}

/** `Entry` for ``Shop.Page`1+Entry``. */
export function shortName({ name }: Pick<TypeFacts, 'name'>): string {
  return name.replace(/^.*[.+]|`\d+$/g, '');
}

export function clrNamespace({ name }: TypeFacts): string {
  return name.slice(0, Math.max(name.lastIndexOf('.'), 0));
}

/**
 * The name in code: `PageOfOrder` for `Page<Order>`, and `PairOfInt32ArrayOfString` for
 * `Pair<int, string[]>`.
 */
export function readableName(source: Source, id: TypeId): string {
  const type = source.type(id);
  if (type.element) return `ArrayOf${readableName(source, type.element)}`;
  const parts = (type.arguments ?? []).map((each) => readableName(source, each));
  return shortName(type) + (parts.length > 0 ? `Of${parts.join('')}` : '');
}
