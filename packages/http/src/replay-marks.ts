/** How `samewire replay` and a host that it tests tell each other what is ported. */
export const replayMarks = {
  /** On a replay's request. A Samewire host then puts it on the answer too. */
  header: 'samewire-replay',
  /** On the answer to such a request, if it was passed to the old server. */
  passedHeader: 'samewire-passed-on',
  /** Lists the operations, for a replay on the same machine. */
  operationsPath: '/.samewire/operations',
} as const;
