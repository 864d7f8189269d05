import { replayMarks } from '@samewire/http';
import { z } from 'zod';
import { bufferOf, headerOf, plainBytes } from '../compare/read-body.js';
import type { RecordedAnswer } from '../recording/entries.js';
import type { DeclaredOperation, OperationName } from '../report/tally.js';
import type { Server } from './send-request.js';

const listSchema = z.object({
  tcpPort: z.int().optional(),
  operations: z.array(z.object({ service: z.string(), name: z.string(), ported: z.boolean() })),
});

const isPage = (name: string) =>
  /^[A-Z]+ .*\.(?:aspx|ashx|axd|html?)$|^POST \/(?:.*\/)?(?:log|sign)-?[io]n$/i.test(name);

/** What the target says is ported. A server that is not Samewire says nothing. */
export class PortedOperations {
  readonly #listed = new Map<string, DeclaredOperation[]>();
  /** For a target on another machine, which only marks each answer. */
  readonly #seen = new Map<string, DeclaredOperation>();
  #tcpPort: number | undefined;
  #asked: Promise<void> | undefined;

  constructor(private readonly target: Server) {}

  get declared(): DeclaredOperation[] {
    return this.#listed.size > 0 ? [...this.#listed.values()].flat() : [...this.#seen.values()];
  }

  /** The net.tcp origin of a target on this machine. */
  async tcpOrigin(): Promise<string | undefined> {
    await (this.#asked ??= this.#ask());
    return this.#tcpPort ? `net.tcp://${this.target.url.hostname}:${this.#tcpPort}` : undefined;
  }

  /** Who gave this answer: a `handler`, no handler since there is `none`, or the `old` server anyway. `nobody` serves a page of the old site. */
  async answerer(
    operation: OperationName,
    isCall: boolean,
    answer: RecordedAnswer,
    isTcp: boolean,
  ): Promise<'handler' | 'none' | 'old' | 'nobody'> {
    const mark = headerOf(answer, replayMarks.header);
    if (mark === undefined && !isTcp) return 'handler';
    if (mark === 'lists') await (this.#asked ??= this.#ask());
    const named = this.#listed.get(operation.name) ?? [];
    const listed =
      named.find(({ service }) => service === operation.service) ??
      (named.every(({ ported }) => ported === named[0]!.ported) ? named[0] : undefined);
    const isPassed = headerOf(answer, replayMarks.passedHeader) !== undefined;
    if (!isCall && !listed && !isPassed && answer.status === 404 && isPage(operation.name))
      return 'nobody';
    const lacksHandler = answer.status >= 400 && plainBytes(answer).includes('has no handler yet.');
    const ported = listed?.ported ?? !(lacksHandler || (isPassed && isCall));
    if (isCall && this.#seen.size < 10_000)
      this.#seen.set(`${operation.service} ${operation.name}`, { ...operation, ported });
    return !ported ? 'none' : isPassed ? 'old' : 'handler';
  }

  async #ask(): Promise<void> {
    const answer = await this.target.send({
      method: 'GET',
      target: replayMarks.operationsPath,
      headers: [[replayMarks.header, '1']],
      body: new Uint8Array(),
    });
    if (typeof answer === 'string' || answer.status !== 200) return;
    if (headerOf(answer, replayMarks.header) !== 'lists') return;
    const { operations, tcpPort } = listSchema.parse(JSON.parse(bufferOf(answer.body).toString()));
    this.#tcpPort = tcpPort;
    for (const each of operations)
      this.#listed.set(each.name, [...(this.#listed.get(each.name) ?? []), each]);
  }
}
