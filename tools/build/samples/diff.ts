import type { Contract } from 'samewire';

export declare const IOrders: Contract;
