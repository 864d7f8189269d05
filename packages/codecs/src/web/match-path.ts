import type { CompoundSegment, Segment, UriTemplate } from './uri-template.js';
import { decodeComponent } from './uri-text.js';

/** A request's path below the address that templates are relative to. */
export interface WirePath {
  /** Decoded one by one, so that `%2F` stays inside its segment. */
  readonly segments: readonly string[];
  readonly trailingSlash: boolean;
}

/** By variable name, as the template spells it. */
export type PathValues = Map<string, string | null>;

/** `path` is still escaped, and has no leading slash. */
export function splitPath(path: string): WirePath {
  const parts = path.split('/');
  const trailingSlash = parts.at(-1) === '';
  if (trailingSlash) parts.pop();
  return { segments: parts.map(decodeComponent), trailingSlash };
}

/** .NET compares literals while they are escaped, so it ignores the case of ASCII letters alone. */
export function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function matchPath(template: UriTemplate, path: WirePath): PathValues | undefined {
  if (!hasShape(template, path)) return undefined;
  const values: PathValues = new Map();
  for (const [index, segment] of template.segments.entries()) {
    if (!bind(segment, path.segments[index], values)) return undefined;
  }
  const name = template.wildcard?.name;
  if (name) values.set(name, path.segments.slice(template.segments.length).join('/'));
  return values;
}

function hasShape(template: UriTemplate, { segments, trailingSlash }: WirePath): boolean {
  const extra = segments.length - template.segments.length;
  if (extra > 0) return template.wildcard !== undefined;
  if (extra === 0) return trailingSlash === template.trailingSlash;
  return trailingSlash && segments.length >= template.firstOptional;
}

function bind(segment: Segment, text: string | undefined, values: PathValues): boolean {
  switch (segment.kind) {
    case 'literal':
      return text === segment.text || foldCase(text!) === foldCase(segment.text);
    case 'variable':
      values.set(segment.name, text ?? segment.default ?? null);
      return text !== '';
    case 'compound':
      return bindCompound(segment, text!, values);
  }
}

/** Each variable but the last stops at the first sight of the next literal. Case counts here. */
export function bindCompound(segment: CompoundSegment, text: string, values: PathValues): boolean {
  const { names, literals } = segment;
  if (!text.startsWith(literals[0]!) || !text.endsWith(literals.at(-1)!)) return false;
  let start = literals[0]!.length;
  for (const [index, name] of names.entries()) {
    const next = literals[index + 1]!;
    const end = index === names.length - 1 ? text.length - next.length : text.indexOf(next, start);
    if (end <= start) return false;
    values.set(name, text.slice(start, end));
    start = end + next.length;
  }
  return true;
}

const ranks = { literal: 0, compound: 1, variable: 2, wildcard: 3 };

/**
 * Of two templates that match a path of `length` segments, negative if `a` takes precedence. The
 * first segment that differs decides: a literal, then a compound, a variable and a wildcard.
 */
export function comparePaths(a: UriTemplate, b: UriTemplate, length: number): number {
  for (let index = 0; index < length; index++) {
    const [left, right] = [a.segments[index], b.segments[index]];
    if (!left && !right) return 0;
    const order =
      left?.kind === 'compound' && right?.kind === 'compound'
        ? compareCompounds(left, right)
        : ranks[left?.kind ?? 'wildcard'] - ranks[right?.kind ?? 'wildcard'];
    if (order !== 0) return order;
  }
  return Number(a.wildcard !== undefined) - Number(b.wildcard !== undefined);
}

/** Both match one text, so the longer prefix or suffix is the more exact. */
function compareCompounds(a: CompoundSegment, b: CompoundSegment): number {
  const measure = ({ literals, names }: CompoundSegment) => {
    const [prefix, suffix] = [literals[0]!.length, literals.at(-1)!.length];
    return [Math.sign(prefix), Math.sign(suffix), prefix, suffix, names.length];
  };
  const [left, right] = [measure(a), measure(b)];
  return right.map((size, index) => size - left[index]!).find((order) => order !== 0) ?? 0;
}
