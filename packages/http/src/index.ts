export type { Endpoint } from './endpoint.js';
export { startHost, type Host } from './host.js';
export type { HostOptions } from './host-options.js';
export { hostSettingsOf, type HostSettings } from './host-settings.js';
export { runHost, type ListedHost } from './run-host.js';
export type { DrainOptions } from './stopping/drain.js';
export { readProcessSettings, type ProcessFlags } from './stopping/process-settings.js';
export { runServer, stopSignal } from './stopping/run-server.js';
export { messageOf, outliveStrayErrors } from './thrown-values.js';
export { limitsSchema, widestLimits, type Limits } from './limits.js';
export { send, writeHead, type Answer } from './send.js';
export { compileTrust, type ProxyTrust } from './caller-address.js';
export { parseContentType } from './content-type.js';
export { Cors, corsSchema, isPreflight, spelledOut, type CorsOptions } from './cors.js';
export { decodeText } from './decode-text.js';
export { Exchange, targetOf } from './exchange.js';
export { meantName } from './misspelling.js';
export { pathMatcher } from './match-path.js';
export {
  guardsOf,
  inspectorAt,
  shadowKey,
  type CookieSessionRouting,
  type Inspection,
  type Intent,
  type Routing,
  type ShadowHooks,
} from './routing.js';
export { withBusyStatus } from './overload/busy.js';
export { receiveBody } from './receive-body.js';
export { needsTransaction, type Call } from './call.js';
export { Dispatcher, UnexpectedFault } from './dispatcher.js';
export {
  endpointSchema,
  explainUnknownKeys,
  parseOptions,
  withMethods,
  type EndpointOptions,
  type EndpointSettings,
} from './endpoint-options.js';
export {
  flowedId,
  isTransactionHeader,
  isOurTransactionId,
  oneWayRefusal,
  transactionHeader,
} from './transaction-headers.js';
export { html, trusted, type Html } from './pages/html.js';
export { pageWriter } from './pages/page.js';
export type {
  ChannelRoutes,
  FramedRoute,
  ListeningPorts,
  WebSocketRoute,
} from './channels/routes.js';
export {
  checkSocketOptions,
  serveChannels,
  type ChannelHost,
  type ChannelOptions,
  type SocketOptions,
} from './channels/serve-channels.js';
export { upgradeAdmission, type AdmittedUpgrade } from './channels/upgrade-admission.js';
export { incomingStream, StreamFault } from './streams/incoming-stream.js';
export { requestStream } from './streams/request-stream.js';
export { answerStream, logBrokenStream } from './streams/streamed-calls.js';
export { inspectRequest } from './inspectors/inspect-exchange.js';
export {
  inspectorFailure,
  InspectorRun,
  type MessageInspector,
  type RequestOrigin,
} from './inspectors/inspector-run.js';
export type { HealthOptions } from './monitoring/health.js';
export { refusalFor } from './monitoring/watch-request.js';
export {
  type ChannelExchange,
  type Fate,
  reportExchange,
  watch,
  watchers,
} from './monitoring/watchers.js';
export {
  type MetricsOptions,
  type Monitor,
  type MonitorOptions,
  startMonitor,
} from './monitoring/monitor.js';
export { type MessageLogSettings, readLogLevel } from './monitoring/monitor-settings.js';
