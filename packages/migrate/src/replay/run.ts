import { headerOf } from '../compare/read-body.js';
import type {
  RecordedExchange,
  RecordedMessage,
  RecordedRequest,
  RecordedService,
} from '../recording/entries.js';
import { counted, type Counts, type OperationReport } from '../report/report.js';
import { type OperationName, Tally } from '../report/tally.js';
import type { SourceEntry, SourceExchange } from '../sources/source-entry.js';
import { Conversations, type ConversationStep } from './conversations.js';
import { AnswerChecker } from './answer-checker.js';
import { operationNamer } from './name-operation.js';
import type { Settings } from './options.js';
import { prepareRequest } from './prepare-request.js';
import { filledRequest } from './redacted.js';
import { Server } from './send-request.js';

/** One pass over recordings: it decides what becomes of each entry. */
export class Run {
  readonly tally = new Tally();
  isEmpty = true;
  readonly #target: Server | undefined;
  readonly #baseline: Server | undefined;
  readonly #checker: AnswerChecker;
  readonly #nameOf: ReturnType<typeof operationNamer>;
  readonly #conversations = new Conversations();
  readonly #services = new Map<string, RecordedService>();
  readonly #hosts = new Set<string>();
  readonly #usedNames = new Set<object>();
  readonly #dropped = { exchanges: 0, shadows: 0 };
  #unreadable = 0;
  #underWay = 0;
  #onEnded = () => {};
  #crash: unknown;

  constructor(
    private readonly settings: Settings,
    private readonly onProgress: (totals: Counts) => void,
  ) {
    const { target, baseline, timeoutMs } = settings;
    this.#target = target && new Server('target', target, timeoutMs);
    this.#baseline = baseline && new Server('baseline', baseline, timeoutMs);
    this.#checker = new AnswerChecker(settings, this.tally);
    this.#nameOf = operationNamer(settings.operations);
  }

