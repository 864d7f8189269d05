/** It sees what its caller's transaction wrote, and needs none of its own. */
export const reads = { transaction: { flow: 'allowed' }, idempotent: true } as const;

/** It joins its caller's transaction, or else gets one of its own. */
export const writes = { transaction: { flow: 'allowed', scope: true } } as const;
