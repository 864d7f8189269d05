import type { RecordedExchange, RecordingEntry } from '../recording/entries.js';

/** An exchange from any kind of file. */
export interface SourceExchange extends RecordedExchange {
  /** The host that the client called, where the file names one. Nothing is ever sent to it. */
  readonly host?: string | undefined;
}

export type SourceEntry =
  | Exclude<RecordingEntry, RecordedExchange>
  | SourceExchange
  /** Damage, such as the entry that a crash cut short. */
  | { readonly kind: 'unreadable'; readonly place: string; readonly reason: string }
  /** Something sound that is not a call to replay. */
  | { readonly kind: 'other'; readonly reason: string };

/** The longest entry of a HAR file or a message log that is kept in memory. */
export const maxEntryLength = 128 * 1024 * 1024;

export const notUtf8 = 'it is not UTF-8. Save the file as UTF-8 or UTF-16';
