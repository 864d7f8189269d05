import { IMathAddService } from '@samewire/contracts';
import { implement } from '@samewire/runtime';

export const mathAddService = implement(IMathAddService, {
  // C# adds `int`s unchecked, so a sum past the range wraps around.
  Add: ({ x, y }) => (x + y) | 0,
});
