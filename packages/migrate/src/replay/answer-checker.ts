import {
  compareAnswers,
  compareInDetail,
  type CompareOptions,
} from '../compare/compare-answers.js';
import type { Difference } from '../compare/difference.js';
import { ListShapes } from '../compare/list-shapes.js';
import { formatPath, parsePathPattern, type PathPattern } from '../compare/member-path.js';
import { readBody } from '../compare/read-body.js';
import type { RecordedAnswer } from '../recording/entries.js';
import type { Redactor } from '../redaction/redactor.js';
import { preview, sideBySide } from '../report/side-by-side.js';
import type { OperationName, Tally } from '../report/tally.js';
import type { SourceExchange } from '../sources/source-entry.js';
import { isAnotherAnswer, Noise } from './noise.js';
import type { Settings } from './options.js';

/** A message log has the envelope, but not what the transport made of it. */
const unlogged = ['http:Content-Type', 'soap:Header.To'].map(parsePathPattern);
const faultStatus = parsePathPattern('http:status');
const mostOperations = 2000;

const inSecret: Difference = {
  ...{ path: 'http:body', steps: ['http:body'], kind: 'changed' },
  ...{ expected: '(hidden)', actual: '(hidden)', note: 'they differ in a secret' },
};

export interface Answers {
  readonly exchange: SourceExchange;
  readonly operation: OperationName;
  readonly actual: RecordedAnswer;
  readonly baseline?: RecordedAnswer | undefined;
  /** Those that were put into the request. */
  readonly secrets?: readonly string[];
  /** Gives the recorded answer with the ids that the target has handed out instead. */
  withTargetIds?(recorded: RecordedAnswer): RecordedAnswer;
}

/** Compares answers with the recorded ones, and tallies the result. */
export class AnswerChecker {
  readonly #lists = new ListShapes();
  readonly #noises = new Map<string, Noise>();

  constructor(
    private readonly settings: Settings,
    private readonly tally: Tally,
    private readonly mask: Redactor,
  ) {
    for (const { lists = [] } of settings.operations)
      for (const name of lists) this.#lists.declare(name);
  }

  check(answers: Answers): void {
    const { exchange, operation } = answers;
    const { id, time, level } = exchange;
    const recorded = exchange.response!;
    const isLogged = level === 'service' || exchange.transport !== undefined;
    const ignore = [
      ...this.settings.ignore,
      ...(isLogged ? unlogged : []),
      ...(isLogged && recorded.status === 500 ? [faultStatus] : []),
    ];
    const options: CompareOptions = {
      operation: operation.service ? `${operation.service}.${operation.name}` : operation.name,
      ignore,
      exact: this.settings.exact && !isLogged,
      headers: isLogged ? [] : this.settings.compareHeaders,
      lists: this.#lists,
    };
    if (isLogged && this.settings.exact) {
      this.tally.warn(
        'A message log does not hold the bytes that were sent, so its answers are compared by value.',
      );
    }

    const differs = (expected: RecordedAnswer) =>
      compareAnswers(expected, answers.actual, { ...options, maxDifferences: 1 }).length > 0;
    let own = recorded;
    let isDifferent = differs(own);
    if (isDifferent) own = answers.withTargetIds?.(recorded) ?? recorded;
    if (own !== recorded) isDifferent = differs(own);
    // A HAR file or a log has its tokens in the clear, and the mask must learn them all.
    if (!isDifferent && !answers.baseline && exchange.host === undefined)
      return this.tally.compared(operation, id, []);

    const given = this.settings.headers.map(([, value]) => value.replace(/^\w+ /, ''));
    const secrets = [...(answers.secrets ?? []), ...given];
    const hidden = this.mask.hide(
      exchange,
      [own, answers.actual, answers.baseline] as const,
      secrets,
    );
    const {
      request,
      answers: [expected, actual, baseline],
    } = hidden;
    if (!isDifferent && !baseline) return this.tally.compared(operation, id, []);
    let found = compareInDetail(expected, actual, options);
    if (isDifferent && found.differences.length === 0) found.differences.push(inSecret);
    if (!isDifferent) found.differences.length = 0;
    if (baseline) {
      const drift = compareAnswers(expected, baseline, { ...options, maxDifferences: 100_000 });
      if (!isAnotherAnswer(drift))
        found = this.#withoutNoise(found, drift, operation, (pattern) =>
          compareInDetail(expected, actual, { ...options, ignore: [...ignore, pattern] }),
        );
      else if (found.differences.length > 0 && actual.status === baseline.status) {
        return this.tally.skip('the baseline does not give the recorded answer either', operation);
      }
    }
    const { differences, marks, bodies } = found;
    this.tally.compared(operation, id, differences, () => ({
      exchange: id,
      time,
      requestLine: `${request.method} ${request.target}`.slice(0, 300),
      request: request.body.length > 0 ? preview(readBody(request)) : '',
      rows: bodies ? sideBySide(...bodies, marks) : [],
    }));
  }

  #withoutNoise(
    found: Found,
    drift: Difference[],
    operation: OperationName,
    compareWithout: (noise: PathPattern) => Found,
  ): Found {
    const key = `${operation.service} ${operation.name}`;
    const noise = this.#noises.get(key) ?? new Noise();
    if (this.#noises.size < mostOperations && !this.#noises.has(key))
      this.#noises.set(structuredClone(key), noise);
    for (const { steps } of drift) this.tally.noise(operation, formatPath(steps, true));
    const { isEmpty, pattern, excuses, changesForm } = noise.learn(drift);
    if (isEmpty || found.differences.length === 0) return found;
    const rest = compareWithout(pattern);
    const reshaped = found.differences.filter(changesForm);
    const differences = [...rest.differences.filter((each) => !excuses(each)), ...reshaped];
    return { ...(reshaped.length > 0 ? found : rest), differences };
  }
}

type Found = ReturnType<typeof compareInDetail>;
