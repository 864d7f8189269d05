import { Fault } from '@samewire/core';
import { type Handlers, implement, Subscribers } from '@samewire/runtime';
import { type Database, sql } from '@samewire/sql';
import type { TransactionCoordinator } from '@samewire/transactions';
import { chunk, IFiles, type IGuest, ILedger, IRoom, type IShop } from './contracts.js';

/** What handlers hold for a client, and must be made to let go of. */
export const held = { streams: 0, guests: new Subscribers<typeof IGuest>() };

export const shopHandlers: Handlers<typeof IShop> = {
  Echo: ({ lines }) => lines,
  Unported: ({ lines }) => lines,
  Refuse() {
    throw new Fault('Refused.', { code: 'Client' });
  },
  Visit(_input, { session }) {
    const visits = Number(session.get('visits') ?? 0) + 1;
    session.set('visits', visits);
    return visits;
  },
  WhoAmI: (_input, { identity }) => identity?.name ?? null,
};

export const files = implement(IFiles, {
  async Upload({ data }) {
    let sum = 0;
    held.streams++;
    try {
      for await (const bytes of data) for (const byte of bytes) sum += byte;
    } finally {
      held.streams--;
    }
    return sum;
  },
  async *Download({ chunks }) {
    held.streams++;
    try {
      for (let left = chunks; left > 0; left--) yield chunk.slice();
    } finally {
      held.streams--;
    }
  },
});

export const room = implement(
  IRoom,
  () => {
    let total = 0;
    return {
      Join(_input, context) {
        held.guests.add(context);
        held.guests.forEach((guest) => guest.OnNews({ text: 'joined' }));
      },
      Ask: async (input, { callback }) => (total += await callback!.Answer(input)),
    };
  },
  { concurrency: 'reentrant' },
);

export async function ledger(database: Database, transactions: TransactionCoordinator) {
  await database.execute(sql`CREATE TABLE Entry (Id TEXT PRIMARY KEY)`);
  const handlers: Handlers<typeof ILedger> = {
    Enter: async ({ id }) => void (await database.execute(sql`INSERT INTO Entry VALUES (${id})`)),
    Count: async ({ id }) =>
      Number(await database.scalar(sql`SELECT COUNT(*) FROM Entry WHERE Id = ${id}`)),
  };
  return implement(ILedger, handlers, { transactions });
}
