import type { Server } from 'node:http';
import { contract, operation, t } from 'samewire';
import type * as samewire from 'samewire';
import type { Database } from 'samewire/sql';

const NotFound = t.record('NotFound', { Id: t.int });
const GetPrice = operation({ input: { id: t.int }, output: t.decimal, faults: { NotFound } });
export const Shop = contract('Shop', {}, { GetPrice });

const OnPrice = operation({ input: { price: t.decimal }, oneWay: true });
export const ITicks = contract('ITicks', {}, { OnPrice });
export const ITicker = contract('ITicker', { callback: ITicks }, { Subscribe: operation() });

export declare const handlers: samewire.Handlers<typeof Shop>;
export declare const shop: samewire.Service<typeof Shop>;
export declare const client: samewire.Client<typeof Shop>;
export declare const endpoints: samewire.Endpoint[];
export declare const users: samewire.PasswordValidator;
export declare const changes: samewire.DataSet;
export declare const upload: samewire.ByteStream;
export declare const server: Server;
export declare const db: Database;
export declare function ownerOfKey(key: string): Promise<string | undefined>;

export declare const set: samewire.DataSet;
export declare const customers: samewire.DataTable;
export declare const orders: samewire.DataTable;
export declare const rows: AsyncIterable<{ Id: number }>;
export declare const name: string;
export declare const code: string;
export declare const limit: number;
