import { isReferenceType } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import { at, missing } from '../../errors.js';
import type { MemberMapping } from '../mapping/mappings.js';
import { drop, type ReadState } from '../state.js';
import { ContentParts, type Part } from './content-parts.js';
import { attributesReader } from './read-attributes.js';
import type { LiteralReaders } from './read-types.js';

export interface MembersOptions {
  /** For messages. */
  readonly owner: string;
  readonly ordered?: boolean;
  /** A message's parameters, rather than a record's members. */
  readonly parameters?: boolean;
}

/** Reads the rest of the current element into `values`, which starts with every member absent. */
export type MembersReader = (state: ReadState, values: Values) => Values;

export function membersReader(
  readers: LiteralReaders,
  members: readonly MemberMapping[],
  { owner, ordered = false, parameters = false }: MembersOptions,
): MembersReader {
  const content = members.filter((member) => member.role === 'content');
  const parts = new ContentParts(readers, content, owner);
  const readAttributes = attributesReader(members);
  const required = [...content.entries()].filter(
    ([, each]) => each.field.required && !each.repeated,
  );
  /** The element most likely to open each member. */
  const expected = content.map((member) => parts.elements.find((part) => part.member === member));
  // .NET keeps the first of two elements for one member, but the last of a record's two arrays.
  const once = content.map(
    (member) => !member.repeated && (parameters || member.field.type.kind !== 'array'),
  );

  return (state, values) => {
    const { reader } = state;
    if (readAttributes) readAttributes(reader, values);
    /** No member from here on has been read. */
    let cursor = 0;
    /** While members come in order with no gap, those before the cursor are the ones read. */
    let seen: Set<number> | undefined;
    let passed = 0;
    for (;;) {
      const likely = cursor < expected.length && passed === 0 ? expected[cursor] : undefined;
      let part: Part | undefined = likely;
      if (!likely || !reader.tryStart(likely)) {
        const token = reader.nextContent();
        if (token === 'end') break;
        if (token === 'text') {
          if (parts.text) storeText(state, values, parts.text);
          else parts.dropText(state);
          continue;
        }
        part = ordered ? nextInOrder(state, parts, Math.max(cursor, passed)) : parts.find(state);
        const { index = cursor } = part ?? {};
        const repeat = index < cursor && once[index] && (seen?.has(index) ?? true);
        if (!part || repeat) {
          const wildcard = ordered ? undefined : parts.wildcards[0];
          if (wildcard) store(state, values, wildcard);
          else parts.dropElement(state, repeat);
          // Looking for its place, .NET has passed every member.
          if (ordered && state.mode !== 'lenient') passed = content.length;
          continue;
        }
        if (index > cursor) seen ??= new Set(content.slice(0, cursor).keys());
      }
      const { index, member } = part!;
      store(state, values, part!);
      seen?.add(index);
      if (index >= cursor) cursor = member.repeated ? index : index + 1;
    }
    for (const [index, { key, elements }] of required) {
      const inPlace = index < cursor && (seen?.has(index) ?? true);
      if (elements.length > 0 ? !inPlace : values[key] === null) throw missing(key);
    }
    return values;
  };
}

/** With an explicit order, an element goes to the first member still open that can take it. */
function nextInOrder(state: ReadState, parts: ContentParts, cursor: number): Part | undefined {
  const named = parts.find(state, cursor);
  const wildcard = parts.wildcards.find(({ index }) => index >= cursor);
  return wildcard && (!named || wildcard.index < named.index) ? wildcard : named;
}

function store(state: ReadState, values: Values, { member, read }: Part): void {
  const { key } = member;
  try {
    if (member.repeated) (values[key] as unknown[]).push(read(state));
    else values[key] = member.field.xml.list ? (read(state) ?? []) : read(state);
  } catch (error) {
    throw at(member.repeated ? at(error, (values[key] as unknown[]).length) : error, key);
  }
}

/** Where elements or comments divide the text of a single member, .NET keeps the last piece. */
function storeText(state: ReadState, values: Values, part: Part): void {
  const { key, repeated, field } = part.member;
  const before = values[key];
  state.reader.countItems(1);
  store(state, values, part);
  if (repeated || !isReferenceType(field.type) || typeof before !== 'string') return;
  if (before === field.default) return;
  if (state.mode === 'lenient') values[key] = before + (values[key] as string);
  else drop(state, () => `markup divides the text of ${key}, and only the last piece counts`);
}
