import { plainMessage } from '../compare/read-body.js';
import { isStandIn } from '../compare/stand-in.js';
import type { RecordedExchange } from '../recording/entries.js';
import { formatLine } from '../recording/line-format.js';
import { FollowedValues } from '../replay/followed-values.js';
import { valuesOf } from '../values/edit-message.js';
import { nameOf } from '../values/found-value.js';
import { namedExchanges } from './named-exchanges.js';

/** One recorded call, as a test case. */
export interface RecordedCase {
  /** Its inputs in a few words. */
  readonly title: string;
  /** The text of a recording that ends with the call, after those that it rests on. */
  readonly recording: string;
}

/** Calls of one operation with different inputs. If any failed, one of those is among them. */
export async function recordedCases(
  files: readonly string[],
  operation: string,
  most: number,
): Promise<RecordedCase[]> {
  const followed = new FollowedValues([]);
  /** By id: the exchanges that it took values from, and the one before it in its conversation. */
  const restsOn = new Map<string, string[]>();
  const lastOf = new Map<string | undefined, string>();
  const chosen = new Map<string, string>();
  let fault: [title: string, id: string] | undefined;
  for await (const exchange of namedExchanges(files)) {
    const { id, conversation, request, response, template } = exchange;
    const terms = { operation: exchange.operation, template, isAnswer: false };
    const values = valuesOf(plainMessage(request), terms);
    const before = conversation === undefined ? [] : (lastOf.get(conversation) ?? []);
    restsOn.set(id, [...followed.survey(exchange, () => values), before].flat());
    lastOf.set(conversation, id);
    if (exchange.operation !== operation) continue;
    const inputs = values
      .filter(
        ({ part, place, text }) =>
          part !== 'header' && place[0]![0] !== 'soap:Header' && !isStandIn(text),
      )
      .map((value) => `${nameOf(value)}=${value.text.slice(0, 30)}`);
    const failed = response!.status >= 400;
    const title = `${inputs.join(', ').slice(0, 100) || 'no input'}${failed ? ', which fails' : ''}`;
    if (failed) fault ??= [title, id];
    if (chosen.size < most && !chosen.has(title)) chosen.set(title, id);
  }
  const cases = [...chosen];
  if (fault && !chosen.has(fault[0]) && most > 1) cases[most - 1] = fault;

  const needs = cases.map(([, id]) => {
    const ids = new Set([id]);
    for (const each of ids) for (const earlier of restsOn.get(each) ?? []) ids.add(earlier);
    return ids;
  });
  const parts = cases.map((): RecordedExchange[] => []);
  for await (const exchange of namedExchanges(files)) {
    needs.forEach((ids, at) => ids.has(exchange.id) && parts[at]!.push(exchange));
  }
  return cases.map(([title], at) => ({ title, recording: parts[at]!.map(formatLine).join('') }));
}
