import { parseOptions, withMethods } from '@samewire/http';
import {
  defaultLogger,
  flushSpans,
  type LogLevel,
  logLevels,
  setLogLevel,
  watch,
  type Watcher,
} from '@samewire/runtime';
import { z } from 'zod';
import type { CountedMigration } from './instruments.js';
import type { StatusSource } from './status-source.js';

/** Where Prometheus can scrape the metrics. That port has no authentication. */
export interface MetricsOptions {
  /** Serves `/metrics` on a port of its own. 0 picks a free one. Without it, use `metrics()`. */
  readonly port?: number;
  /** By default 127.0.0.1, wherever the services listen. */
  readonly host?: string;
}

/** The options of `startMonitor()`. */
export interface MonitorOptions {
  /** Of the default logger. At `debug`, every call's end is logged. */
  readonly logLevel?: LogLevel;
  readonly metrics?: MetricsOptions;
  /** Its fallback and shadow counts join the metrics. */
  readonly migration?: CountedMigration;
  /** Adds a migration's status page to the metrics port, at `/status`. */
  readonly status?: StatusSource | undefined;
}

/** A running monitor, as `startMonitor()` returns it. */
export interface Monitor {
  /** Such as `http://127.0.0.1:9464/metrics`. */
  readonly metricsUrl: string | undefined;
  /** In Prometheus's text format. */
  metrics(): Promise<string>;
  /** Also has an OpenTelemetry SDK send the spans that it holds. */
  close(): Promise<void>;
}

const schema = z.strictObject({
  logLevel: z.enum(logLevels).optional(),
  metrics: z
    .strictObject({
      port: z.int().min(0).max(65535).optional(),
      host: z.string().min(1).default('127.0.0.1'),
    })
    .optional(),
  migration: withMethods<CountedMigration>('counts').optional(),
  status: withMethods<StatusSource>('counters', 'page').optional(),
});

const callLines: Watcher = {
  call: (context) => (outcome, seconds) => {
    const fields = { protocol: context.protocol, outcome, ms: Number((seconds * 1000).toFixed(3)) };
    context.log.debug(fields, `${context.operation} ended.`);
  },
  refused: (service, reason) => defaultLogger().debug?.({ service, reason }, 'Refused a request.'),
};

/**
 * Sets the log level and collects metrics for every endpoint in this process, including those in an
 * Express app of your own.
 *
 * @example
 * ```ts
 * const monitor = await startMonitor({ logLevel: 'debug', metrics: { port: 9464 } });
 * ```
 */
export async function startMonitor(options: MonitorOptions = {}): Promise<Monitor> {
  const {
    logLevel,
    metrics: wanted,
    migration,
    status,
  } = parseOptions(schema, 'the monitor', options);
  const metrics =
    wanted && (await (await import('./metrics.js')).startMetrics(wanted, migration, status));
  const before = logLevel && setLogLevel(logLevel);
  const unwatch = logLevel === 'debug' ? watch(callLines) : undefined;
  return {
    metricsUrl: metrics?.url,
    async metrics() {
      if (metrics) return metrics.text();
      throw new Error('This monitor has no metrics. Give startMonitor "metrics: {}".');
    },
    async close() {
      unwatch?.();
      if (before) setLogLevel(before);
      await metrics?.close();
      await flushSpans().catch((err: unknown) =>
        defaultLogger().warn({ err }, 'The last spans were not sent.'),
      );
    },
  };
}
