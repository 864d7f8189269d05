/** Equal, or but for one letter that is missing, added, wrong or changed with its neighbour. */
export function isNear(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const agree = (skipA: number, skipB: number) => a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agree(2, 2);
  return agree(1, 1) || agree(1, 0) || agree(0, 1) || isSwap;
}

/** The one of `known` that was probably meant, in whatever letter case. */
export function meantName(given: string, known: readonly string[]): string | undefined {
  const lower = given.toLowerCase();
  return (
    known.find((each) => each.toLowerCase() === lower) ??
    known.find((each) => isNear(lower, each.toLowerCase()))
  );
}

/** Says that there is no such key, and which one was probably meant, or else which there are. */
export function unknownKey(given: string, known: readonly string[]): string {
  const meant = meantName(given, known);
  const hint = meant ? `did you mean "${meant}"?` : `there are ${known.join(', ')}`;
  return `Unrecognized key: "${given}" (${hint})`;
}
