import { ContractError } from '@samewire/core';
import { decodeComponent, decodeQueryPart } from './uri-text.js';

export interface LiteralSegment {
  readonly kind: 'literal';
  readonly text: string;
}

export interface VariableSegment {
  readonly kind: 'variable';
  readonly name: string;
  /** From `{name=value}`. `{name=null}` gives null. */
  readonly default?: string | null;
}

/** Such as `{name}.{extension}`. There is a literal before, between and after the variables. */
export interface CompoundSegment {
  readonly kind: 'compound';
  readonly names: readonly string[];
  readonly literals: readonly string[];
}

export type Segment = LiteralSegment | VariableSegment | CompoundSegment;

/** `name={variable}`, or a literal that a request must have. */
export type QueryPart =
  | { readonly name: string; readonly variable: string }
  | { readonly name: string; readonly variable?: undefined; readonly literal: string };

/** A template in the syntax of .NET's `UriTemplate`. */
export interface UriTemplate {
  readonly text: string;
  readonly segments: readonly Segment[];
  /** A slash follows the last segment. One always does before a wildcard. */
  readonly trailingSlash: boolean;
  /** A final `*`, or `{*name}`. */
  readonly wildcard: { readonly name?: string } | undefined;
  /** A request may stop before this segment, since it and all after it have defaults. */
  readonly firstOptional: number;
  readonly query: readonly QueryPart[];
  readonly pathVariables: readonly string[];
}

type Refuse = (reason: string) => never;

/** `where` names the operation in the error that a mistake gets. */
export function parseTemplate(text: string, where: string): UriTemplate {
  const refuse: Refuse = (reason) => {
    throw new ContractError(`${where}: the URI template "${text}" ${reason}.`);
  };
  const [, path = '', queryText] = /^\/?([^?#]*)(?:\?([^#]*))?/.exec(text)!;
  const parts = path.split('/');
  const star = /^(?:\*|\{\*([^{}*]+)\})$/.exec(parts.at(-1)!);
  if (star?.[1]?.includes('=')) refuse('gives a wildcard a default');
  const trailingSlash = star !== null || parts.at(-1) === '';
  if (trailingSlash) parts.pop();
  const segments = parts.map((part) => parseSegment(part, refuse));
  const wildcard = star ? { name: star[1] } : undefined;
  const query = queryText ? queryText.split('&').map((part) => parseQueryPart(part, refuse)) : [];

  const pathVariables = [...segments.flatMap(namesIn), ...(star?.[1] ? [star[1]] : [])];
  const variable = repeatedIn([...pathVariables, ...query.flatMap((part) => part.variable ?? [])]);
  if (variable) refuse(`has the variable {${variable}} twice`);
  const name = repeatedIn(query.map((part) => part.name));
  if (name) refuse(`has the query parameter ${name} twice`);

  const defaults = segments.map((each) => (each.kind === 'variable' ? each.default : undefined));
  const firstNull = defaults.indexOf(null);
  if (firstNull >= 0 && (wildcard || defaults.slice(firstNull).some((each) => each !== null))) {
    refuse('goes on after a default of null; only other such variables may follow one');
  }
  const firstOptional = wildcard ? segments.length : defaults.lastIndexOf(undefined) + 1;
  return { text, segments, trailingSlash, wildcard, firstOptional, query, pathVariables };
}

function namesIn(segment: Segment): readonly string[] {
  if (segment.kind === 'literal') return [];
  return segment.kind === 'variable' ? [segment.name] : segment.names;
}

/** .NET ignores the case of these names. */
function repeatedIn(names: readonly string[]): string | undefined {
  const lower = names.map((name) => name.toLowerCase());
  return names.find((_, index) => lower.indexOf(lower[index]!) !== index);
}

function parseSegment(part: string, refuse: Refuse): Segment {
  if (part.includes('*')) refuse('has a wildcard that is not the whole of its last segment');
  const pieces = part.split(/\{([^{}]+)\}/);
  const literals = pieces.filter((_, index) => index % 2 === 0);
  const names = pieces.filter((_, index) => index % 2 === 1);
  if (/[{}]/.test(literals.join(''))) refuse(`has a stray brace in "${part}"`);
  if (names.length === 0) return { kind: 'literal', text: decodeComponent(part) };
  if (part === `{${names[0]}}`) return parseVariable(names[0]!, refuse);
  if (literals.slice(1, -1).includes('')) refuse(`has nothing between the variables of "${part}"`);
  if (names.join('').includes('=')) refuse(`has a default in "${part}", which is not one variable`);
  return { kind: 'compound', names, literals: literals.map(decodeComponent) };
}

function parseVariable(declaration: string, refuse: Refuse): VariableSegment {
  const [name = '', value, ...more] = declaration.split('=');
  if (name === '' || value === '' || more.length > 0) {
    refuse(`has {${declaration}}; write {name} or {name=default}`);
  }
  if (value === undefined) return { kind: 'variable', name };
  return { kind: 'variable', name, default: /^null$/i.test(value) ? null : decodeComponent(value) };
}

function parseQueryPart(part: string, refuse: Refuse): QueryPart {
  const [, key = '', value = ''] = /^([^=]*)(?:=(.*))?$/s.exec(part)!;
  if (key === '') refuse('has a query parameter with no name');
  if (/[{}]/.test(key)) refuse(`has a variable as a query parameter's name; write name={variable}`);
  const name = decodeQueryPart(key);
  if (!/[{}]/.test(value)) return { name, literal: decodeQueryPart(value) };
  const variable = /^\{([^{}*]+)\}$/.exec(value)?.[1];
  if (variable === undefined) refuse(`has "${part}"; a query value is one variable or a literal`);
  if (variable.includes('=')) refuse('gives a query variable a default; give it to the parameter');
  return { name, variable };
}
