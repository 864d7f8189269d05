import { basename, join } from 'node:path';
import { formatSource } from '@samewire/wsdl';
import { diff3Merge, type MergeRegion } from 'node-diff3';
import { isGenerated } from './import-record.js';
import type { ProjectFolder } from './project-folder.js';

/**
 * Brings a file up to date with what was generated, and keeps the user's changes. `base` is what
 * was generated last time.
 */
export async function mergeFile(
  folder: ProjectFolder,
  path: string,
  text: string,
  base: readonly string[] | undefined,
): Promise<void> {
  const own = folder.find(path);
  if (own === undefined) return folder.create(path, text);
  const present = folder.read(own)!;
  if (present === text || (own === path && present === base?.join('\n'))) {
    folder.write(own, text);
    return folder.list(own, 'written');
  }
  if (!base && isGenerated(text)) return replaceUnknown(folder, own, text);
  if (!base && own === path) return folder.list(own, 'kept', offer(folder, path, text));
  if (!base || own !== path || text === base.join('\n')) return folder.list(own, 'kept');

  const regions = diff3Merge(present.split('\n'), [...base], text.split('\n')).map(settled);
  const merged = regions.flatMap(({ ok, conflict }) => ok ?? conflict!.a).join('\n');
  const parses = await formatSource(merged).then(Boolean, () => false);
  if (parses) folder.write(own, merged);
  const isWhole = parses && regions.every(({ ok }) => ok);
  const note = `You changed lines that the import changes too, and yours stand.`;
  folder.list(
    own,
    parses && merged !== present ? 'merged' : 'kept',
    isWhole ? undefined : `${note} ${offer(folder, path, text)}`,
  );
}

/** Lines that one side adds next to a change of the other's are no conflict. */
function settled(region: MergeRegion<string>): MergeRegion<string> {
  if (!region.conflict) return region;
  const { a: own, o: base, b: generated } = region.conflict;
  if (base.length === 0) {
    return generated.every((line) => /^\s*(\/\/|$)/.test(line))
      ? { ok: [...own, ...generated] }
      : region;
  }
  for (const [adding, changing] of [
    [generated, own],
    [own, generated],
  ] as const) {
    const hasBaseAt = (start: number) =>
      base.every((line, index) => adding[start + index] === line);
    const extra = adding.length - base.length;
    // The other side may have added the same member in its own way.
    if (changing.length !== base.length) continue;
    if (hasBaseAt(0)) return { ok: [...changing, ...adding.slice(base.length)] };
    if (hasBaseAt(extra)) return { ok: [...adding.slice(0, extra), ...changing] };
  }
  return region;
}

/** Puts the generated text beside a file that keeps its own, and says so. */
export function offer(folder: ProjectFolder, path: string, text: string): string {
  folder.write(`${path}.new`, text);
  return `Take what you need from ${basename(path)}.new.`;
}

/** With nothing to compare it with, any line of it may be a correction. */
function replaceUnknown(folder: ProjectFolder, path: string, text: string): void {
  const present = folder.read(path)!;
  if (!isGenerated(present)) {
    throw new Error(
      `${join(folder.root, path)} does not begin with the line that marks a generated file, so it ` +
        'is taken to be yours. Move it, or import into another folder. Nothing was written.',
    );
  }
  let copy = `${path}.old`;
  for (let count = 2; folder.find(copy); count++) copy = `${path}.old${count}`;
  folder.write(copy, present);
  folder.write(path, text);
  folder.list(path, 'written', `If you had corrected it, repeat that from ${basename(copy)}.`);
}
