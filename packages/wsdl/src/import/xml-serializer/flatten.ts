import type { Warn } from '../../documents/import-error.js';
import {
  type GroupParticle,
  type Leaf,
  leavesOf,
  type Occurs,
  type Particle,
} from '../schema/content-model.js';

/** One member's worth of content: an element, a wildcard, or a choice of them. */
export interface Slot extends Occurs {
  readonly leaves: readonly Leaf[];
  readonly choice: boolean;
}

/** A class is a flat list of members, so nested groups are flattened as .NET's importer does. */
export function flatten(particle: Particle | undefined, warn: Warn): Slot[] {
  return particle ? slotsOf(particle, { min: 1, max: 1 }, warn) : [];
}

function slotsOf(particle: Particle, outer: Occurs, warn: Warn): Slot[] {
  const occurs = { min: outer.min * particle.min, max: outer.max * particle.max };
  if (!('items' in particle)) return [{ leaves: [particle], choice: false, ...occurs }];
  const { items, kind, node } = particle;
  if (items.length === 1) return slotsOf(items[0]!, occurs, warn);
  if (kind !== 'choice' && occurs.max === 1) {
    if (occurs.min === 0 && items.some(({ min }) => min > 0)) {
      warn(node, `An optional ${kind} is not kept as a group. Each of its elements is optional.`);
    }
    return items.flatMap((item) => slotsOf(item, occurs, warn));
  }
  const leaves = leavesOf(particle);
  if (isPlainChoice(particle) || (occurs.max === Infinity && hasOnlyChoices(particle))) {
    return [{ leaves, choice: true, ...occurs }];
  }
  warn(
    node,
    `This ${kind} is not kept as a group. As in .NET, it becomes a list of its elements in any order.`,
  );
  return [{ leaves, choice: true, min: 0, max: Infinity }];
}

/** Each time it occurs, it gives at most one element. */
function isPlainChoice({ kind, items }: GroupParticle): boolean {
  return (
    (kind === 'choice' || items.length === 1) &&
    items.every((item) => item.max === 1 && (!('items' in item) || isPlainChoice(item)))
  );
}

function hasOnlyChoices(particle: Particle): boolean {
  if (!('items' in particle)) return true;
  return particle.kind === 'choice' && particle.items.every(hasOnlyChoices);
}
