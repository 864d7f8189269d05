import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { type ImportedDescription, importWsdl } from '@samewire/wsdl';
import request from 'supertest';
import { user } from './hosts.js';

/** What a running host says of one `.asmx` or `.svc`. */
export interface Description {
  readonly path: string;
  readonly text: string;
  readonly imported: ImportedDescription;
}

/**
 * Asks the host, and not a list here, so that a new service cannot be left out. `guarded` has the
 * paths that want a password, where there is none.
 */
export async function describeHost(origin: string, password: string | undefined) {
  const { text: index } = await request(origin).get('/').expect(200);
  const paths = index.match(/(?<=^ +)\/\S+\.(?:asmx|svc)$/gm) ?? [];
  if (paths.length === 0) throw new Error(`${origin}/ lists no .asmx or .svc service.`);
  const [descriptions, guarded]: [Description[], string[]] = [[], []];
  for (const path of paths) {
    const target = `${path}?${path.endsWith('.svc') ? 'singleWsdl' : 'wsdl'}`;
    const ask = () => request(origin).get(target).buffer();
    let { status, text } = await ask();
    if (status === 401 && password === undefined) {
      guarded.push(path);
      continue;
    }
    if (status === 401) ({ status, text } = await ask().auth(user, password!));
    if (status !== 200) throw new Error(`${origin}${target} has the status ${status}.`);
    const imported = await importWsdl(origin + target, { fetch: async () => new Response(text) });
    descriptions.push({ path, text, imported });
  }
  return { descriptions, guarded };
}

export const fileOf = (folder: string, path: string) => join(folder, `${path}.wsdl`);

/** The addresses that have a WSDL in the folder. */
export function committedPaths(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.wsdl'))
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .map((file) => `/${file.replaceAll(sep, '/').slice(0, -'.wsdl'.length)}`)
    .sort();
}

/** Makes the folder hold just these, with no port that changes from run to run. */
export function commit(folder: string, descriptions: readonly Description[]): void {
  rmSync(folder, { recursive: true, force: true });
  for (const { path, text } of descriptions) {
    const file = fileOf(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    // WCF writes one line, on which no change could be reviewed.
    const lines = text.replaceAll('><', '>\n<').replace(/(?<=:\/\/)127\.0\.0\.1:\d+/g, 'localhost');
    writeFileSync(file, `${lines}\n`);
  }
}
