import { t } from '@samewire/core';
import { messageNamespace } from '../data-contract/shapes.js';
import type { Member } from '../xml-serializer/fields.js';

/** The type by which WCF publishes a `Stream`. */
export function isStreamBody({ field: { type } }: Member): boolean {
  const derivation = type.kind === 'primitive' ? type.derivation : undefined;
  return derivation?.namespace === messageNamespace && derivation.name.startsWith('StreamBody');
}

/** A body of one `StreamBody` is a stream. WCF ignores its element's other settings. */
export function withStream(members: Member[]): Member[] {
  const [only, other] = members;
  if (!only || other || !isStreamBody(only) || only.field.repeated) return members;
  const { dataContract, xml } = only.field;
  const named = ({ name, namespace }: { name?: string; namespace?: string } = {}) =>
    Object.fromEntries(
      Object.entries({ name, namespace }).filter(([, value]) => value !== undefined),
    );
  const own = named(dataContract);
  const field = t.field(t.stream, {
    xml: named(xml),
    ...(Object.keys(own).length > 0 && { dataContract: own }),
  });
  return [{ ...only, field }];
}
