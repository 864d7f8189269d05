/** A member's name, `@name` for an attribute, an item's index, or a row's key such as `[Id=7]`. */
export type Step = string | number;

/** The first step of every path into an operation's result. */
export const resultStep = 'result';

const isRowKey = (step: Step) => typeof step === 'string' && /^\[[^=]+=.*\]$/s.test(step);

const plainName = /^[^\s.[\]"*]+$/;

/** `Lines[3].Price`. The result is named only when the path goes no further. */
export function formatPath(steps: readonly Step[], anyIndex = false): string {
  const shown = steps[0] === resultStep && steps.length > 1 ? steps.slice(1) : steps;
  return shown
    .map((step, at) => {
      if (typeof step === 'number') return anyIndex ? '[*]' : `[${step}]`;
      if (isRowKey(step)) return anyIndex ? '[*]' : step;
      if (!plainName.test(step)) return `[${JSON.stringify(step)}]`;
      return at === 0 ? step : `.${step}`;
    })
    .join('');
}

/** Picks members by path, as `--ignore` and `--redact` do. */
export interface PathPattern {
  readonly text: string;
  /** Whether `path` leads to a member that the pattern picks, or to something inside one. */
  matches(path: readonly Step[], operation?: string): boolean;
}

type Part = RegExp | number | '[*]' | '**';

const operationPrefix = /^(?!(?:soap|http):)([^\s:[\]"@]+):\s*(?=\S)/i;
const part = /\[(\d+|\*)\]|\[("(?:[^"\\]|\\.)*")\]|(?:^|\.)([^\s.[\]"]+)|(\[[^=\]]+=[^\]]*\])/y;

/**
 * `Price` is that member at any depth, `Lines[*].Price` one in each item, and `result.Price` or
 * `[0].Price` one that starts from the result. `*` stands for any letters, `**` for any steps, and
 * `GetOrders:` in front names an operation. Letter case does not count.
 */
export function parsePathPattern(text: string): PathPattern {
  const prefix = operationPrefix.exec(text.trim());
  const operation = prefix && wildcard(prefix[1]!);
  const parts = parseParts(text.trim().slice(prefix?.[0].length ?? 0), text);
  // A path may also spell out the XML around a DataSet's tables.
  const short = text.replace(/\bdiffgram\.[^.[]+\.(?=.)/i, '');
  const shorter = short === text ? undefined : parsePathPattern(short);
  const fromResult = typeof parts[0] === 'number' || parts[0] === '[*]';
  return {
    text,
    matches(path, name = '') {
      if (shorter?.matches(path, name)) return true;
      if (operation && !operation.test(name) && !operation.test(name.replace(/^.*\./, ''))) {
        return false;
      }
      if (fromResult) return follows(parts, 0, path, path[0] === resultStep ? 1 : 0);
      return path.some((_, start) => follows(parts, 0, path, start));
    },
  };
}

function parseParts(path: string, text: string): Part[] {
  const parts: Part[] = [];
  for (part.lastIndex = 0; part.lastIndex < path.length || parts.length === 0;) {
    const [, index, quoted, name, rowKey] = part.exec(path) ?? [];
    if (index) parts.push(index === '*' ? '[*]' : Number(index));
    else if (quoted) parts.push(new RegExp(`^${literal(JSON.parse(quoted) as string)}$`, 'i'));
    else if (rowKey) parts.push(wildcard(rowKey));
    else if (name) parts.push(name === '**' ? name : wildcard(name));
    else {
      throw new Error(
        `"${text}" is not a member path. Write it as Price, Lines[*].Price or GetOrders:[*].Id.`,
      );
    }
  }
  return parts;
}

const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Matches a whole name in any letter case, with `*` for any letters. */
export function wildcard(text: string): RegExp {
  return new RegExp(`^${text.split(/\*+/).map(literal).join('.*')}$`, 'is');
}

function follows(parts: readonly Part[], at: number, path: readonly Step[], from: number): boolean {
  const wanted = parts[at];
  const step = path[from];
  if (wanted === undefined) return true;
  const then = (next: number) => follows(parts, at + 1, path, next);
  if (wanted === '**')
    return then(from) || (step !== undefined && follows(parts, at, path, from + 1));
  if (step === undefined) return false;
  if (typeof wanted === 'number') return step === wanted && then(from + 1);
  // XML does not always show that one element is a list of one. Its name then stands for the index.
  if (wanted === '[*]') return then(from + 1) || (at > 0 && typeof step === 'string' && then(from));
  if (typeof step === 'number') return at > 0 && follows(parts, at, path, from + 1);
  if (isRowKey(step) && !wanted.test(step)) return at > 0 && follows(parts, at, path, from + 1);
  return wanted.test(step) && then(from + 1);
}
