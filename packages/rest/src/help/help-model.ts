import { PathError, type UriTemplate, ValueError } from '@samewire/codecs';
import type { Field, Type } from '@samewire/core';

export interface About {
  readonly title: string;
  readonly version?: string;
  readonly description?: string;
}

export interface HelpService {
  readonly name: string;
  readonly doc: string | undefined;
  readonly operations: readonly HelpOperation[];
}

export interface HelpOperation {
  readonly name: string;
  readonly doc: string | undefined;
  readonly method: string;
  /** Relative to the endpoint's address. */
  readonly template: UriTemplate;
  readonly inputs: readonly HelpInput[];
  /** One for each format that it takes. The first is shown. */
  readonly bodies: readonly { readonly contentType: string; readonly text: string }[];
  readonly samples: readonly { readonly label: string; readonly text: string }[];
}

export interface HelpInput {
  readonly place: 'path' | 'query' | 'header';
  /** The variable's name in a path, else its name on the wire. */
  readonly name: string;
  readonly field: Field;
  readonly text: string;
  /** Each line is a value of its own. */
  readonly repeats?: boolean;
}

/** As a C# programmer would write it. */
export function typeLabel({ type, nullable, repeated }: Field): string {
  return labelOf(type) + (nullable ? '?' : '') + (repeated ? '[]' : '');
}

function labelOf(type: Type): string {
  if (type.kind === 'primitive') return type.primitive;
  if (type.kind === 'list') return `${labelOf(type.item)}[]`;
  if (type.kind !== 'array') return 'name' in type ? type.name : type.kind;
  if (!type.dictionary) return `${typeLabel(type.item)}[]`;
  return `Dictionary<${typeLabel(type.dictionary.key)}, ${typeLabel(type.dictionary.value)}>`;
}

/** Some types have no finite value. The page then shows the form with that part empty. */
export function sampleText(write: () => string | undefined): string {
  try {
    return write() ?? '';
  } catch (error) {
    if (error instanceof PathError || error instanceof ValueError) return '';
    throw error;
  }
}
