import type { Answer } from '@samewire/http';

/** What the status page is made from. */
export interface StatusSource {
  /** This process's figures, as plain data. */
  counters(): readonly object[];
  /** Takes the figures of all workers. */
  page(counters: readonly object[]): Answer;
}
