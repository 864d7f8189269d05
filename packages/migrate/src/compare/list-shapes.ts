import type { Value } from './value-tree.js';

const itemNames =
  /^(?:string|int|long|short|double|float|decimal|boolean|dateTime|guid|char|anyType|base64Binary|unsigned[A-Z]\w+|ArrayOf.+|KeyValueOf.+)$/;
const mostRemembered = 10_000;

/**
 * Tells a list of one item from a record of one member, which XML writes alike. It goes by .NET's
 * names, and by where it has seen an element repeat.
 */
export class ListShapes {
  readonly #repeating = new Set<string>();
  readonly #lists = new Set<string>();

  /** Elements of this name hold lists, as a contract says. */
  declare(name: string): void {
    this.#lists.add(name);
  }

  sawRepeated(parent: string, child: string): void {
    const key = `${parent} ${child}`;
    // The copy lets go of the message that the names were cut from.
    if (this.#repeating.size < mostRemembered && !this.#repeating.has(key)) {
      this.#repeating.add(structuredClone(key));
    }
  }

  repeats(parent: string, child: string): boolean {
    return this.#repeating.has(`${parent} ${child}`);
  }

  /** Whether `item`, the one kind of element in `parent`, is a list's item. */
  holdsItems(parent: string, item: Value): boolean {
    const { name, namespace } = item;
    if (this.repeats(parent, name) || itemNames.test(name)) return true;
    if (namespace.endsWith('/Serialization/Arrays') || parent.startsWith('ArrayOf')) return true;
    if (item.kind === 'text') return this.#lists.has(parent);
    // `Lines` holds `OrderLine`, and `GetOrdersResult` holds `OrderDto`.
    const noun = /[A-Z]?[^A-Z]*$/.exec(name.replace(/(?<=.)(Dto|DTO|Info|Model|Entity)$/, ''))![0];
    const stem = noun.toLowerCase().replace(/y$/, '');
    const plurals = ['s', 'es', 'ies', 'ys', 'list', 'ylist', 'collection'];
    const container = parent.toLowerCase();
    return (
      this.#lists.has(parent) ||
      (stem.length > 1 && plurals.some((ending) => container.includes(stem + ending)))
    );
  }
}
