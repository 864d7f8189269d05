// What `import … from 'samewire'` gives. Each package is also a subpath, such as `samewire/core`.
export * from '@samewire/core';
export {
  asmx,
  type AsmxOptions,
  type AsmxProtocols,
  type AsmxScriptOptions,
  type AsmxSessionOptions,
} from '@samewire/asmx';
export {
  BusyError,
  CallError,
  connect,
  ConnectionLostError,
  CookieJar,
  disconnect,
  InputError,
  isTypedFault,
  ProtocolError,
  TimeoutError,
  UnreachableError,
  type CallOptions,
  type Client,
  type ConnectOptions,
  type Credentials,
  type RetryOptions,
} from '@samewire/client';
export { formatXml, parseXml } from '@samewire/codecs';
export {
  serveChannels,
  type ChannelHost,
  type ChannelOptions,
  startHost,
  type Endpoint,
  type Host,
  type HostOptions,
  type Limits,
} from '@samewire/http';
export { rest, webHttp, type RestOptions, type WebHttpOptions } from '@samewire/rest';
export {
  AccessFault,
  BusyFault,
  callOut,
  ChannelClosedError,
  currentContext,
  currentTransaction,
  implement,
  MemorySessionStore,
  mockHandlers,
  Subscribers,
  TransactionFault,
  transactionScope,
  type Callbacks,
  type ChannelSession,
  type ConcurrencyMode,
  type Context,
  type Handler,
  type Handlers,
  type HeaderAttributes,
  type HttpDetails,
  type Identity,
  type InstanceMode,
  type Interceptor,
  type Logger,
  type Roles,
  type ScopeOptions,
  type Service,
  type ServiceOptions,
  type Session,
  type SessionStore,
  type SessionValues,
  type SoapDetails,
  type Throttles,
  type Transaction,
  type TransactionLog,
} from '@samewire/runtime';
export {
  anonymous,
  basic,
  bearer,
  clientCertificate,
  hashPassword,
  MemoryReplayCache,
  negotiate,
  usernameToken,
  userStore,
  type Authentication,
  type Authenticator,
  type PasswordValidator,
  type ReplayCache,
  type StoredUser,
  type TlsOptions,
  type User,
} from '@samewire/security';
export type { Binding, BindingOptions } from '@samewire/soap';
export {
  transactionCoordinator,
  type CoordinatorOptions,
  type TransactionCoordinator,
} from '@samewire/transactions';
export { wcf, type WcfEndpointOptions, type WcfOptions } from '@samewire/wcf';
export { ImportError, importWsdl, type ImportedDescription } from '@samewire/wsdl';
export {
  defineConfig,
  type Config,
  type EndpointConfig,
  type ServiceConfig,
} from './config/config.js';
