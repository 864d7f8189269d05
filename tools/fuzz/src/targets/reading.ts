import {
  JsonSyntaxError,
  LimitError,
  PathError,
  ValueError,
  XmlSyntaxError,
} from '@samewire/codecs';
import { EnvelopeError, VersionError } from '@samewire/soap';
import type { Random } from '../random.js';

/** An endpoint's defaults. */
export const limits = {
  maxDepth: 128,
  maxItems: 1_000_000,
  maxAttributes: 256,
  maxMessageBytes: 32 * 1024 * 1024,
  maxStreamBytes: 32 * 1024 * 1024,
  receiveTimeoutMs: 60_000,
};

export const anyMode = (random: Random) => ({
  mode: random.pick(['default', 'default', 'lenient', 'strict'] as const),
  onDropped: (describe: () => string) => void describe(),
});

const kinds = [
  XmlSyntaxError,
  JsonSyntaxError,
  LimitError,
  PathError,
  ValueError,
  EnvelopeError,
  VersionError,
];

/** The errors that endpoints blame on the caller. */
export const isBadMessage = (error: unknown): boolean =>
  kinds.some((kind) => error instanceof kind);
