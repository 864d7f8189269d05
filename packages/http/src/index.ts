export type { Endpoint } from './endpoint.js';
export { logError, messageOf, outliveStrayErrors } from './thrown-values.js';
export { limitsSchema, widestLimits, type Limits } from './limits.js';
export { send, sendText, writeHead, type Answer } from './send.js';
export { compileTrust, hostTrustKey, proxiedCaller, type ProxyTrust } from './caller-address.js';
export { parseContentType } from './content-type.js';
export { Cors, corsSchema, isPreflight, spelledOut, type CorsOptions } from './cors.js';
export { decodeText } from './decode-text.js';
export { Exchange, targetOf } from './exchange.js';
export { isNear, meantName } from './misspelling.js';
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
export { routeKey } from './channels/routes.js';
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
export { refusalFor } from './watch-request.js';
export {
  type ChannelExchange,
  type Fate,
  reportExchange,
  watch,
  type Watcher,
  watchers,
} from './watchers.js';
