import { createServer, type Server } from 'node:http';
import { send, sendText } from '@samewire/http';
import { defaultLogger, logError, watch, workerGroup } from '@samewire/runtime';
import { AggregatorRegistry, Registry } from 'prom-client';
import { authority, listenOnPort } from '../channels/listen.js';
import { type CountedMigration, instruments, processMetrics } from './instruments.js';
import { shareMetrics } from './worker-metrics.js';

/** Counts calls until it is closed. Only a process that asks for metrics loads this. */
export async function startMetrics(
  { host, port }: { readonly host: string; readonly port?: number },
  migration: CountedMigration | undefined,
) {
  const { registry: own, watcher } = instruments(migration);
  const registry = Registry.merge([own, processMetrics()]);
  const text = workerGroup() === undefined ? () => registry.metrics() : ofAllWorkers(registry);
  const server = port === undefined ? undefined : metricsServer(text);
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
function ofAllWorkers(registry: Registry): () => Promise<string> {
  const worker = String(process.pid);
  const gather = shareMetrics(async () =>
    (await registry.getMetricsAsJSON()).map((metric) => ({
      ...metric,
      aggregator: 'first',
      values: metric.values.map((each) => ({ ...each, labels: { ...each.labels, worker } })),
    })),
  );
  return async () => AggregatorRegistry.aggregate(await gather()).metrics();
}

function metricsServer(text: () => Promise<string>): Server {
  return createServer(({ method, url = '' }, response) => {
    if (url.split('?', 1)[0] !== '/metrics' || (method !== 'GET' && method !== 'HEAD')) {
      return sendText(response, 404, 'This port serves only GET /metrics.\n');
    }
    text().then(
      (body) =>
        send(response, { status: 200, contentType: Registry.PROMETHEUS_CONTENT_TYPE, body }),
      (error: unknown) => {
        logError(defaultLogger(), error, 'The metrics could not be gathered.');
        sendText(response, 500, 'The metrics could not be gathered.\n');
      },
    );
  });
}
