const tokenPattern =
  /\[(?:\\.|[^\]\\[]|\[(?:\\.|[^\]\\])*\])*\]|\\[pP]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;
const candidates = [...'Aa1BCDEFGHIJKLMNOPQRSTUVWXYZbcdefghijklmnopqrstuvwxyz234567890 ._-:/+*#@,'];
const longest = 10_000;

/**
 * Text that matches a schema's `pattern` facet, with each open repetition taken `times` times where
 * it allows that. Gives `undefined` for a character class that it finds no member of.
 */
export function samplePattern(pattern: string, times: number): string | undefined {
  const tokens: string[] = pattern.match(tokenPattern) ?? [];
  let index = 0;
  let failed = false;

  function firstBranch(): string {
    const branches = [''];
    while (index < tokens.length) {
      const token = tokens[index++]!;
      if (token === ')') break;
      if (token === '|') {
        branches.push('');
        continue;
      }
      const atom = token === '(' ? firstBranch() : character(token);
      const count = repetitions();
      if (atom === undefined || atom.length * count > longest) failed = true;
      else branches[branches.length - 1] += atom.repeat(count);
    }
    return branches.find((branch) => branch !== '') ?? '';
  }

  function repetitions(): number {
    const range = rangeOf(tokens[index] ?? '');
    if (!range) return 1;
    index++;
    return Math.min(Math.max(times, range[0]), range[1]);
  }

  const text = firstBranch();
  return failed ? undefined : text;
}

function rangeOf(token: string): [min: number, max: number] | undefined {
  if (token === '?') return [0, 1];
  if (token === '*') return [0, Infinity];
  if (token === '+') return [1, Infinity];
  const [, min, comma, max] = /^\{(\d+)(,)?(\d*)\}$/.exec(token) ?? [];
  if (min === undefined) return undefined;
  return [Number(min), comma ? Number(max || Infinity) : Number(min)];
}

function character(token: string): string | undefined {
  if (token !== '.' && [...token].length === 1) return token;
  if (/^\\[^a-z]$/i.test(token)) return token[1];
  const [, kept = token, subtracted] = /^(\[.*[^\\])-(\[.*\])\]$/s.exec(token) ?? [];
  const wanted = classTest(subtracted ? `${kept}]` : kept);
  const unwanted = subtracted ? classTest(subtracted) : () => false;
  return [...candidates, ...token].find((each) => wanted(each) && !unwanted(each));
}

function classTest(source: string): (character: string) => boolean {
  // `\i` and `\c` are the characters of XML names, which JavaScript has no escape for.
  const known = source.replace(/\\[ic]/g, '\\w');
  try {
    const expression = new RegExp(known, /\\p/i.test(known) ? 'u' : '');
    return (each) => expression.test(each);
  } catch {
    return () => false;
  }
}
