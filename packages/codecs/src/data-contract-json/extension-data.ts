import { extensionData } from '@samewire/core';
import type { JsonNode } from '../json/json-node.js';
import { naturalValue } from './read-scalars.js';
import { jsonString, scalarFormats } from './write-scalars.js';

/** A member that its record does not know. */
export interface UnknownMember {
  /** The key of the last known member before it, which it follows again when written. */
  readonly after: string | undefined;
  readonly name: string;
  readonly node: JsonNode;
}

/** XML keeps its own under the same symbol. Neither format writes the other's. */
interface Kept {
  readonly format: 'json';
  readonly members: readonly UnknownMember[];
}

export function keepUnknown(values: object, members: readonly UnknownMember[]): void {
  Object.assign(values, { [extensionData]: { format: 'json', members } satisfies Kept });
}

export function unknownMembers(values: object): readonly UnknownMember[] | undefined {
  const kept = (values as { [extensionData]?: Partial<Kept> | null })[extensionData];
  return kept?.format === 'json' ? kept.members : undefined;
}

export function formatMember(name: string, node: JsonNode): string {
  return `${jsonString(name)}:${formatNode(node)}`;
}

function formatNode(node: JsonNode): string {
  switch (node.kind) {
    case 'null':
      return 'null';
    case 'boolean':
      return String(node.value);
    case 'string':
      return jsonString(node.value);
    case 'number': {
      // A plain number keeps every digit. One such as `+1.` or `1e2` is written as .NET would.
      if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(node.text)) return node.text;
      if (!Number.isFinite(Number(node.text))) return node.text;
      const { $type, value } = naturalValue(node);
      return $type === 'double' ? scalarFormats.double(value) : String(value);
    }
    case 'array':
      return `[${node.items.map(formatNode).join(',')}]`;
    case 'object':
      return `{${node.members.map((member) => formatMember(...member)).join(',')}}`;
  }
}
