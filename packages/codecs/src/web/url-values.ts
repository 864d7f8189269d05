import { type Field, isReferenceType, type Type } from '@samewire/core';
import { absentValue } from '../absent-values.js';
import { PathError } from '../errors.js';
import type { JsonArray, JsonNode } from '../json/json-node.js';
import { JsonSyntaxError, parseJson } from '../json/parse-json.js';
import { ValueError } from '../lexical/value-error.js';
import { isRequired, type PlainReadState } from '../plain-json/codec.js';
import type { PlainJson } from '../plain-json/plain-json.js';
import { isScalar, nodeOfText, textOfJson } from '../plain-json/scalars.js';

/** How a parameter stands in an address: as text, as a name that repeats, or as JSON. */
export type UrlForm = 'text' | 'repeated' | 'json';

export interface UrlCodec {
  read(state: PlainReadState, texts: readonly (string | null)[]): unknown;
  write(value: unknown): (string | null)[];
}

export function urlForm(field: Field): UrlForm {
  if (!field.repeated && isScalar(field.type)) return 'text';
  return itemOf(field) ? 'repeated' : 'json';
}

function itemOf({ type, repeated }: Field): Type | undefined {
  if (repeated) return isScalar(type) ? type : undefined;
  if (type.kind === 'enum') return type;
  if (type.kind === 'list') return isScalar(type.item) ? type.item : undefined;
  if (type.kind !== 'array' || type.dataContract?.isReference) return undefined;
  return isScalar(type.item.type) ? type.item.type : undefined;
}

/** A name with no `=` says what leaving it out cannot: an empty array, or null. */
export function urlCodec(json: PlainJson, field: Field): UrlCodec {
  const codec = json.value(field);
  const form = urlForm(field);
  const { type } = field;
  const nodeOf = (state: PlainReadState, texts: readonly (string | null)[]): JsonNode => {
    if (form === 'repeated') {
      const given = texts.filter((text) => text !== null);
      return { kind: 'array', items: given.map((text) => nodeOfText(itemOf(field)!, text)) };
    }
    if (texts.length > 1) throw new ValueError('it is in the query more than once');
    const [text = null] = texts;
    if (text === null) return { kind: 'null' };
    return form === 'text' ? nodeOfText(type, text) : parseEmbedded(state, text);
  };
  // An HTML form sends an empty box as `name=`, which is no number and no date.
  const emptyIsValue = form === 'repeated' ? isText(itemOf(field)!) : isText(type);

  return {
    read(state, texts) {
      const absent = texts.length === 0 || (texts.length === 1 && texts[0] === '' && !emptyIsValue);
      if (!absent) return codec.read(state, nodeOf(state, texts));
      if (isRequired(field)) throw new PathError('it is required, but the address lacks it');
      return absentValue(field);
    },
    write(value) {
      if (value === undefined && !isRequired(field)) return [];
      const text = codec.write(value);
      if (text === 'null') {
        const implied = absentValue(field) === null && !isRequired(field);
        return implied || form === 'repeated' ? [] : [null];
      }
      if (form !== 'repeated') return [form === 'text' ? textOfJson(text) : text];
      const { items } = parseJson(text, { maxDepth: 2, maxItems: Infinity }) as JsonArray;
      return items.length === 0 ? [null] : items.map(textOfItem);
    },
  };
}

const isText = (type: Type) => type.kind === 'primitive' && isReferenceType(type);

function textOfItem(node: JsonNode): string {
  if (node.kind === 'number') return node.text;
  if (node.kind === 'string' || node.kind === 'boolean') return String(node.value);
  throw new ValueError('an array in a query cannot hold null');
}

/** JSON inside an address or a header. */
export function parseEmbedded(state: PlainReadState, text: string): JsonNode {
  try {
    return parseJson(text, state.limits);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    throw new ValueError(`it must be JSON: ${error.message.replace(/\.$/, '')}`);
  }
}
