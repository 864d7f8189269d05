export { accessFault, AccessFault, type Roles } from './calls/access.js';
export {
  isAuthorized,
  type AuthorizationRule,
  type Permission,
  type Permissions,
} from './calls/authorization.js';
export { BusyFault } from './calls/busy-fault.js';
export { CallContext } from './calls/call-context.js';
export { ChannelClosedError, type Callbacks } from './channels/callbacks.js';
export type { ChannelSession, OutgoingCallback } from './channels/channel.js';
export { openSession, type OpenChannelSession } from './channels/open-session.js';
export { Subscribers, type SubscribersOptions } from './channels/subscribers.js';
export {
  currentContext,
  optionalContext,
  type Context,
  type HeaderAttributes,
  type HttpDetails,
  type SoapDetails,
} from './context.js';
export type { Identity } from './identity.js';
export type { Handler, Handlers, HandlerSource, Interceptor, ResultOf } from './handler.js';
export { implement, type ServiceOptions } from './implement.js';
export type {
  BehaviorOptions,
  ConcurrencyMode,
  InstanceMode,
  Throttles,
} from './instances/behavior.js';
export { callOut, noteCaller } from './instances/turn.js';
export {
  type CallLogger,
  defaultLogger,
  logError,
  type Logger,
  type LogLevel,
  logLevels,
  setLogLevel,
} from './logging/logger.js';
export { mockHandlers } from './mock/mock-handlers.js';
export { sampleValue, sampleValues } from './mock/sample-value.js';
export { SessionManager } from './sessions/session-manager.js';
export { MemorySessionStore, type SessionStore } from './sessions/session-store.js';
export type { Session, SessionOpener, SessionValues } from './sessions/session.js';
export { countCookieSessions, tallies } from './monitoring/tallies.js';
export {
  packSession,
  unpackSession,
  updateSession,
  type CarriedSession,
} from './sharing/carried-session.js';
export { fannedOut } from './sharing/fan-out.js';
export { receivePublished } from './sharing/serve-fan-out.js';
export {
  placeInLineMs,
  refuseInWorker,
  setSharedState,
  sharedState,
  workerGroup,
  workerGroupVariable,
  type SharedState,
} from './sharing/shared-state.js';
export { ThrottledWarnings } from './logging/throttled-warnings.js';
export { traceSoapHeader } from './tracing/activity.js';
export { outgoingTrace, type OutgoingTrace } from './tracing/client-span.js';
export { childSpan, flushSpans, type OpenSpan } from './tracing/spans.js';
export { DryRun } from './transactions/dry-run.js';
export { suspendedTransactions } from './transactions/suspended-transactions.js';
export { transact } from './transactions/transact.js';
export { TransactionFault, transactionNamespace } from './transactions/transaction-fault.js';
export type { TransactionLog } from './transactions/transaction-log.js';
export { transactionScope, type ScopeOptions } from './transactions/transaction-scope.js';
export {
  currentTransaction,
  isIsolationLevel,
  Transaction,
  type TransactionResource,
  type TransactionSettings,
} from './transactions/transaction.js';
export { knownLengths, type ResultDelivery } from './streams/streamed-call.js';
export {
  cutOff,
  incomingStream,
  StreamFault,
  streamHooks,
  streamTooLarge,
} from './streams/incoming-stream.js';
export type { Call, CallOrigin, ShadowHooks } from './calls/call.js';
export { needsTransaction, runCall } from './calls/run-call.js';
export {
  EndpointReporter,
  type FaultWording,
  UnexpectedFault,
} from './logging/endpoint-reporter.js';
export { messageOf } from './logging/thrown-values.js';
export {
  type ChannelExchange,
  noteRefusal,
  refusalFor,
  type RefusalReason,
  reportExchange,
  type RequestOutcome,
  watch,
  type Watcher,
  watchers,
} from './monitoring/watchers.js';
export {
  isOurTransactionId,
  isTransactionHeader,
  oneWayRefusal,
  transactionHeader,
} from './transactions/transaction-headers.js';
export { invoke } from './calls/invoke.js';
export { logHealth } from './logging/log-output.js';
export { hasRoomFor, MessageHold, reserveRoom, smallMessageBytes } from './calls/message-budget.js';
export {
  type CookieOptions,
  type HttpRequest,
  type HttpResponse,
  type NamedValues,
  ResponseEnded,
  type UploadedFile,
  type WebParts,
} from './calls/web-parts.js';
export type { Service, TransactedCall, TransactionFlow } from './service.js';
