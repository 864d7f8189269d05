import { ContractError } from '@samewire/core';
import { comparePaths, foldCase, matchPath, type PathValues, type WirePath } from './match-path.js';
import type { Segment, UriTemplate } from './uri-template.js';
import { joinedValue, type Query } from './uri-text.js';

export interface Templated {
  readonly template: UriTemplate;
  /** Names it in an error: `IContacts.Find`. */
  readonly where: string;
}

export interface TemplateMatch<Entry> {
  readonly entry: Entry;
  readonly values: PathValues;
}

/** Picks one of several templates as .NET's `UriTemplateTable` does. */
export class TemplateTable<Entry extends Templated> {
  readonly #byFirstLiteral = new Map<string, Entry[]>();
  readonly #others: Entry[] = [];

  /** Throws if some request would fit two of them equally. */
  constructor(entries: readonly Entry[]) {
    const byPath = new Map<string, Entry[]>();
    for (const entry of entries) {
      const [first] = entry.template.segments;
      if (first?.kind === 'literal') add(this.#byFirstLiteral, foldCase(first.text), entry);
      else this.#others.push(entry);
      add(byPath, pathShape(entry.template), entry);
    }
    byPath.forEach(checkQueries);
  }

  match(path: WirePath, query: Query): TemplateMatch<Entry> | undefined {
    let best: TemplateMatch<Entry>[] = [];
    const literal = this.#byFirstLiteral.get(foldCase(path.segments[0] ?? '')) ?? [];
    for (const entry of [...literal, ...this.#others]) {
      const values = matchPath(entry.template, path);
      if (!values) continue;
      const leader = best[0]?.entry.template;
      const order = leader ? comparePaths(entry.template, leader, path.segments.length) : -1;
      if (order < 0) best = [];
      if (order <= 0) best.push({ entry, values });
    }
    // The path alone picks the candidates: if the query suits none, a worse path gets no turn.
    const size = ({ entry }: TemplateMatch<Entry>) => entry.template.segments.length;
    return suitingQuery(best, query).sort((a, b) => size(a) - size(b))[0];
  }
}

function add<Entry>(groups: Map<string, Entry[]>, key: string, entry: Entry): void {
  if (groups.has(key)) groups.get(key)!.push(entry);
  else groups.set(key, [entry]);
}

function suitingQuery<Match extends TemplateMatch<Templated>>(all: Match[], query: Query): Match[] {
  const partsOf = (match: Match) => match.entry.template.query;
  const plain = all.filter((match) => partsOf(match).length === 0);
  if (plain.length === all.length) return all;
  // Variables may be missing, unless that would leave a template with no query nothing to match.
  const needsAll = plain.length > 0 && all.flatMap(partsOf).every((part) => part.variable);
  const suiting = all.filter(
    (match) =>
      partsOf(match).length > 0 &&
      partsOf(match).every((part) => {
        const given = query.get(part.name.toLowerCase());
        // In this one test, .NET does not ignore a name's case.
        if (part.variable !== undefined) return !needsAll || given?.name === part.name;
        return given && (joinedValue(query, part.name) ?? '') === part.literal;
      }),
  );
  return suiting.length > 0 ? suiting : plain;
}

/** Equal for templates that differ only in their variables' names and their queries. */
function pathShape({ segments, trailingSlash, wildcard }: UriTemplate): string {
  const shape = (segment: Segment) => {
    if (segment.kind === 'literal') return foldCase(segment.text);
    return segment.kind === 'compound' ? segment.literals.map(foldCase) : null;
  };
  return JSON.stringify([segments.map(shape), trailingSlash, wildcard !== undefined]);
}

/** On one path, one template may have no query. The others need literals that tell them apart. */
function checkQueries(entries: readonly Templated[]): void {
  const literal = ({ template }: Templated, name: string) => {
    const part = template.query.find((each) => each.name.toLowerCase() === name.toLowerCase());
    return part && part.variable === undefined ? part.literal : undefined;
  };
  const withQuery = entries.filter(({ template }) => template.query.length > 0);
  const shared = (withQuery[0]?.template.query ?? [])
    .map(({ name }) => name)
    .filter((name) => withQuery.every((entry) => literal(entry, name) !== undefined));
  const seen = new Map<string, Templated>();
  for (const entry of entries) {
    const hasQuery = entry.template.query.length > 0;
    const key = hasQuery ? JSON.stringify(shared.map((name) => literal(entry, name))) : '';
    const other = seen.get(key);
    if (other) {
      throw new ContractError(
        `${other.where} ("${other.template.text}") and ${entry.where} ("${entry.template.text}") ` +
          'would match the same requests. Give them different methods or paths, or different ' +
          'literal values of one query parameter.',
      );
    }
    seen.set(key, entry);
  }
}
