// Prints, as JSON, what publint and attw find wrong with the tarball that is its argument.
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const tarball = new Uint8Array(readFileSync(process.argv[2]));
const { messages, pkg } = await publint({ pack: { tarball: tarball.buffer }, level: 'warning' });

const contents = createPackageFromTarballData(tarball);
// attw skips a pattern in `exports`, so the subpaths that it stands for are named.
const includeEntrypoints = contents
  .listFiles()
  .flatMap((file) => /\/samewire\/public(\/[a-z-]+)\.js$/.exec(file)?.[1] ?? [])
  .map((subpath) => `.${subpath}`);
const { types, problems = [] } = await checkPackage(contents, { includeEntrypoints });
// The packages are ES modules for a Node that reads `exports` and can `require` them.
const relevant = problems.filter(
  ({ kind, resolutionKind, resolutionOption }) =>
    kind !== 'CJSResolvesToESM' && (resolutionKind ?? resolutionOption) !== 'node10',
);

const found = messages.map((message) => formatMessage(message, pkg, { color: false }));
console.log(JSON.stringify([...found, ...(types ? relevant : ['It has no types.'])]));
