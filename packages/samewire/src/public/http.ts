export {
  type ChannelHost,
  type ChannelOptions,
  type DrainOptions,
  type HealthOptions,
  type Host,
  type HostOptions,
  type MetricsOptions,
  type Monitor,
  type MonitorOptions,
  serveChannels,
  startHost,
  startMonitor,
} from '@samewire/host';
export type { Endpoint, Limits, MessageInspector, RequestOrigin } from '@samewire/http';
