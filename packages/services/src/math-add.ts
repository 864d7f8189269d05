import { IMathAddService } from '@samewire/contracts';
import { type Handlers, implement } from '@samewire/runtime';

export const mathAddHandlers: Handlers<typeof IMathAddService> = {
  // C# adds `int`s unchecked, so a sum past the range wraps around.
  Add: ({ x, y }) => (x + y) | 0,
};

export const mathAddService = implement(IMathAddService, mathAddHandlers);
