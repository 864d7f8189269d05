import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Block {
  readonly page: string;
  /** The line of its opening fence, so that its own line N is the page's `line + N`. */
  readonly line: number;
  readonly language: string;
  readonly text: string;
}

export interface Page {
  /** From the repository's root, as `docs/guides/wcf.md`. */
  readonly path: string;
  readonly blocks: readonly Block[];
  /** All that is outside its blocks. */
  readonly prose: string;
  /** What stands between backticks in the prose. */
  readonly spans: readonly string[];
}

/** The files at any depth of a folder, as paths from it with forward slashes. */
export function pathsIn(folder: string, extension: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(extension))
    .map((path) => path.replaceAll('\\', '/'));
}

export function readPages(root: string): Page[] {
  const names = pathsIn(join(root, 'docs'), '.md');
  return ['README.md', ...names.map((name) => `docs/${name}`)].map((path) =>
    parsePage(path, readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n')),
  );
}

/** A fence may be indented, as in a list. One that never closes is an error, not prose. */
export function parsePage(path: string, markdown: string): Page {
  const blocks: Block[] = [];
  const fenced = /^( *)(`{3,}|~{3,})([^\n]*)\n(.*?)^ *\2$/gms;
  const prose = markdown.replace(
    fenced,
    (_whole, indent: string, _fence, language: string, body: string, offset: number) => {
      const line = markdown.slice(0, offset).split('\n').length;
      const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
      blocks.push({ page: path, line, language: language.trim(), text });
      return '';
    },
  );
  if (/^[ >]*(```|~~~)/m.test(prose)) throw new Error(`${path} has a fence that is not closed.`);
  const spans = [...prose.matchAll(/(`+)(.+?)\1/gs)].map((found) => found[2]!.replace(/\s+/g, ' '));
  return { path, blocks, prose, spans };
}

/** The anchors that GitHub gives a page's headings. A repeated one gets a number. */
export function anchorsOf({ prose }: Page): Set<string> {
  const anchors = new Set<string>();
  for (const [, title] of prose.matchAll(/^#+ (.*)/gm)) {
    const plain = title!.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, '');
    const first = plain.replaceAll(' ', '-');
    let anchor = first;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${first}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}
