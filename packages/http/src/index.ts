export type { Endpoint } from './endpoint.js';
export { limitsSchema, widestLimits, type Limits } from './options/limits.js';
export { replayMarks } from './replay-marks.js';
export { noCaching, send, sendText, writeHead, type Answer } from './response/send.js';
export {
  compileTrust,
  hostTrustKey,
  isLocalCaller,
  proxiedCaller,
  type ProxyTrust,
} from './request/caller-address.js';
export { parseContentType } from './request/content-type.js';
export {
  Cors,
  corsSchema,
  isPreflight,
  originSchema,
  spelledOut,
  type CorsOptions,
} from './browsers/cors.js';
export { decodeText } from './request/decode-text.js';
export { wcfTextProblem } from './request/wcf-text.js';
export { Exchange, targetOf } from './exchange.js';
export { isNear, meantName } from './options/misspelling.js';
export { pathMatcher } from './request/match-path.js';
export {
  guardsOf,
  inspectorAt,
  shadowKey,
  type Inspection,
  type Intent,
  type Routing,
} from './dispatch/routing.js';
export { withBusyStatus } from './overload/busy.js';
export { receiveBody } from './request/receive-body.js';
export { type Call } from './dispatch/call.js';
export { Dispatcher } from './dispatch/dispatcher.js';
export {
  endpointSchema,
  explainUnknownKeys,
  parseOptions,
  withMethods,
  type EndpointOptions,
  type EndpointSettings,
} from './options/endpoint-options.js';
export { html, trusted, type Html } from './pages/html.js';
export { pageWriter } from './pages/page.js';
export type {
  ChannelRoutes,
  FramedRoute,
  FramedRouting,
  ListeningPorts,
  WebSocketRoute,
} from './channels/routes.js';
export { routeKey } from './channels/routes.js';
export { upgradeAdmission, type AdmittedUpgrade } from './channels/upgrade-admission.js';
export { requestStream } from './request/request-stream.js';
export { answerStream, logBrokenStream } from './dispatch/streamed-calls.js';
export { inspectRequest } from './inspectors/inspect-exchange.js';
export {
  inspectorFailure,
  InspectorRun,
  type MessageInspector,
  type RequestOrigin,
} from './inspectors/inspector-run.js';
export { type RequestWatcher } from './dispatch/watch-request.js';
export { type CallRoute, checkService, type PageRoute, type Route } from './dispatch/route.js';
export { type InProcessCaller, inProcessKey } from './dispatch/in-process.js';
export {
  type HttpEndpointOptions,
  httpEndpointSchema,
  type SessionOptions,
} from './options/http-options.js';
export { CookieSessions } from './sessions/cookie-sessions.js';
export { type FormValues, parseForm, singleValue } from './request/form-values.js';
export { isProxyName, type ProxyDescription, proxyScript } from './browsers/proxy-script.js';
export { policyFiles, type PolicyFiles } from './browsers/policy-files.js';
