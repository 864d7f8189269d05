import { contract, operation, t } from '@samewire/core';

const namespace = 'urn:samewire:soak';
const Line = t.record('Line', { Name: t.string, Price: t.decimal, Code: t.long });
const echo = () => operation({ input: { lines: t.array(Line) }, output: t.array(Line) });

export const IShop = contract(
  'IShop',
  { namespace },
  {
    Echo: echo(),
    /** In front of the old server, this one has no handler. */
    Unported: echo(),
    Refuse: operation(),
    Visit: operation({ output: t.int }),
    WhoAmI: operation({ output: t.string }),
  },
);

export const ILedger = contract(
  'ILedger',
  { namespace },
  {
    Enter: operation({ input: { id: t.string }, transaction: { flow: 'allowed', scope: true } }),
    Count: operation({ input: { id: t.string }, output: t.int }),
  },
);

export const IFiles = contract(
  'IFiles',
  { namespace },
  {
    Upload: operation({ input: { data: t.stream }, output: t.int }),
    Download: operation({ input: { chunks: t.int }, output: t.stream }),
  },
);

export const IGuest = contract(
  'IGuest',
  { namespace },
  {
    OnNews: operation({ input: { text: t.string }, oneWay: true }),
    Answer: operation({ input: { n: t.int }, output: t.int }),
  },
);

export const IRoom = contract(
  'IRoom',
  { namespace, sessionMode: 'required', callback: IGuest },
  { Join: operation(), Ask: operation({ input: { n: t.int }, output: t.int }) },
);

export const chunk = Uint8Array.from({ length: 16_384 }, (_, index) => index % 251);
export const login = { username: 'ops', password: 'only for this run' };

/** Stands for each of the host's time limits, so that all run out many times in a run. */
export const limitMs = 10_000;
