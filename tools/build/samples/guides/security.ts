import { contract, operation } from 'samewire';

export const Vault = contract('IVault', {}, { Open: operation() });
export const handlers = { Open() {} };
