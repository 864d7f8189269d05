import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import type { Question } from './values.js';

export const recordingFile = join(interopFolder, 'text', 'recorded', 'mono.jsonl');

/** A text with no year or no date is parsed as today's, so the recording begins with its time. */
export function readRecording() {
  const [time, ...lines] = readFileSync(recordingFile, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line) as unknown);
  const cases = (lines as [string, ...Question][]).map(([mono, ...question]) => ({
    mono,
    question,
  }));
  return { now: new Date(time as string), cases };
}
