import { createServer, type Server } from 'node:http';
import { type Answer, send, sendText } from '@samewire/http';
import { defaultLogger, logError, watch, workerGroup } from '@samewire/runtime';
import { AggregatorRegistry, Registry } from 'prom-client';
import { authority, listenOnPort } from '../channels/listen.js';
import { type CountedMigration, instruments, processMetrics } from './instruments.js';
import type { StatusSource } from './status-source.js';
import { shareMetrics } from './worker-metrics.js';

type Pages = Map<string, () => Promise<Answer>>;

/** Counts calls until it is closed. Only a process that asks for metrics loads this. */
export async function startMetrics(
  { host, port }: { readonly host: string; readonly port?: number },
  migration: CountedMigration | undefined,
  status: StatusSource | undefined,
) {
  const { registry: own, watcher } = instruments(migration);
  const registry = Registry.merge([own, processMetrics()]);
  const { text, counters } =
    workerGroup() === undefined
      ? { text: () => registry.metrics(), counters: async () => status?.counters() ?? [] }
      : ofAllWorkers(registry, status);
  const contentType = Registry.PROMETHEUS_CONTENT_TYPE;
  const pages: Pages = new Map([
    ['/metrics', async () => ({ status: 200, contentType, body: await text() })],
  ]);
  if (status) {
    pages.set('/status', async () => status.page(await counters()));
    pages.set('/', async () => ({ status: 302, headers: ['Location', 'status'] }));
    pages.set('/status/counters', async () => {
      const body = JSON.stringify({ version: 1, counters: await counters() });
      return { status: 200, contentType: 'application/json', body };
    });
  }
  const server = port === undefined ? undefined : metricsServer(pages);
  const actual =
    server &&
    (await listenOnPort(server, host, port!).catch((cause: Error) => {
      throw new Error(`The metrics cannot be served. ${cause.message}`, { cause });
    }));
  const unwatch = watch(watcher);
  return {
    url: actual === undefined ? undefined : `http://${authority(host, actual)}/metrics`,
    text,
    async close() {
      unwatch();
      if (!server) return;
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

/** Each worker keeps its own series: a sum would fall when one is replaced, and pass for a reset. */
function ofAllWorkers(registry: Registry, status: StatusSource | undefined) {
  const worker = String(process.pid);
  const report = async () => ({
    counters: status?.counters() ?? [],
    metrics: (await registry.getMetricsAsJSON()).map((metric) => ({
      ...metric,
      aggregator: 'first',
      values: metric.values.map((each) => ({ ...each, labels: { ...each.labels, worker } })),
    })),
  });
  const gather = shareMetrics(report) as () => Promise<Awaited<ReturnType<typeof report>>[]>;
  return {
    text: async () =>
      AggregatorRegistry.aggregate((await gather()).map((each) => each.metrics)).metrics(),
    counters: async () => (await gather()).flatMap((each) => each.counters),
  };
}

function metricsServer(pages: Pages): Server {
  return createServer(({ method, url = '' }, response) => {
    const page = pages.get(url.split('?', 1)[0]!);
    if (!page || (method !== 'GET' && method !== 'HEAD')) {
      const others = pages.has('/status') ? ' and /status' : '';
      return sendText(response, 404, `This port serves only GET /metrics${others}.\n`);
    }
    page().then(
      (answer) => send(response, answer),
      (error: unknown) => {
        logError(defaultLogger(), error, 'The metrics could not be gathered.');
        sendText(response, 500, 'The metrics could not be gathered.\n');
      },
    );
  });
}
