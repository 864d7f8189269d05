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
export {
  type Endpoint,
  type HttpEndpointOptions,
  type Limits,
  type MessageInspector,
  policyFiles,
  type PolicyFiles,
  type RequestOrigin,
  type SessionOptions,
} from '@samewire/http';
