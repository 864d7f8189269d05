import { type Decimal, t } from 'samewire';
import type { MigrationInterface } from 'typeorm';

export const Contact = t.record('Contact', { ContactID: t.int, LastName: t.string });
export const Order = t.record('Order', { Id: t.long, Total: t.decimal });
export const Line = t.record('Line', { OrderId: t.long, Count: t.int });

export declare const source: string;
export declare const name: string;
export declare const ids: number[];
export declare const CreateOrders1700000000000: new () => MigrationInterface;
export declare function add(id: bigint, total: Decimal, note: string): void;
export declare function send(row: object): void;
