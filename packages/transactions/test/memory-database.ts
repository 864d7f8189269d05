import { randomBytes } from 'node:crypto';
import { currentTransaction, type TransactionLog } from '@samewire/runtime';

/** Rows that a transaction keeps to itself until it commits, with a log of outcomes. */
export class MemoryDatabase {
  readonly rows: string[] = [];
  readonly outcomes = new Map<string, Promise<boolean>>();
  /** What a commit does after it has taken effect. */
  afterCommit = () => {};
  readonly #secret = randomBytes(32);

  readonly log: TransactionLog = {
    secret: async () => this.#secret,
    record: async (key) => {
      const { done } = (await this.#connection())!;
      if (this.outcomes.has(key)) throw new Error('duplicate key');
      this.outcomes.set(key, done);
    },
    resolve: (key) => {
      if (!this.outcomes.has(key)) this.outcomes.set(key, Promise.resolve(false));
      return this.outcomes.get(key)!;
    },
    prune: async () => {},
  };

  async write(row: string): Promise<void> {
    ((await this.#connection())?.rows ?? this.rows).push(row);
  }

  async read(): Promise<string[]> {
    return [...this.rows, ...((await this.#connection())?.rows ?? [])];
  }

  #connection() {
    return currentTransaction()?.enlist(this, 'the database', async () => {
      const rows: string[] = [];
      let end: (committed: boolean) => void;
      return {
        rows,
        done: new Promise<boolean>((resolve) => (end = resolve)),
        commit: async () => {
          this.rows.push(...rows);
          end(true);
          this.afterCommit();
        },
        rollback: async () => end(false),
      };
    });
  }
}
