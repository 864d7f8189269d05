import type { Type } from '@samewire/core';

/** A type with a name gets a declaration of its own. The others are written in place. */
export function declaredName(type: Type): string | undefined {
  switch (type.kind) {
    case 'record':
    case 'enum':
      return type.name;
    case 'array':
    case 'list':
      return type.name ?? type.xml?.name;
    case 'primitive':
      return type.derivation?.name;
    default:
      return undefined;
  }
}
