import type { Env } from '../variables.js';
import { type MessageLogSettings, readMonitorSettings } from './monitor-settings.js';
import { type Monitor, startMonitor } from './monitor.js';

/** Starts a message log. It lives in a package above this one, and loads only when asked for. */
export type MessageLogger = (settings: MessageLogSettings) => Promise<{ close(): Promise<void> }>;

type Shared = Pick<Monitor, 'metricsUrl' | 'close'>;

let shared: Promise<Shared> | undefined;
let users = 0;

/** What the environment asks for, once for all the hosts of a process. The last to stop closes it. */
export async function monitorProcess(env: Env, logMessages: MessageLogger): Promise<Shared> {
  const isFirst = users++ === 0;
  const { metricsUrl, close } = await (isFirst ? (shared = start(env, logMessages)) : shared!);
  return {
    metricsUrl: isFirst ? metricsUrl : undefined,
    close: async () => (--users === 0 ? close() : undefined),
  };
}

async function start(env: Env, logMessages: MessageLogger): Promise<Shared> {
  const { messageLog, ...options } = readMonitorSettings(env);
  const blame = (names: string) => (cause: Error) => {
    throw new Error(`${names}: ${cause.message}`, { cause });
  };
  const log = messageLog && (await logMessages(messageLog).catch(blame('MESSAGE_LOG')));
  const monitor = await startMonitor(options).catch(blame('METRICS_HOST and METRICS_PORT'));
  return {
    metricsUrl: monitor.metricsUrl,
    close: async () => void (await Promise.all([monitor.close(), log?.close()])),
  };
}
