import { compareAnswers } from '../compare/compare-answers.js';
import { plainBytes } from '../compare/read-body.js';
import { operationNamer } from '../replay/name-operation.js';
import type { ReplayReport } from '../report/report.js';
import { openSource } from '../sources/open-source.js';
import { countCall, isServerError, noCounters, type OperationCounters } from './counters.js';

/** The traffic and the shadow results in a recording, a HAR file or a WCF message log. */
export async function recordedCounters(file: string): Promise<OperationCounters[]> {
  const all = new Map<string, OperationCounters>();
  const of = (service: string | undefined, name: string) => {
    const key = `${service} ${name}`;
    if (!all.has(key) && all.size < 20_000)
      all.set(key, structuredClone(noCounters(service, name)));
    return all.get(key) ?? noCounters(service, name);
  };
  const nameOf = operationNamer([], () => '');
  let listsOperations = false;
  for await (const entry of openSource(file)) {
    if (entry.kind === 'service') {
      listsOperations = true;
      for (const { name, ...routing } of entry.operations) of(entry.name, name).routing = routing;
    }
    if (entry.kind !== 'exchange' || (listsOperations && entry.operation === undefined)) continue;
    const operation = nameOf(entry);
    // Such names are those of pages and descriptions.
    if (!operation || /^\/|^[A-Z]+ $/.test(operation.name)) continue;
    const { response, shadow, error, duration, answeredBy, level, host } = entry;
    const counters = of(operation.service, operation.name);
    if (!entry.repeated) {
      // Samewire's own message log has a level and no host.
      const isNew =
        answeredBy === 'new' || (level !== undefined && host === undefined && !answeredBy);
      const isError =
        error !== undefined || (!!response && isServerError(response.status, plainBytes(response)));
      countCall(counters[isNew ? 'new' : 'old'], duration, isError);
    }
    if (!shadow || !response) continue;
    const options = { operation: operation.name, maxDifferences: 1 };
    const isSame =
      shadow.response && compareAnswers(response, shadow.response, options).length === 0;
    counters[isSame ? 'matching' : 'differing']++;
  }
  return [...all.values()];
}

/** The matches and differences of a replay. */
export function replayedCounters({ operations }: ReplayReport): OperationCounters[] {
  return operations
    .filter(({ name }) => !name.startsWith('/'))
    .map(({ service, name, matching, differing, failed, ported }) => ({
      ...noCounters(service, name),
      ...{ matching, differing: differing + failed },
      routing: ported === undefined ? undefined : { ported },
    }));
}
