import type { Context } from '@samewire/runtime';
import { Divide } from './divide.js';

export default {
  Nothing: () => {},
  Divide: (input: { x: number; y: number; calls: number }) => ({
    ...Divide(input),
    calls: input.calls + 1,
  }),
  ReadTicket: (_: unknown, { requestHeaders }: Context) =>
    (requestHeaders as { Ticket: { Code: string | null } | null }).Ticket?.Code,
};
