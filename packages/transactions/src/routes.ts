import { Fault } from '@samewire/core';
import {
  type Answer,
  Cors,
  Dispatcher,
  endpointSchema,
  type EndpointSettings,
  type Exchange,
} from '@samewire/http';
import { isIsolationLevel, type TransactionSettings } from '@samewire/runtime';
import type { Coordinator } from './coordinator.js';
import { PeerRoute } from './forwarding/peer-route.js';
import { addressSchema } from './options.js';
import { type Ending, faultOf } from './outcome.js';
import { faultProblem, jsonAnswer, problem } from './problems.js';

const failure = 'The server could not process the request.';

/** Begins, commits and rolls back over HTTP. */
export class Routes extends Dispatcher<EndpointSettings> {
  protected override readonly isWatched = false;
  readonly #coordinator: Coordinator;
  readonly #peerRoute: PeerRoute;
  readonly #cors: Cors | undefined;

  constructor(coordinator: Coordinator) {
    const { logger, settings } = coordinator;
    const { authentication, trustProxy } = settings;
    const limits = { maxMessageBytes: 4096 };
    super('transactions', endpointSchema.parse({ logger, authentication, trustProxy, limits }));
    this.#coordinator = coordinator;
    this.#peerRoute = new PeerRoute(coordinator, this);
    this.#cors = settings.cors && new Cors(settings.cors, []);
  }

  handle(exchange: Exchange, rest: string): void | 'pass' {
    // An empty id leaves two slashes, which have become one.
    const [, id = '', ending] = /^(?:\/([^/]+))?\/(commit|rollback)\/?$/.exec(rest) ?? [];
    if (!ending && !['', '/', '/peer'].includes(rest)) return 'pass';
    if (this.#cors?.answers(exchange, () => ['POST'])) return;
    if (exchange.method !== 'POST') {
      return exchange.send(problem(405, 'This address takes only POST.', {}, ['Allow', 'POST']));
    }
    const answer = (work: Promise<Answer | void>) =>
      void work
        .catch((error) => faultProblem(this.faultFor(error, "A transaction's route failed.")))
        .then((given) => given && this.guard(exchange, () => exchange.send(given)));
    // Other hosts prove themselves by their signature.
    if (rest === '/peer') return answer(this.#peerRoute.serve(exchange));
    this.admit(exchange, () => {
      if (ending) return answer(this.#end(exchange, id, ending as Ending));
      // A body parser that came first has lost nothing of so plain a body.
      const { readableEnded, body } = exchange.request as {
        readableEnded: boolean;
        body?: unknown;
      };
      if (readableEnded) answer(this.#begin(exchange, textOf(body)));
      else this.receive(exchange, (bytes) => answer(this.#begin(exchange, textOf(bytes))));
    });
  }

  async #begin(exchange: Exchange, body: string): Promise<Answer> {
    const { settings, owned, siblings } = this.#coordinator;
    if (settings.authorize && (await settings.authorize(exchange, exchange.identity)) !== true) {
      return problem(403, 'The caller may not begin a transaction.');
    }
    const asked = settingsIn(body);
    const owner = this.#address(exchange).replace(/\/$/, '') + settings.path.replace(/\/$/, '');
    const signer = await this.#coordinator.signer();
    const at = { owner, instance: await siblings.instance() };
    return jsonAnswer({ id: owned.begin(asked, at, signer, exchange.identity) });
  }

  async #end({ identity }: Exchange, id: string, ending: Ending): Promise<Answer> {
    const ticket = await this.#coordinator.ticketOf(id, identity);
    const ended = await this.#coordinator.end(ticket, ending);
    const { outcome } = ended;
    const asAsked = outcome === (ending === 'commit' ? 'committed' : 'rolledBack');
    return asAsked ? jsonAnswer({ outcome }) : faultProblem(faultOf(ended), { outcome });
  }

  /** Other hosts send calls and their credentials there, so nothing in a request has a say in it. */
  #address({ request }: Exchange): string {
    const { address } = this.#coordinator.settings;
    if (typeof address === 'string') return address;
    if (address) return addressSchema.parse(address());
    const { localAddress, localPort } = request.socket;
    const { baseUrl } = request as { baseUrl?: string };
    if (!localAddress || baseUrl) {
      throw new Error(
        'The coordinator is behind a socket file or a mount path. Give it an "address".',
      );
    }
    const host = localAddress.replace(/^::ffff:(?=\d+\.)/, '');
    const scheme = 'encrypted' in request.socket ? 'https' : 'http';
    return `${scheme}://${host.includes(':') ? `[${host}]` : host}:${localPort}`;
  }

  protected failureAnswer(): Answer {
    return problem(500, failure);
  }

  protected override refusal(status: number, reason: string) {
    return problem(status, reason);
  }
}

function textOf(body: unknown = ''): string {
  return Buffer.isBuffer(body) || typeof body === 'string' ? String(body) : JSON.stringify(body);
}

function settingsIn(body: string): TransactionSettings {
  const wrong = (problem: string) =>
    new Fault(`${problem} Send no body, or one such as ${example}.`, { code: 'Client' });
  let value: unknown;
  try {
    value = JSON.parse(body.trim() || '{}') ?? {};
  } catch {
    throw wrong('The body is not JSON.');
  }
  if (typeof value !== 'object' || Array.isArray(value)) throw wrong('The body is not an object.');
  const { isolation, timeoutMs, ...rest } = value as Record<string, unknown>;
  const [stranger] = Object.keys(rest);
  if (stranger !== undefined) throw wrong(`${JSON.stringify(stranger)} is not a setting.`);
  if (isolation !== undefined && !isIsolationLevel(isolation)) {
    throw wrong(`isolation: ${JSON.stringify(isolation)} is not an isolation level.`);
  }
  if (timeoutMs !== undefined && !(Number.isInteger(timeoutMs) && (timeoutMs as number) > 0)) {
    throw wrong('timeoutMs: expected a whole number above 0.');
  }
  return { isolation, timeoutMs: timeoutMs as number | undefined };
}

const example = '{"isolation":"readCommitted","timeoutMs":10000}';
