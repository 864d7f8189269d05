import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Case } from './target.js';

const version = 1;

/** Gives the file's path. */
export function saveCase(folder: string, target: string, problem: string, found: Case): string {
  const { bytes, ...rest } = found;
  const content = Buffer.from(bytes);
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 8);
  const file = join(folder, `${basename(target)}-${hash}.json`);
  const stored = { version, target, problem, ...rest, latin1: content.toString('latin1') };
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, `${JSON.stringify(stored, undefined, 2)}\n`);
  return file;
}

export function loadCase(file: string): { target: string; found: Case } {
  const stored = JSON.parse(readFileSync(file, 'utf8')) as Omit<Case, 'bytes'> & {
    version: unknown;
    target: string;
    latin1: string;
  };
  if (stored.version !== version) throw new Error(`${file} is no case of version ${version}.`);
  const { target, sample, variant, latin1 } = stored;
  return { target, found: { sample, variant, bytes: Buffer.from(latin1, 'latin1') } };
}
