import {
  defaultLogger,
  type Identity,
  type Logger,
  type Service,
  ThrottledWarnings,
  transact,
  type TransactedCall,
  TransactionFault,
} from '@samewire/runtime';
import { forwardCall } from './forwarding/forward-call.js';
import { PeerError, Peers } from './forwarding/peers.js';
import { ServiceTable } from './forwarding/service-table.js';
import { Siblings } from './forwarding/siblings.js';
import { type CoordinatorSettings, outcomeMs } from './options.js';
import type { Ending, Outcome } from './outcome.js';
import { OwnedTransactions } from './owned-transactions.js';
import { Signer } from './signer.js';
import { checkHolder, labelOf, readId, type Ticket } from './ticket.js';

const firstPruneMs = 60_000;
const pruneEveryMs = 3_600_000;

/** Takes what is asked of a transaction to its owner, or to the log when the owner is gone. */
export class Coordinator {
  readonly settings: CoordinatorSettings;
  readonly logger: Logger;
  readonly warnings: ThrottledWarnings;
  readonly owned: OwnedTransactions;
  readonly services = new ServiceTable();
  readonly peers: Peers;
  readonly siblings: Siblings;
  #signer: Promise<Signer> | undefined;
  #pruning: NodeJS.Timeout;

  constructor(settings: CoordinatorSettings) {
    this.settings = settings;
    this.logger = settings.logger ?? defaultLogger();
    this.warnings = new ThrottledWarnings(this.logger);
    this.owned = new OwnedTransactions(settings, this.logger);
    this.siblings = new Siblings(settings.path);
    this.peers = new Peers(() => this.signer(), this.siblings, settings.limits.peerTimeoutMs);
    // Asked now, since later an open transaction may hold the lock or the last connection.
    this.signer().catch(() => {});
    this.#pruning = setTimeout(() => this.#prune(), firstPruneMs).unref();
  }

  signer(): Promise<Signer> {
    return (this.#signer ??= this.settings.log
      .secret()
      .then((secret) => new Signer(secret))
      .catch((error: unknown) => {
        this.#signer = undefined;
        throw error;
      }));
  }

  /** Throws unless the id is one of this database's, and the caller may use it. */
  async ticketOf(id: string, caller: Identity | undefined): Promise<Ticket> {
    const signer = await this.signer();
    const ticket = readId(id, signer);
    checkHolder(ticket, caller, signer);
    return ticket;
  }

  register(service: Service): void {
    this.services.add(service);
  }

  async join<Answer>(id: string, call: TransactedCall<Answer>): Promise<Answer> {
    const ticket = await this.ticketOf(id, call.context.identity);
    if (this.siblings.isOwn(ticket)) return transact(call, this.owned.find(ticket));
    return forwardCall(this, ticket, call);
  }

  /** Gives the true outcome, which need not be the one asked for. Throws if nothing can tell it. */
  async end(ticket: Ticket, ending: Ending, reason?: string): Promise<Outcome> {
    const known = this.siblings.isOwn(ticket)
      ? await this.owned.end(ticket, ending, reason)
      : await this.#askOwner(ticket, ending, reason);
    return known ?? this.#resolve(ticket);
  }

  async close(): Promise<void> {
    clearTimeout(this.#pruning);
    await this.owned.close();
    this.siblings.close();
  }

  async #askOwner(ticket: Ticket, ending: Ending, reason?: string): Promise<Outcome | undefined> {
    try {
      return (await this.peers.ask({ action: 'end', ticket, ending, reason }, { tries: 2 })).ended;
    } catch (error) {
      if (!(error instanceof PeerError)) throw error;
      this.warnings.warn({ transaction: labelOf(ticket) }, error.message);
      return undefined;
    }
  }

  /** The owner may be alive after all. If so, the log now keeps it from committing. */
  async #resolve(ticket: Ticket): Promise<Outcome> {
    if (Date.now() - ticket.began > outcomeMs) {
      const message = 'The transaction began over a day ago, so its outcome is no longer known.';
      throw new TransactionFault('unknown', message, { status: 410 });
    }
    try {
      if (await this.settings.log.resolve(ticket.key)) return { outcome: 'committed' };
    } catch (cause) {
      throw new TransactionFault(
        'inDoubt',
        'Neither its owner nor the database can tell the outcome of the transaction now. ' +
          'Repeat the commit or rollback later.',
        { cause },
      );
    }
    const message = 'The transaction was rolled back, and the host that began it cannot say why.';
    return { outcome: 'rolledBack', message };
  }

  #prune(): void {
    this.#pruning = setTimeout(() => this.#prune(), pruneEveryMs).unref();
    // The second day allows for hosts whose clocks disagree.
    this.settings.log.prune(2 * outcomeMs).catch((err: unknown) => {
      this.logger.warn({ err }, 'Old outcomes of transactions could not be pruned.');
    });
  }
}
