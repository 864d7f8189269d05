import { contract, operation, t } from 'samewire';

export const IOrders = contract('IOrders', {}, { Count: operation({ output: t.int }) });
export const IAdmin = contract('IAdmin', {}, { Clear: operation() });
export const handlersOfIAdmin = { Clear() {} };
export default { Count: () => 3 };
