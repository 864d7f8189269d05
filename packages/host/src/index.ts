export { startHost, type Host } from './host.js';
export type { HostOptions } from './host-options.js';
export { hostSettingsOf, type HostSettings } from './host-settings.js';
export { runHost, type ListedHost } from './run-host.js';
export type { DrainOptions } from './stopping/drain.js';
export { readProcessSettings, type ProcessFlags } from './stopping/process-settings.js';
export { runServer } from './stopping/run-server.js';
export {
  checkSocketOptions,
  serveChannels,
  type ChannelHost,
  type ChannelOptions,
  type SocketOptions,
} from './channels/serve-channels.js';
export type { HealthOptions } from './monitoring/health.js';
export {
  type MetricsOptions,
  type Monitor,
  type MonitorOptions,
  startMonitor,
} from './monitoring/monitor.js';
export { type MessageLogSettings, readLogLevel } from './monitoring/monitor-settings.js';
export { ownProcess } from './own-process.js';
export { setLocale, type LocaleOptions } from './locale.js';
