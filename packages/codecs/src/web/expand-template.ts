import { at, within } from '../errors.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { bindCompound, type PathValues } from './match-path.js';
import type { CompoundSegment, Segment, UriTemplate } from './uri-template.js';
import { encodeComponent } from './uri-text.js';

/** A variable's texts: none if it is absent, and several if it repeats. Null is a bare name. */
export type TextsOf = (variable: string) => readonly (string | null)[];

/** The relative address that a template matches with these values. It has no leading slash. */
export function expandTemplate(template: UriTemplate, textsOf: TextsOf): string {
  const textOf = (name: string) => textsOf(name)[0] ?? undefined;
  const isAbsent = (each: Segment) => each.kind === 'variable' && textOf(each.name) === undefined;
  const segments = [...template.segments];
  while (segments.length > template.firstOptional && isAbsent(segments.at(-1)!)) segments.pop();
  const parts = segments.map((segment) => expandSegment(segment, textOf));
  const name = template.wildcard?.name;
  if (name) parts.push(within(name, () => expandWildcard(textOf(name) ?? '')));
  else if (template.trailingSlash || segments.length < template.segments.length) parts.push('');

  const query = template.query.flatMap((part) => {
    const key = encodeComponent(part.name);
    const texts = part.variable === undefined ? [part.literal || null] : textsOf(part.variable);
    return within(part.variable ?? part.name, () =>
      texts.map((text) => (text === null ? key : `${key}=${encodeComponent(text)}`)),
    );
  });
  return parts.join('/') + (query.length > 0 ? `?${query.join('&')}` : '');
}

type TextOf = (name: string) => string | undefined;

function expandSegment(segment: Segment, textOf: TextOf): string {
  if (segment.kind === 'literal') return encodeComponent(segment.text);
  if (segment.kind === 'compound') return expandCompound(segment, textOf);
  return within(segment.name, () => escaped(present(textOf(segment.name) ?? segment.default)));
}

function expandCompound(segment: CompoundSegment, textOf: TextOf): string {
  const { names, literals } = segment;
  const texts = names.map((name) => within(name, () => present(textOf(name))));
  const whole = String.raw({ raw: literals }, ...texts);
  const read: PathValues = new Map();
  bindCompound(segment, whole, read);
  const changed = names.find((name, index) => read.get(name) !== texts[index]);
  if (changed === undefined) return within(names[0]!, () => escaped(whole));
  throw at(new ValueError('it contains the text that follows it in the URI template'), changed);
}

/** A wildcard's match leaves out a final slash, unless that is escaped. */
function expandWildcard(text: string): string {
  return text.split('/').map(escaped).join('/').replace(/\/$/, '%2F');
}

function present(text: string | null | undefined): string {
  if (text) return text;
  throw new ValueError('it is part of the path, so it cannot be null or empty');
}

function escaped(text: string): string {
  if (text !== '.' && text !== '..') return encodeComponent(text);
  throw new ValueError(`${quote(text)} cannot be a segment of a path, since URLs drop it`);
}
