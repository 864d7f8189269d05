export type { Endpoint } from './endpoint.js';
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
} from './routing.js';
export { withBusyStatus } from './overload/busy.js';
export { receiveBody } from './receive-body.js';
export { type Call } from './call.js';
export { Dispatcher } from './dispatcher.js';
export {
  endpointSchema,
  explainUnknownKeys,
  parseOptions,
  withMethods,
  type EndpointOptions,
  type EndpointSettings,
} from './endpoint-options.js';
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
export { requestStream } from './streams/request-stream.js';
export { answerStream, logBrokenStream } from './streams/streamed-calls.js';
export { inspectRequest } from './inspectors/inspect-exchange.js';
export {
  inspectorFailure,
  InspectorRun,
  type MessageInspector,
  type RequestOrigin,
} from './inspectors/inspector-run.js';
export { type RequestWatcher } from './watch-request.js';
export {
  type ChannelExchange,
  incomingStream,
  isTransactionHeader,
  logError,
  messageOf,
  needsTransaction,
  oneWayRefusal,
  refusalFor,
  reportExchange,
  StreamFault,
  transactionHeader,
  UnexpectedFault,
  watchers,
} from '@samewire/runtime';
export { type CallRoute, checkService, type MessageRoute, type PageRoute, type Route } from './route.js';
