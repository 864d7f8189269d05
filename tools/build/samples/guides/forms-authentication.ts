import { contract, operation, t } from 'samewire';

export const Issues = contract(
  'Issues',
  {},
  {
    LogIn: operation({ input: { name: t.string, password: t.string }, output: t.boolean }),
  },
);
