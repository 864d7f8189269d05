import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

/** The groups of files that import each other, if only for types. Nx already forbids it among packages. */
export function importCircles(files: readonly string[]): string[][] {
  const known = new Set(files);
  const imports = new Map(
    files.map((file) => [file, importsOf(file).filter((each) => known.has(each))]),
  );
  const reached = new Map(
    files.map((file) => {
      const found = new Set(imports.get(file));
      for (const each of found) for (const next of imports.get(each)!) found.add(next);
      return [file, found];
    }),
  );
  const circles = files
    .map((file) => [...reached.get(file)!].filter((other) => reached.get(other)!.has(file)).sort())
    .filter((circle) => circle.length > 0);
  return [...new Map(circles.map((circle) => [circle[0], circle])).values()];
}

function importsOf(file: string): string[] {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => resolve(dirname(file), fileName.replace(/\.js$/, '.ts')));
}
