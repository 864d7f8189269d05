import type { AsmxOptions } from '@samewire/asmx';
import type { Context } from '@samewire/runtime';

export const options: AsmxOptions = { sessions: { operations: ['Increment', 'Peek', 'Abandon'] } };

export default {
  Increment(_: unknown, { session }: Context) {
    const count = (session.get<number>('count') ?? 0) + 1;
    session.set('count', count);
    return count;
  },
  Peek: (_: unknown, { session }: Context) => session.get<number>('count') ?? 0,
  Abandon: (_: unknown, { session }: Context) => session.abandon(),
  HasSession(_: unknown, context: Context) {
    try {
      return context.session.id !== '';
    } catch {
      return false;
    }
  },
};
