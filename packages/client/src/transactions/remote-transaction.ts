import { setTimeout as pause } from 'node:timers/promises';
import { type Transaction, TransactionFault, type TransactionResource } from '@samewire/runtime';
import { BusyError, ProtocolError } from '../errors.js';
import type { HttpAnswer, Sender } from '../http/sender.js';
import { within, withRetries } from '../calls/retry.js';
import type { Attempt, Terms } from '../transport.js';

/** A host's `/transactions`, with what one client needs to be let in there. */
export interface Coordinator {
  readonly url: URL;
  readonly send: Sender;
  readonly headers: ReadonlyMap<string, string>;
}

const longestCommitMs = 30_000;
const longestRollbackMs = 5000;

/** A transaction that a host owns, as the one resource of a scope. */
export class RemoteTransaction implements TransactionResource {
  readonly id: string;
  /** The owner comes first. Any other can tell the outcome when the owner is gone. */
  readonly #coordinators = new Map<string, Coordinator>();
  readonly #terms: Terms;

  private constructor(id: string, terms: Terms) {
    this.id = id;
    this.#terms = terms;
  }

  /** `terms` are those of the call that needs it. */
  static async begin(at: Coordinator, scope: Transaction, terms: Terms) {
    const details = { operation: terms.operation, address: shown(at) };
    const body = JSON.stringify({
      isolation: scope.isolation,
      timeoutMs: Math.ceil(scope.timeoutMs),
    });
    const once = async (attempt: Attempt) => {
      const answer = await post(at, '', body, attempt, terms.operation);
      const { status } = answer;
      const { id, detail } = membersOf(answer);
      if (status === 200 && typeof id === 'string' && /^[\w.-]+$/.test(id)) return id;
      if (status === 503 || status === 429) {
        throw new BusyError({ ...details, status, mayHaveRun: false });
      }
      const advice =
        status === 404 || typeof detail !== 'string'
          ? 'Give the option "transactions" the address of a coordinator, or call in a scope ' +
            "with the option 'suppress'."
          : detail.slice(0, 200);
      const problem = `no transaction began (status ${status}). ${advice}`;
      throw new ProtocolError(problem, { ...details, status });
    };
    // One that began unheard holds nothing, and times out.
    const id = await withRetries(once, { ...terms, ...details, idempotent: true });
    const remote = new RemoteTransaction(id, terms);
    remote.know(at);
    return remote;
  }

  know(coordinator: Coordinator): void {
    this.#coordinators.set(coordinator.url.href, coordinator);
  }

  /** A repeated commit only reports the outcome, so any host may be asked any number of times. */
  async commit(): Promise<void> {
    const patienceMs = Math.min(this.#terms.timeoutMs, longestCommitMs);
    const deadline = performance.now() + patienceMs;
    const tryMs = patienceMs / this.#coordinators.size;
    for (let delayMs = 50; performance.now() < deadline; delayMs = Math.min(2 * delayMs, 1000)) {
      for (const coordinator of this.#coordinators.values()) {
        const limitMs = Math.min(tryMs, Math.max(1, deadline - performance.now()));
        const { outcome, detail } = await this.#ask(coordinator, 'commit', limitMs);
        if (outcome === 'committed') return;
        if (outcome === 'rolledBack') throw new TransactionFault('aborted', String(detail));
      }
      await pause(Math.min(delayMs, Math.max(0, deadline - performance.now())));
    }
    const asked = [...this.#coordinators.values()].map(shown).join(' and ');
    const fault = new TransactionFault(
      'inDoubt',
      `The transaction may or may not have committed: ${asked} gave no outcome within ` +
        `${patienceMs} ms. To learn it, roll back this fault's transactionId on any host.`,
    );
    // Not enumerable, so that logging the fault does not log the id.
    throw Object.defineProperty(fault, 'transactionId', { value: this.id });
  }

  /** If no host hears of it, the transaction times out, since nothing will commit it. */
  async rollback(): Promise<void> {
    const limitMs = Math.min(this.#terms.timeoutMs, longestRollbackMs);
    for (const coordinator of this.#coordinators.values()) {
      if ((await this.#ask(coordinator, 'rollback', limitMs)).outcome) return;
    }
  }

  async #ask(at: Coordinator, ending: string, limitMs: number): Promise<Record<string, unknown>> {
    // The signal of the call that began it has no say in its end.
    const terms = { ...this.#terms, signal: undefined };
    const send = (attempt: Attempt) => post(at, `/${this.id}/${ending}`, '', attempt, ending);
    return within(limitMs, send, terms).then(membersOf, () => ({}));
  }
}

function shown({ url }: Coordinator): string {
  return url.origin + url.pathname;
}

function post(at: Coordinator, rest: string, body: string, attempt: Attempt, operation: string) {
  const url = new URL(at.url);
  url.pathname = url.pathname.replace(/\/$/, '') + rest;
  const headers = new Map([...at.headers, ['content-type', 'application/json']]);
  return at.send({ method: 'POST', url, headers, body }, attempt, {
    operation,
    address: shown(at),
  });
}

function membersOf({ text }: HttpAnswer): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
