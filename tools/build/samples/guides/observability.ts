import type { Database } from 'samewire/sql';

export declare const db: Database;
