import { type Field, isReferenceType, type Type } from '@samewire/core';
import { type JsonMember, type JsonNode } from '../json/json-node.js';
import { ValueError } from '../lexical/value-error.js';
import type { ReadingMode } from '../xml-serializer/state.js';
import type { ReaderLimits } from '../xml/reader.js';
import { mismatch } from '../json/read-values.js';

export interface PlainReadState {
  /** Unknown members are dropped. `lenient` first tries another letter case, and `strict` refuses. */
  readonly mode: ReadingMode;
  readonly onDropped: (describe: () => string) => void;
  readonly limits: ReaderLimits;
}

/** One document being read. */
export interface Reading extends PlainReadState {
  /** The values that have had an `$id`. */
  ids?: Map<string, { readonly type: Type; readonly value: unknown }>;
}

/** One document being written. */
export interface Writing {
  depth: number;
  ids?: Map<unknown, number>;
}

export interface Codec {
  read(state: Reading, node: JsonNode): unknown;
  write(value: unknown, state: Writing): string;
}

/** How the codecs of containers get those of their parts. */
export interface Codecs {
  ofType(type: Type): Codec;
  ofField(field: Field): Codec;
}

export function allowsNull(field: Field): boolean {
  if (field.nullable) return true;
  return isReferenceType(field.type) && !field.required && !field.optional && !field.repeated;
}

export function isRequired(field: Field): boolean {
  return field.required || field.dataContract?.isRequired === true;
}

export function itemsOf(node: JsonNode): readonly JsonNode[] {
  if (node.kind === 'array') return node.items;
  throw mismatch('an array', node);
}

export function membersOf(node: JsonNode, expected = 'an object'): readonly JsonMember[] {
  if (node.kind === 'object') return node.members;
  throw mismatch(expected, node);
}

export function stringOf(node: JsonNode, expected = 'a string'): string {
  if (node.kind === 'string') return node.value;
  throw mismatch(expected, node);
}

export function memberNamed(members: readonly JsonMember[], name: string): JsonNode | undefined {
  for (const member of members) if (member[0] === name) return member[1];
  return undefined;
}

const deepest = 500;

/** Each container calls this, and lowers `depth` again when it is written. */
export function enter(state: Writing): void {
  if (++state.depth <= deepest) return;
  throw new ValueError(
    `it is nested over ${deepest} deep; if it contains itself, give its type isReference`,
  );
}
