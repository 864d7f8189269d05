import { headerOf, maxBodyBytes } from '../compare/read-body.js';
import { holdsStandIn } from '../compare/stand-in.js';
import type { RecordedService } from '../recording/entries.js';
import { cookiesOf } from '../redaction/cookie-tokens.js';
import { Redactor } from '../redaction/redactor.js';
import { counted, type Counts, type OperationReport } from '../report/report.js';
import { type OperationName, Tally } from '../report/tally.js';
import type { SourceEntry, SourceExchange } from '../sources/source-entry.js';
import { AnswerChecker } from './answer-checker.js';
import { Conversations, type ConversationStep } from './conversations.js';
import { operationNamer } from './name-operation.js';
import type { Settings } from './options.js';
import { PortedOperations } from './ported.js';
import { prepareRequest } from './prepare-request.js';
import { Server } from './send-request.js';
import { isMapped, whyPartial, whyUncompared, whyUnreachable, whyUnsent } from './skip-reasons.js';
import { type FilledRequest, SuppliedValues } from './supplied-values.js';
import { Survey } from './survey.js';
import { TcpTarget } from './tcp-target.js';

/** An exchange that is about to be sent. */
interface Sending {
  /** With its operation's name, however that was found. */
  readonly exchange: SourceExchange & { readonly operation: string };
  readonly operation: OperationName;
  /** The recording says that it was a call of an operation. */
  readonly isCall: boolean;
  readonly requests: { readonly target: FilledRequest; readonly baseline: FilledRequest };
  readonly step: ConversationStep;
  /** Where it goes in place of the target's HTTP port. */
  readonly tcp: TcpTarget | undefined;
}

/** One pass over recordings: it decides what becomes of each entry. */
export class Run {
  readonly tally = new Tally();
  readonly survey: Survey;
  isEmpty = true;
  readonly #target: Server | undefined;
  readonly #baseline: Server | undefined;
  readonly #checker: AnswerChecker;
  readonly #nameOf: ReturnType<typeof operationNamer>;
  readonly #conversations: Conversations;
  readonly #supplied: SuppliedValues;
  readonly #ported: PortedOperations | undefined;
  /** Takes the secrets out of what the report shows. */
  readonly #mask: Redactor;
  readonly #services = new Map<string, RecordedService>();
  readonly #hosts = new Set<string>();
  readonly #usedNames = new Set<object>();
  readonly #dropped = { exchanges: 0, shadows: 0 };
  #tcp: TcpTarget | undefined;
  #hasTcp = false;
  #unreadable = 0;
  #underWay = 0;
  /** The last request's answer has values that later ones need. */
  #isAwaited = false;
  #onEnded = () => {};
  #crash: unknown;

