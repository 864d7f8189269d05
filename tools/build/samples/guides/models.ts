import type { Database } from 'samewire/sql';
import type { EntitySchema } from 'typeorm';

export declare const Order: EntitySchema<{ Id: number; Customer?: { Id: number } }>;
export declare const entities: (typeof Order)[];
export declare function FindOrders(
  db: Database,
  input: { Name: string | null },
): Promise<{ rows: { Id: number }[]; output: object }>;
