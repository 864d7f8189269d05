import type { WireComplex, WireMember } from '../wire/wire-model.js';

/**
 * Goes through the writer's elements as the reader does, and gives those that it drops although it
 * knows them. `stopper` is the unknown element at which a strict reader gave up.
 */
export function droppedByOrder(
  writer: WireComplex,
  reader: WireComplex,
  partnerOf: ReadonlyMap<WireMember, WireMember>,
): { dropped: WireMember[]; stopper: WireMember | undefined } {
  const dropped: WireMember[] = [];
  let stopper: WireMember | undefined;
  if (reader.order === 'any') return { dropped, stopper };
  const places = placesOf(reader);
  const open = reader.members.some(({ role }) => role === 'other elements');
  let reached = 0;
  for (const member of writer.members.filter(({ role }) => role === 'element')) {
    const place = places.get(partnerOf.get(member)!);
    if (place !== undefined && place >= reached) reached = place;
    else {
      if (place !== undefined) dropped.push(member);
      // XmlSerializer tries each later member for the element, and never goes back.
      if (reader.order === 'strict' && !open && reached < Infinity) {
        reached = Infinity;
        if (place === undefined) stopper = member;
      }
    }
  }
  return { dropped, stopper };
}

/** Each element's place in its type. The alternatives of a choice share one. */
export function placesOf({ members }: WireComplex): Map<WireMember, number> {
  const places = new Map<WireMember, number>();
  let place = 0;
  for (const [index, member] of members.entries()) {
    if (!member.alternative || !members[index - 1]?.alternative) place++;
    if (member.role === 'element') places.set(member, place);
  }
  return places;
}
