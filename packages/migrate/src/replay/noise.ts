import type { Difference } from '../compare/difference.js';
import { formatPath, type PathPattern, type Step } from '../compare/member-path.js';

const mostPaths = 200;

/** What the old server itself answers differently, when it is asked again. One for an operation. */
export class Noise {
  #exchanges = 0;
  /** By path, with any index: the exchanges in which it varied. */
  readonly #varied = new Map<string, number>();

  /**
   * Takes where the baseline differs from the recording, and gives what that excuses in the target's
   * answer to the same request. So a price that has changed since hides no other price.
   */
  learn(drift: readonly Difference[]): NoiseFilter {
    this.#exchanges++;
    const changed = new Map(
      drift.filter(({ kind }) => kind === 'changed').map((each) => [keyOf(each.steps), each]),
    );
    for (const path of new Set([...changed.values()].map(({ steps }) => formatPath(steps, true)))) {
      const count = this.#varied.get(path);
      if (count) this.#varied.set(path, count + 1);
      else if (this.#varied.size < mostPaths) this.#varied.set(structuredClone(path), 1);
    }
    const reshaped = new Set(drift.filter(({ kind }) => kind !== 'changed').map(placeOf));
    const varies = (steps: readonly Step[]) =>
      changed.has(keyOf(steps)) || this.#variesOften(steps);
    return {
      isEmpty: drift.length === 0 && this.#varied.size === 0,
      pattern: { text: 'noise', matches: varies },
      excuses: (difference) => reshaped.has(placeOf(difference)),
      changesForm({ steps, expected, actual }) {
        const again = changed.get(keyOf(steps))?.actual ?? expected;
        return (
          varies(steps) && formOf(again) === formOf(expected) && formOf(actual) !== formOf(expected)
        );
      },
    };
  }

  /** A random value is now and then the recorded one, by chance. */
  #variesOften(steps: readonly Step[]): boolean {
    const count = this.#varied.size > 0 ? (this.#varied.get(formatPath(steps, true)) ?? 0) : 0;
    return count >= 5 && count * 2 >= this.#exchanges;
  }
}

export interface NoiseFilter {
  readonly isEmpty: boolean;
  /** The members whose values vary. */
  readonly pattern: PathPattern;
  /** The baseline has lost, gained or moved an item in the same place. */
  excuses(difference: Difference): boolean;
  /** A clock may tell any time, but may not become null or change its kind. */
  changesForm(difference: Difference): boolean;
}

const keyOf = (steps: readonly Step[]) => steps.join('\n');

const placeOf = ({ kind, steps }: Difference) =>
  `${kind} ${keyOf(kind === 'moved' ? steps.slice(0, -1) : steps)}`;

function formOf(shown: string): string {
  if (/^(?:null|\(absent\)|\(empty\)|"")$/.test(shown)) return shown;
  const time =
    /^"?\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)?"?$|^"\\\/Date\(-?\d+([+-]\d{4})?\)/.exec(shown);
  if (!time) return 'value';
  return time[1] === 'Z' ? 'utc' : (time[1] ?? time[2]) ? 'local' : 'unspecified';
}

/** The baseline's answer is of another sort than the recorded one, so it tells nothing of noise. */
export function isAnotherAnswer(drift: readonly Difference[]): boolean {
  return drift.some(({ path }) => path === 'http:status' || path === 'soap:Fault');
}
