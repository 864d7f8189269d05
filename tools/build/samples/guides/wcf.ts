import type { Service } from 'samewire';

export declare const shop: Service, admin: Service;
