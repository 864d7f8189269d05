import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Figures } from '../figures.js';
import { chartOf } from './chart.js';
import { sectionsOf } from './tables.js';

export function writeDocs(root: string, figures: Figures): void {
  const page = join(root, 'docs', 'evidence', 'performance.md');
  writeFileSync(page, withSections(readFileSync(page, 'utf8'), sectionsOf(figures)));
  mkdirSync(join(root, 'docs', 'images'), { recursive: true });
  writeFileSync(join(root, 'docs', 'images', 'performance.svg'), chartOf(figures.rates));
}

/** Puts each section between `<!-- bench NAME -->` and the next `<!-- end -->`. */
export function withSections(page: string, sections: Readonly<Record<string, string>>): string {
  for (const [name, content] of Object.entries(sections)) {
    const opening = `<!-- bench ${name} -->`;
    const start = page.indexOf(opening);
    const end = page.indexOf('<!-- end -->', start);
    if (start < 0 || end < 0) throw new Error(`The page has no ${opening} with an <!-- end -->.`);
    page = `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`;
  }
  return page;
}
