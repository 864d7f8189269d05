import { contract, operation, t } from 'samewire';

const Reserve = operation({
  input: { item: t.string },
  output: t.int,
  faults: { Shortage: t.record('Shortage', { Left: t.int }) },
});
export const Shop = contract('Shop', {}, { Reserve });
