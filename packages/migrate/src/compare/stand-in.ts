/** What stands for any secret in a recording of version 1, and for single-use ones since. */
export const placeholder = '[redacted]';

/** Also as an address spells it. The quotes are those that a JSON number gains. */
const standIns = /"?(?:\[|%5B)redacted(?:(?::|%3A)[\da-f]{12})?(?:\]|%5D)"?/;

export const holdsStandIn = (text: string) => text.includes('redacted') && standIns.test(text);

export const isStandIn = (text: string) => /^\[redacted(?::[\da-f]{12})?\]$/.test(text);

/** The part of a stand-in that tells its secret from others, if it has one. */
export const standInId = (text: string) => /^\[redacted:([\da-f]{12})\]$/.exec(text)?.[1];

/** Whether `actual` is the recorded text, with something in the place of each stand-in. */
export function standsFor(recorded: string, actual: string): boolean {
  if (!holdsStandIn(recorded)) return false;
  const [first = '', ...rest] = recorded.split(standIns);
  const last = rest.pop()!;
  let at = first.length;
  for (const part of rest) {
    const found = actual.indexOf(part, at + 1);
    if (found < 0) return false;
    at = found + part.length;
  }
  return actual.startsWith(first) && actual.endsWith(last) && at < actual.length - last.length;
}
