import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';

export const diffFolder = join(interopFolder, 'diff');

export type RecordingName = 'types' | 'retypes' | 'asmx' | 'wcf';

export function recordingPath(name: string): string {
  return join(diffFolder, 'recorded', `${name}.jsonl`);
}

/** What a real peer did in each case. */
export function readRecording(name: RecordingName): unknown[] {
  const lines = readFileSync(recordingPath(name), 'utf8').trimEnd().split('\n');
  return lines.map((line): unknown => JSON.parse(line));
}
