import { quote } from '../lexical/value-error.js';

/** A JSON value as it was written, with all that `JSON.parse` would lose. */
export type JsonNode = JsonNull | JsonBoolean | JsonNumber | JsonString | JsonArray | JsonObject;

export interface JsonNull {
  readonly kind: 'null';
}

export interface JsonBoolean {
  readonly kind: 'boolean';
  readonly value: boolean;
}

export interface JsonNumber {
  readonly kind: 'number';
  /** Every digit, so the type that it is read as decides what it means. */
  readonly text: string;
}

export interface JsonString {
  readonly kind: 'string';
  readonly value: string;
  /** It has slashes, each written `\/`. That is how .NET tells `"\/Date(0)\/"` from a string. */
  readonly escapedSlashes: boolean;
}

export interface JsonArray {
  readonly kind: 'array';
  readonly items: readonly JsonNode[];
}

export interface JsonObject {
  readonly kind: 'object';
  /** In order. A name may repeat, and none is special. */
  readonly members: readonly JsonMember[];
}

export type JsonMember = readonly [name: string, value: JsonNode];

/** Names a node for a message: `the string "abc"`, `null`, `an array`. */
export function describeJson(node: JsonNode): string {
  switch (node.kind) {
    case 'null':
      return 'null';
    case 'boolean':
      return `the boolean ${node.value}`;
    case 'number':
      return `the number ${quote(node.text).slice(1, -1)}`;
    case 'string':
      return `the string ${quote(node.value)}`;
    default:
      return `an ${node.kind}`;
  }
}
