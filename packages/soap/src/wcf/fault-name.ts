import { clrNames } from '@samewire/codecs';
import type { Type } from '@samewire/core';

/**
 * WCF names a fault, and so its action, after the CLR type of its detail: `StringFault`, though the
 * schema says `string`. For any other type we know only `schemaName`.
 */
export function defaultFaultName(detail: Type, schemaName: string): string {
  return `${clrNameOf(detail) ?? schemaName}Fault`;
}

function clrNameOf(type: Type): string | undefined {
  if (type.kind === 'primitive') return type.xsd ? undefined : clrNames[type.primitive];
  if (type.kind !== 'array' || type.name !== undefined) return undefined;
  const item = clrNameOf(type.item.type);
  return item && `ArrayOf${item}`;
}
