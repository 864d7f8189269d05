import { countCookieSessions, logHealth, tallies, type Watcher } from '@samewire/runtime';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

/** What `migration(…)` gives, as far as it is counted. */
export interface CountedMigration {
  counts(): {
    readonly old: number;
    readonly new: number;
    readonly failed: number;
    readonly shadow: object;
    readonly unrecorded: number;
  };
}

const buckets = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

let processRegistry: Registry | undefined;

/** Once a process, since its observers cannot be stopped. */
export function processMetrics(): Registry {
  if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
  return processRegistry;
}

/** Every label's value is a name from a contract or from this code, so callers can add no series. */
export function instruments(migration?: CountedMigration): {
  registry: Registry;
  watcher: Watcher;
} {
  const registry = new Registry();
  const described = (name: string, help: string, ...labelNames: string[]) => ({
    name: `samewire_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const byOperation = ['service', 'operation'];
  const calls = new Counter(
    described('calls_total', 'Calls that have ended.', ...byOperation, 'protocol', 'outcome'),
  );
  const durations = new Histogram({
    ...described('call_duration_seconds', 'From a read request to its answer.', ...byOperation),
    buckets,
  });
  const inFlight = new Gauge(described('calls_in_flight', 'Calls in progress.', ...byOperation));
  const refusals = new Counter(
    described('refusals_total', 'Requests that reached no operation.', 'service', 'reason'),
  );
  new Gauge({
    ...described('sessions', 'Sessions that this process holds.', 'kind'),
    collect() {
      this.set({ kind: 'channel' }, tallies.channelSessions);
      this.set({ kind: 'cookie' }, countCookieSessions());
    },
  });
  new Gauge({
    ...described('open_transactions', 'Transactions that have begun and not ended.'),
    collect() {
      this.set(tallies.openTransactions);
    },
  });

  /** A counter whose count is kept elsewhere. */
  const mirror = (name: string, help: string, label: string, read: () => object) =>
    new Counter({
      ...described(name, help, label),
      collect() {
        this.reset();
        for (const [value, count] of Object.entries(read())) this.inc({ [label]: value }, count);
      },
    });
  new Counter({
    ...described('lost_log_lines_total', 'Lines that the log could not take.'),
    collect() {
      this.reset();
      this.inc(logHealth.lostLines);
    },
  });
  if (migration) {
    mirror('migration_requests_total', 'Requests, by the side that answered.', 'side', () => {
      const { shadow: _shadow, unrecorded: _unrecorded, ...sides } = migration.counts();
      return sides;
    });
    mirror('shadow_calls_total', 'Shadow calls.', 'outcome', () => migration.counts().shadow);
    new Counter({
      ...described('unrecorded_total', 'Entries that a recording lost.'),
      collect() {
        this.reset();
        this.inc(migration.counts().unrecorded);
      },
    });
  }

  const watcher: Watcher = {
    call({ contract: { name: service }, operation, protocol }) {
      const labels = { service, operation };
      inFlight.inc(labels);
      return (outcome, seconds) => {
        inFlight.dec(labels);
        calls.inc({ service, operation, protocol, outcome });
        durations.observe(labels, seconds);
      };
    },
    refused: (service, reason) => refusals.inc({ service, reason }),
  };
  return { registry, watcher };
}
