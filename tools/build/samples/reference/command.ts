import { contract, operation, t } from 'samewire';

export const IOrders = contract('IOrders', {}, { Count: operation({ output: t.int }) });
export default { Count: () => 3 };
