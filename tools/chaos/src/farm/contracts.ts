import { contract, operation, t } from '@samewire/core';

const flows = { flow: 'allowed', scope: true } as const;

/** A number in an answer is the id of the process that ran the call. */
export const ILedger = contract(
  'ILedger',
  { namespace: 'urn:example:farm' },
  {
    Where: operation({ output: t.int }),
    /** Also how many times it has been called in the caller's session. */
    Count: operation({ output: t.array(t.int), session: true, transaction: { flow: 'allowed' } }),
    Write: operation({ input: { key: t.string }, output: t.int, transaction: flows }),
    /** Writes later, when its caller has long had its 202. */
    Note: operation({ input: { key: t.string, afterMs: t.int }, oneWay: true }),
    Keys: operation({ output: t.array(t.string) }),
    /** To the subscribers of that topic, or with no topic to all. */
    Publish: operation({ input: { text: t.string, topic: t.string }, output: t.int }),
  },
);

export const INews = contract(
  'INews',
  { namespace: 'urn:example:farm' },
  { OnNews: operation({ input: { text: t.string }, oneWay: true }) },
);

export const IFeed = contract(
  'IFeed',
  { namespace: 'urn:example:farm', callback: INews },
  { Subscribe: operation({ input: { topic: t.string }, output: t.int }) },
);