  constructor(
    private readonly settings: Settings,
    private readonly onProgress: (totals: Counts) => void,
  ) {
    const { target, baseline, timeoutMs } = settings;
    this.#target = target && new Server('target', target, timeoutMs);
    this.#baseline = baseline && new Server('baseline', baseline, timeoutMs);
    this.#ported = this.#target && new PortedOperations(this.#target);
    this.survey = new Survey(settings);
    this.#supplied = new SuppliedValues(settings, this.survey.signIns);
    this.#conversations = new Conversations(this.#supplied.cookie);
    const { redact, keep } = settings;
    this.#mask = new Redactor({ redact, keep, maxBodyBytes, mark: 'hidden' });
    this.#checker = new AnswerChecker(settings, this.tally, this.#mask);
    this.#nameOf = operationNamer(
      settings.operations,
      (exchange) => this.#mask.hide(exchange, [], []).request.target,
    );
  }

  /** Why the run cannot go on. */
  get stopped(): string | undefined {
    if (this.#crash) return `The run failed: ${String(this.#crash)}`;
    if (this.settings.signal?.aborted) return 'The run was interrupted.';
    return this.#target?.down ?? this.#baseline?.down;
  }

  /** Shows the survey an entry. Call it for all of them before `take`. */
  look(entry: SourceEntry): void {
    if (entry.kind !== 'exchange' || entry.repeated || entry.answeredBy === 'samewire') return;
    this.#hasTcp ||= entry.framing !== undefined && !isMapped(entry, this.settings);
    const operation = this.#nameOf(entry)?.name;
    if (operation !== undefined) this.survey.take({ ...entry, operation });
  }

  /** Call it after `look`. */
  async findTcpTarget(): Promise<void> {
    const { tcpTarget, timeoutMs } = this.settings;
    const asked = this.#hasTcp ? await this.#ported?.tcpOrigin() : undefined;
    const origin = tcpTarget ?? asked;
    if (origin) this.#tcp = new TcpTarget(new URL(origin), timeoutMs);
  }

  /** Whether an exchange is a call of one of these operations. */
  isAmong(names: Settings['except'], exchange: SourceExchange): boolean {
    const operation = this.#nameOf(exchange);
    return operation !== undefined && this.#isAmong(names, operation);
  }

  /** Resolves when no call is under way. */
  idle(): Promise<void> {
    return this.#until(0);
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
    await this.#until(this.#isAwaited ? 0 : this.settings.concurrency - 1);
    this.#isAwaited = false;
  }

  async end(): Promise<void> {
    await this.#until(0);
    await this.#tcp?.close();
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
    for (const each of this.survey.signIns.warnings()) tally.warn(each);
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
      // What was ported when it was recorded says nothing of a target today.
      operations.map(({ name, ported }) => ({ name, service, ...(!this.#target && { ported }) })),
    );
    const declared = [...recorded, ...this.settings.operations, ...(this.#ported?.declared ?? [])];
    return this.tally.operations(declared).map((each) => {
      const followed = this.survey.followed.paths.get(each.name);
      return followed ? { ...each, followed: [...followed] } : each;
    });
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
    if (!operation) return this.tally.skip('a page, not a call');
    // A shadowed exchange has two lines: one to replay, and one with the shadow's result.
    if (this.#target ? exchange.repeated : exchange.shadowFollows) return;
    if (!this.#isChosen(operation))
      return this.tally.skip('the operation was not chosen', operation);
    if (!this.#target) return this.#shadowed({ ...exchange, operation: operation.name }, operation);

    const isTcp = exchange.framing !== undefined && !isMapped(exchange, this.settings);
    const tcp = isTcp ? this.#tcp : undefined;
    const named = { ...exchange, operation: operation.name };
    const requests =
      whyUnsent(exchange) ??
      (tcp ? undefined : whyUnreachable(exchange, this.settings)) ??
      this.#filled(named);
    if (typeof requests === 'string') return this.tally.skip(requests, operation);
    if (host && this.#hosts.size < 10) this.#hosts.add(structuredClone(host));
    const step = this.#conversations.step(exchange);
    this.#underWay++;
    this.#isAwaited = this.survey.followed.paths.has(operation.name);
    const isCall =
      exchange.operation !== undefined || headerOf(exchange.request, 'soapaction') !== undefined;
    void this.#send({ exchange: named, operation, isCall, requests, step, tcp })
      .catch((error: unknown) => (this.#crash ??= error))
      .finally(() => {
        step.end();
        this.#underWay--;
        this.#onEnded();
      });
  }

  #filled(exchange: Sending['exchange']): Sending['requests'] | string {
    const { followed } = this.survey;
    const fill = (role: Server['role']) =>
      this.#supplied.fill(exchange, followed.replacer(role, exchange.operation));
    const target = fill('target');
    if (typeof target === 'string') return target;
    const credentials = headerOf(target.request, 'authorization') ?? '';
    const isGiven = this.settings.headers.some(([name]) => /^authorization$/i.test(name));
    if (exchange.response?.status === 401 && (isGiven || holdsStandIn(credentials)) && credentials)
      return 'the answer was a challenge to authenticate';
    const baseline = this.#baseline ? fill('baseline') : target;
    return { target, baseline: typeof baseline === 'string' ? target : baseline };
  }

  #isAmong(names: Settings['except'], { name, service }: OperationName): boolean {
    const found = names.filter(
      ({ text, pattern }) =>
        pattern.test(name) || (text.includes('.') && pattern.test(`${service}.${name}`)),
    );
    for (const each of found) this.#usedNames.add(each);
    return found.length > 0;
  }

  #isChosen(operation: OperationName): boolean {
    const { only, except } = this.settings;
    const isLeftOut = this.#isAmong(except, operation);
    return (!only || this.#isAmong(only, operation)) && !isLeftOut;
  }

  #missedPage({ response }: SourceExchange, operation: OperationName): void {
    this.tally.skip('a page of the old site, which the target does not serve', operation);
    for (const { name, value } of cookiesOf(response?.headers ?? [], 'set-cookie')) {
      if (/session/i.test(name) || !value.startsWith('redacted-') || this.#supplied.cookie(value))
        continue;
      this.tally.warn(
        `${operation.name} set the cookie ${name}, which later calls now lack. Give the target a ` +
          `--fallback, or give a valid cookie with --fill ${value}=VALUE.`,
      );
    }
  }

  #shadowed(exchange: SourceExchange, operation: OperationName): void {
    const { id, response, shadow } = exchange;
    if (!shadow)
      return this.tally.skip('there is no shadow result; give --target to replay', operation);
    const why =
      whyUncompared(exchange) ??
      (shadow.response && whyPartial(shadow.response, "the shadow's answer"));
    if (why) this.tally.skip(why, operation);
    else if (shadow.response) this.#checker.check({ exchange, operation, actual: shadow.response });
    else
      this.tally.fail(
        operation,
        id,
        response!.status,
        shadow.error ?? 'the handler gave no answer',
      );
  }

  async #send({ exchange, operation, isCall, requests, step, tcp }: Sending): Promise<void> {
    await step.ready;
    const { followed } = this.survey;
    const ask = async (server: Server | TcpTarget | undefined) => {
      if (!server || this.stopped) return undefined;
      const { request } = requests[server.role];
      const answer = await server.send(
        prepareRequest(request, server, step, this.settings),
        exchange,
      );
      if (typeof answer === 'string') return answer;
      step.answered(server.role, answer.headers);
      for (const token of followed.learn(server.role, exchange, answer)) this.#mask.remember(token);
      return answer;
    };
    // One after the other, since the two may share a database.
    const baseline = await ask(tcp ? undefined : this.#baseline);
    const actual = await ask(tcp ?? this.#target);
    if (actual === undefined) return;
    const isAnswer = typeof actual !== 'string';
    const answerer =
      isAnswer && (await this.#ported!.answerer(operation, isCall, actual, tcp !== undefined));
    if (answerer === 'none') return this.tally.notPorted(operation);
    if (answerer === 'nobody') return this.#missedPage(exchange, operation);
    if (answerer === 'old')
      return this.tally.skip('the target passed it to the old server', operation);
    // It was still sent, since later calls may rest on it.
    const why = whyUncompared(exchange);
    if (why) return this.tally.skip(`${why} (the request was sent)`, operation);
    if (!isAnswer)
      return this.tally.fail(operation, exchange.id, exchange.response!.status, actual);
    if (typeof baseline === 'string')
      this.tally.warn(`The baseline gave no answer to ${operation.name}: ${baseline}.`);
    this.#checker.check({
      ...{ exchange, operation, actual },
      baseline: typeof baseline === 'object' ? baseline : undefined,
      secrets: requests.target.secrets,
      withTargetIds: (recorded) => followed.expected(exchange, recorded),
    });
  }
}
