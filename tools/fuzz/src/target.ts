import type { Random } from './random.js';

/** A message to start from, with the reader that it is meant for. */
export interface Sample {
  readonly bytes: Buffer;
  read(bytes: Buffer, random: Random): unknown;
}

/** Messages are mutated as Latin-1, a character for each byte. `other` is another sample's. */
export type Mutation = (text: string, random: Random, other: string) => string;

/** The default export of a target's module. */
export interface Target {
  readonly samples: readonly Sample[];
  readonly mutations: readonly Mutation[];
  /** Whether the parser declares this error. Any other is a finding. */
  refuses(error: unknown): boolean;
}

/** All that is needed to run a case again. */
export interface Case {
  readonly sample: number;
  /** Seeds the reader's own choices, such as where a stream is cut. */
  readonly variant: number;
  readonly bytes: Buffer;
}

export const maxCaseBytes = 256 * 1024;

export const targetNames = [
  'xml',
  'binary-xml',
  'framing',
  'mtom',
  'json',
  'connection-strings',
  'recordings',
];
