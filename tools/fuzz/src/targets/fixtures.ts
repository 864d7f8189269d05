import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createJiti } from 'jiti';

/** This file runs as `dist/private/fuzz/targets/fixtures.js`. */
export const root = fileURLToPath(new URL('../../../..', import.meta.url));

export const fixtureText = (path: string): string => readFileSync(join(root, path), 'utf8');
export const fixtureJson = <Value>(path: string): Value => JSON.parse(fixtureText(path)) as Value;

export const fixtureLines = <Line>(path: string): Line[] =>
  fixtureText(path)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Line);

/** The tests' own contracts and cases, which are not built. */
export function fixtureModule<Module>(path: string): Promise<Module> {
  const alias = { '@samewire/core': join(root, 'dist/lib/core/index.js') };
  return createJiti(import.meta.url, { alias }).import<Module>(join(root, path));
}

/** A parser that its package keeps to itself. */
export async function builtModule<Module>(path: string): Promise<Module> {
  return (await import(pathToFileURL(join(root, 'dist/lib', path)).href)) as Module;
}

/** What .NET's client sent on each binding to upload a stream: whole connections. */
export function uploads(): Map<string, Buffer> {
  const sent = fixtureJson<Record<string, string>>(
    'tools/interop/stream-client/recorded/uploads.json',
  );
  return new Map(Object.entries(sent).map(([way, text]) => [way, Buffer.from(text, 'base64')]));
}
