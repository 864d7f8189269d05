import type { Express } from 'express';
import { contract, operation, type Service, t } from 'samewire';

export const IShop = contract('IShop', {}, { Find: operation(), Buy: operation() });
export const Session = t.record('Session', { Id: t.guid });

export declare const app: Express;
export declare const shop: Service<typeof IShop>, admin: Service;
