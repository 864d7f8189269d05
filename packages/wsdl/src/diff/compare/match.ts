export interface Matching<Item> {
  /** In the order of the old items. */
  readonly pairs: readonly (readonly [old: Item, next: Item])[];
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
}

/** Items with the same identity are taken for one. One with none is left for a later test. */
export type Identity<Item> = (item: Item) => string | undefined;

/** Pairs items one to one, by each identity in turn. Those that share one pair off in order. */
export function match<Item>(
  olds: readonly Item[],
  nexts: readonly Item[],
  identities: readonly (Identity<Item> | false)[],
): Matching<Item> {
  const partners = new Map<Item, Item>();
  const free = new Set(nexts);
  for (const identity of identities) {
    if (!identity) continue;
    const waiting = new Map<string | undefined, Item[]>();
    for (const next of free) {
      const id = identity(next);
      if (id === undefined) continue;
      if (waiting.has(id)) waiting.get(id)!.push(next);
      else waiting.set(id, [next]);
    }
    for (const old of olds) {
      const next = partners.has(old) ? undefined : waiting.get(identity(old))?.shift();
      if (next === undefined) continue;
      partners.set(old, next);
      free.delete(next);
    }
  }
  return {
    pairs: olds.flatMap((old) => (partners.has(old) ? [[old, partners.get(old)!] as const] : [])),
    removed: olds.filter((old) => !partners.has(old)),
    added: [...free],
  };
}

/** A WSDL does not record a rename. If just one item went and a like one came, that is the guess. */
export function withRename<Item>(
  matching: Matching<Item>,
  alike: (old: Item, next: Item) => boolean,
): Matching<Item> {
  const { pairs, removed, added } = matching;
  if (removed.length !== 1 || added.length !== 1 || !alike(removed[0]!, added[0]!)) return matching;
  return { pairs: [...pairs, [removed[0]!, added[0]!]], removed: [], added: [] };
}
