/** `name`, or failing that `name2`, `name3` and so on. */
export function uniqueName(name: string, taken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; taken(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}
