import type { DataSet, Decimal } from 'samewire';

interface Customer {
  Id: number;
  Name: string | null;
  Balance: Decimal | null;
}

export declare const changes: DataSet;
export declare function insert(row: Customer): Promise<void>;
export declare function update(row: Customer, original: Customer | undefined): Promise<void>;
export declare function remove(id: number): Promise<void>;
