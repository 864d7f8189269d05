import { randomBytes } from 'node:crypto';
import {
  type Identity,
  type Logger,
  Transaction,
  TransactionFault,
  type TransactionSettings,
} from '@samewire/runtime';
import type { CoordinatorSettings } from './options.js';
import { type Ending, faultOf, type Outcome } from './outcome.js';
import type { Signer } from './signer.js';
import { holderOf, labelOf, type Ticket, writeId } from './ticket.js';

/** These spare the database a question, and remember why a transaction was rolled back. */
const recentOutcomes = 10_000;

/** The transactions that this process began. */
export class OwnedTransactions {
  readonly #settings: CoordinatorSettings;
  readonly #logger: Logger;
  readonly #open = new Map<string, Transaction>();
  readonly #recent = new Map<string, Outcome>();
  /** Those whose commit is noted in the log, which can therefore settle a doubt. */
  readonly #recorded = new WeakSet<Transaction>();
  #closed = false;

  constructor(settings: CoordinatorSettings, logger: Logger) {
    this.#settings = settings;
    this.#logger = logger;
  }

  /** Gives the new transaction's id. As in .NET, a timeout above the limit is cut down to it. */
  begin(
    asked: TransactionSettings,
    at: Pick<Ticket, 'owner' | 'instance'>,
    signer: Signer,
    caller?: Identity,
  ): string {
    const { limits } = this.#settings;
    if (this.#closed) throw new TransactionFault('busy', 'The host is stopping. Try another.');
    if (this.#open.size >= limits.maxOpen) {
      const message = `The host has ${limits.maxOpen} open transactions (maxOpen). Try later.`;
      throw new TransactionFault('busy', message);
    }
    const key = randomBytes(16).toString('hex');
    const timeoutMs = Math.min(asked.timeoutMs ?? Infinity, limits.timeoutMs);
    const holder = caller && holderOf(key, caller, signer);
    const ticket = { key, ...at, began: Date.now(), timeoutMs, holder };
    const id = writeId(ticket, signer);
    const isolation = asked.isolation ?? this.#settings.isolation;
    const transaction = new Transaction({ isolation, timeoutMs }, id);
    this.#open.set(key, transaction);
    void transaction.ended.then(() => this.#remember(ticket, transaction));
    return id;
  }

  /** Throws for one that has ended. */
  find({ key }: Ticket): Transaction {
    const transaction = this.#open.get(key);
    if (transaction) return transaction;
    const ended = this.#recent.get(key);
    throw ended ? faultOf(ended) : new TransactionFault('ended', 'The transaction has ended.');
  }

  /** Ends one that is open. With no outcome, only the log knows what became of it. */
  async end(ticket: Ticket, ending: Ending, reason?: string): Promise<Outcome | undefined> {
    const transaction = this.#open.get(ticket.key);
    if (!transaction) return this.#recent.get(ticket.key);
    // Whatever goes wrong in a commit shows in the transaction's state.
    if (ending === 'commit')
      await transaction.commit(() => this.#record(ticket, transaction)).catch(() => {});
    else await transaction.rollback(reason);
    return this.#outcomeOf(transaction);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#open.values()].map((each) => each.rollback('its host stopped')));
  }

  async #record(ticket: Ticket, transaction: Transaction): Promise<void> {
    try {
      await this.#settings.log.record(ticket.key);
      this.#recorded.add(transaction);
    } catch (err) {
      this.#logger.warn({ err, transaction: labelOf(ticket) }, 'A commit could not be recorded.');
      throw err;
    }
  }

  #remember(ticket: Ticket, transaction: Transaction): void {
    this.#open.delete(ticket.key);
    const err = transaction.failure?.cause;
    if (err) this.#logger.error({ err, transaction: labelOf(ticket) }, 'A commit failed.');
    const outcome = this.#outcomeOf(transaction);
    if (outcome) this.#recent.set(ticket.key, outcome);
    if (this.#recent.size > recentOutcomes) this.#recent.delete(this.#recent.keys().next().value!);
  }

  #outcomeOf(transaction: Transaction): Outcome | undefined {
    const { state, failure } = transaction;
    if (state === 'committed') return { outcome: state };
    const known =
      state === 'rolledBack' || (state === 'inDoubt' && !this.#recorded.has(transaction));
    return known ? { outcome: state, message: failure!.message } : undefined;
  }
}