  /** Why the run cannot go on. */
  get stopped(): string | undefined {
    if (this.#crash) return `The run failed: ${String(this.#crash)}`;
    if (this.settings.signal?.aborted) return 'The run was interrupted.';
    return this.#target?.down ?? this.#baseline?.down;
  }

  /** Resolves when there is room for the next entry. */
  async take(entry: SourceEntry, file: string): Promise<void> {
    this.isEmpty = false;
    if (entry.kind === 'service') this.#services.set(entry.name, entry);
    else if (entry.kind === 'other') this.tally.skip(entry.reason);
    else if (entry.kind === 'dropped') {
      this.#dropped.exchanges += entry.exchanges;
      this.#dropped.shadows += entry.shadows;
    } else if (entry.kind === 'unreadable') {
      if (++this.#unreadable <= 5)
        this.tally.warn(`${file}, ${entry.place}: ${entry.reason.replace(/\.?$/, '.')}`);
      this.tally.skip('the entry cannot be read');
    } else this.#exchange(entry);
    this.onProgress(this.tally.totals);
    await this.#until(this.settings.concurrency - 1);
  }

  async end(): Promise<void> {
    await this.#until(0);
    this.#target?.close();
    this.#baseline?.close();
    const { tally, settings } = this;
    const { exchanges, shadows } = this.#dropped;
    if (exchanges > 0)
      tally.warn(`Under load, the recording lost ${counted(exchanges, 'exchange')}.`);
    if (shadows > 0 && !settings.target)
      tally.warn(`Under load, the host dropped ${counted(shadows, 'shadow call')}.`);
    const { joinedLate } = this.#conversations;
    if (joinedLate > 0 && tally.totals.differing > 0) {
      tally.warn(
        `${counted(joinedLate, 'session')} began before the first call that was replayed. ` +
          'Calls that rest on earlier values may differ for that reason alone.',
      );
    }
    if (this.#hosts.size > 1) {
      tally.warn(
        `The calls were made to several hosts (${[...this.#hosts].join(', ')}). --recorded-host picks one.`,
      );
    }
    for (const each of this.stopped ? [] : [...(settings.only ?? []), ...settings.except]) {
      if (!this.#usedNames.has(each)) tally.warn(`No recorded operation is named ${each.text}.`);
    }
  }

  operations(): OperationReport[] {
    const recorded = [...this.#services.values()].flatMap(({ name: service, operations }) =>
      operations.map((each) => ({ ...each, service })),
    );
    return this.tally.operations([...recorded, ...this.settings.operations]);
  }

  async #until(mostUnderWay: number): Promise<void> {
    while (this.#underWay > mostUnderWay)
      await new Promise<void>((resolve) => (this.#onEnded = resolve));
  }

  #exchange(exchange: SourceExchange): void {
    const { recordedHost } = this.settings;
    const host = exchange.host?.toLowerCase();
    if (
      host &&
      recordedHost &&
      ![host, host.replace(/:\d+$/, '')].includes(recordedHost.toLowerCase())
    ) {
      return this.tally.skip('the call was made to another host');
    }
    const operation = this.#nameOf(exchange);
    if (!operation) return this.tally.skip('a page or a description, not a call');
    // A shadowed exchange has two lines: one to replay, and one with the shadow's result.
    if (this.#target ? exchange.repeated : exchange.shadowFollows) return;
    if (!this.#isChosen(operation))
      return this.tally.skip('the operation was not chosen', operation);
    if (!this.#target) return this.#shadowed(exchange, operation);

    const request =
      whyUnsent(exchange) ??
      whyUnreachable(exchange, this.settings) ??
      filledRequest(exchange.request, this.settings.fill);
    if (typeof request === 'string') return this.tally.skip(request, operation);
    if (host && this.#hosts.size < 10) this.#hosts.add(structuredClone(host));
    const step = this.#conversations.step(exchange);
    this.#underWay++;
    void this.#send(exchange, request, operation, step)
      .catch((error: unknown) => (this.#crash ??= error))
      .finally(() => {
        step.end();
        this.#underWay--;
        this.#onEnded();
      });
  }

  #isChosen({ name, service }: OperationName): boolean {
    const isAmong = (names: Settings['except']) => {
      const found = names.filter(
        ({ text, pattern }) =>
          pattern.test(name) || (text.includes('.') && pattern.test(`${service}.${name}`)),
      );
      for (const each of found) this.#usedNames.add(each);
      return found.length > 0;
    };
    const isLeftOut = isAmong(this.settings.except);
    return (!this.settings.only || isAmong(this.settings.only)) && !isLeftOut;
  }

  #shadowed(exchange: RecordedExchange, operation: OperationName): void {
    const { id, response, shadow } = exchange;
    if (!shadow)
      return this.tally.skip('there is no shadow result; give --target to replay', operation);
    const why =
      whyUncompared(exchange) ??
      (shadow.response && whyPartial(shadow.response, "the shadow's answer"));
    if (why) this.tally.skip(why, operation);
    else if (shadow.response) this.#checker.check(exchange, operation, shadow.response);
    else
      this.tally.fail(
        operation,
        id,
        response!.status,
        shadow.error ?? 'the handler gave no answer',
      );
  }

  async #send(
    exchange: RecordedExchange,
    request: RecordedRequest,
    operation: OperationName,
    step: ConversationStep,
  ): Promise<void> {
    await step.ready;
    const ask = async (server: Server | undefined) => {
      if (!server || this.stopped) return undefined;
      const answer = await server.send(prepareRequest(request, server, step, this.settings));
      if (typeof answer !== 'string') step.answered(server.role, answer.headers);
      return answer;
    };
    // One after the other, since the two may share a database.
    const baseline = await ask(this.#baseline);
    const actual = await ask(this.#target);
    if (actual === undefined) return;
    // It was still sent, since later calls may rest on it.
    const why = whyUncompared(exchange);
    if (why) this.tally.skip(`${why} (the request was sent)`, operation);
    else if (typeof actual === 'string')
      this.tally.fail(operation, exchange.id, exchange.response!.status, actual);
    else {
      if (typeof baseline === 'string')
        this.tally.warn(`The baseline gave no answer to ${operation.name}: ${baseline}.`);
      this.#checker.check(
        exchange,
        operation,
        actual,
        typeof baseline === 'object' ? baseline : undefined,
      );
    }
  }
}

function whyUnsent({ request, response, answeredBy }: RecordedExchange): string | undefined {
  if (answeredBy === 'samewire') return 'the old server gave no answer';
  if (response?.status === 401 && headerOf(response, 'www-authenticate'))
    return 'the answer was a challenge to authenticate';
  if (!/^[A-Z-]+$/.test(request.method) || request.method === 'CONNECT')
    return 'the request has no usable method';
  return whyPartial(request, 'the request');
}

/** A replay speaks HTTP, so a channel's SOAP message needs an HTTP endpoint in its place. */
function whyUnreachable({ transport, request }: RecordedExchange, { paths }: Settings) {
  if (!transport) return undefined;
  if (!/xml/.test(headerOf(request, 'content-type') ?? ''))
    return `it is no SOAP message, and came by ${transport}`;
  if (paths.some(([from]) => from.toLowerCase() === request.target.toLowerCase())) return undefined;
  return `it came by ${transport}; give --map-path ${request.target.slice(0, 200)}=PATH, with the path of an HTTP endpoint`;
}

function whyUncompared({ response, error }: RecordedExchange): string | undefined {
  if (error !== undefined)
    return `no whole answer was recorded: ${error.replace(/\.$/, '').slice(0, 200)}`;
  return response ? whyPartial(response, 'the answer') : 'no answer was recorded';
}

function whyPartial({ truncated, omitted }: RecordedMessage, what: string): string | undefined {
  if (truncated) return `only the start of ${what} was recorded`;
  return omitted && `the body of ${what} is missing: ${omitted.replace(/\.$/, '').slice(0, 200)}`;
}
