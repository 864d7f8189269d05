import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';

/** A line that Recorder.cs printed. */
export interface RecordedCase {
  readonly name: string;
  readonly type: string;
  readonly place: 'document' | 'part' | 'header';
  /** The XML that was read. A case without it wrote a value. */
  readonly input?: string;
  readonly output?: string;
  /** The class of .NET's exception. */
  readonly refused?: string;
}

export function recording(file: string): RecordedCase[] {
  const text = readFileSync(join(interopFolder, 'data-contract', 'recorded', file), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as RecordedCase);
}
