import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generatedMark, type GeneratedProject } from '@samewire/wsdl';

export interface WrittenFile {
  readonly path: string;
  readonly outcome: 'written' | 'kept';
}

/** Writes an imported service into a folder. Nothing that the user wrote there is replaced. */
export async function writeProject(
  folder: string,
  { files }: GeneratedProject,
): Promise<WrittenFile[]> {
  try {
    await mkdir(folder, { recursive: true });
  } catch (cause) {
    throw new Error(`${folder} cannot be made a folder: ${(cause as Error).message}.`, { cause });
  }
  const present = await readdir(folder);
  const contract = present.find((name) => name.toLowerCase() === 'contract.ts');
  if (contract) await checkGenerated(join(folder, contract));

  const written: WrittenFile[] = [];
  for (const [name, text] of Object.entries(files)) {
    const generated = name === 'contract.ts';
    const own = generated ? undefined : present.find((each) => sameModule(each, name));
    const path = join(folder, own ?? name);
    if (!own) await writeFile(path, text, { flag: generated ? 'w' : 'wx' });
    written.push({ path, outcome: own ? 'kept' : 'written' });
  }
  return written;
}

/** A new `handlers.ts` would hide the user's `handlers.js`, and on Windows replace `Handlers.ts`. */
function sameModule(a: string, b: string): boolean {
  const stem = (name: string) => name.toLowerCase().replace(/\.[cm]?[jt]s$/, '.ts');
  return stem(a) === stem(b);
}

async function checkGenerated(file: string): Promise<void> {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const start = (await readFile(file, 'latin1')).slice(0, 1000).replaceAll('\0', '');
  if (start.includes(generatedMark)) return;
  throw new Error(
    `${file} does not begin with the line that marks a generated file, so it is taken to be ` +
      'yours. Move it, or import into another folder. Nothing was written.',
  );
}
