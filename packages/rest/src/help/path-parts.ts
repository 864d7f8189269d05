import type { UriTemplate } from '@samewire/codecs';

/** Escaped text, or a variable. A wildcard's value may have slashes. */
export type PathPart = string | { readonly variable: string; readonly wildcard?: true };

/** A template's path in pieces that join with nothing between them. */
export function pathParts({ segments, wildcard, trailingSlash }: UriTemplate): PathPart[] {
  const parts = segments.flatMap((segment, index): PathPart[] => {
    const slash = index < segments.length - 1 || trailingSlash ? '/' : '';
    if (segment.kind === 'literal') return [encodeURIComponent(segment.text), slash];
    if (segment.kind === 'variable') return [{ variable: segment.name }, slash];
    const pieces = segment.literals.flatMap((literal, at): PathPart[] => {
      const variable = segment.names[at];
      return [encodeURIComponent(literal), ...(variable === undefined ? [] : [{ variable }])];
    });
    return [...pieces, slash];
  });
  return wildcard?.name ? [...parts, { variable: wildcard.name, wildcard: true }] : parts;
}
