// The public API as released: what each subpath exports, then every declaration that those names
// lead to. `npm run api:record` writes this file at a release. Additions need no change here.

import type { CookieJar } from 'tough-cookie';
import type { DataSource } from 'typeorm';
import type { DataSourceOptions } from 'typeorm';
import type { Dispatcher } from 'undici';
import type { Duplex } from 'node:stream';
import type { EntitySchemaColumnOptions } from 'typeorm';
import type { IncomingMessage } from 'node:http';
import type { Server as HttpServer } from 'node:http';
import type { ServerResponse } from 'node:http';
import type { X509Certificate } from 'node:crypto';

declare module 'samewire' {
  export {
    AccessFault,
    BusyError,
    BusyFault,
    CallError,
    ChannelClosedError,
    ChannelStateError,
    ConnectionLostError,
    ContractError,
    CookieJar,
    DateTime,
    DateTimeOffset,
    Decimal,
    Fault,
    ImportError,
    InputError,
    MemoryReplayCache,
    MemorySessionStore,
    ProtocolError,
    Subscribers,
    TimeSpan,
    TimeoutError,
    TransactionFault,
    TypedFault,
    UnreachableError,
    anonymous,
    asmx,
    basic,
    bearer,
    callOut,
    channelOf,
    clientCertificate,
    connect,
    contract,
    currentContext,
    currentTransaction,
    dataSet,
    dataTable,
    defineConfig,
    diffContracts,
    disconnect,
    extensionData,
    formatXml,
    hashPassword,
    htmlReport,
    implement,
    importWsdl,
    isTypedFault,
    junitReport,
    logMessages,
    methodName,
    migration,
    mockHandlers,
    negotiate,
    operation,
    parseXml,
    rawOperation,
    readBytes,
    readRecording,
    replay,
    rest,
    rowsOf,
    serveChannels,
    shareThroughRedis,
    startHost,
    startMonitor,
    subset,
    t,
    tableOf,
    textReport,
    transactionCoordinator,
    transactionScope,
    type AnswerLimits,
    type ArrayType,
    type AsmxOptions,
    type AsmxProtocols,
    type AsmxScriptOptions,
    type AsmxSessionOptions,
    type Authentication,
    type Authenticator,
    type BasicOptions,
    type BearerOptions,
    type Binding,
    type BindingOptions,
    type ByteSource,
    type ByteStream,
    type CallLogger,
    type CallOptions,
    type CallbackHandlers,
    type CallbackOf,
    type Callbacks,
    type Cell,
    type Change,
    type ChannelHost,
    type ChannelOptions,
    type ChannelSession,
    type ChannelState,
    type ChoiceType,
    type Client,
    type ClientCertificateOptions,
    type ClientChannel,
    type ClientInspector,
    type ClientOptions,
    type CollectionOptions,
    type ColumnMapping,
    type ColumnType,
    type ConcurrencyMode,
    type Config,
    type ConnectOptions,
    type Context,
    type Contract,
    type ContractOptions,
    type CoordinatorOptions,
    type CorsOptions,
    type Credentials,
    type DataColumn,
    type DataContractCollectionOptions,
    type DataContractEnumOptions,
    type DataContractOptions,
    type DataContractRecordOptions,
    type DataContractTypeOptions,
    type DataKey,
    type DataMemberOptions,
    type DataRelation,
    type DataRow,
    type DataSet,
    type DataSetOptions,
    type DataSetType,
    type DataTable,
    type DataTableOptions,
    type DataTableType,
    type DateTimeKind,
    type DateTimeMode,
    type DateTimeParts,
    type DecimalSource,
    type Derivation,
    type DiffOptions,
    type DiffReport,
    type DiffSource,
    type Difference,
    type DrainOptions,
    type Endpoint,
    type EndpointConfig,
    type EnumMember,
    type EnumOptions,
    type EnumType,
    type ExtendedProperties,
    type FallbackOptions,
    type FaultCode,
    type FaultContract,
    type FaultDefinition,
    type FaultOf,
    type FaultOptions,
    type Field,
    type FieldMap,
    type FieldOptions,
    type FieldSource,
    type FieldSources,
    type ForeignKey,
    type ForeignKeyRule,
    type Handler,
    type Handlers,
    type HeaderAttributes,
    type HealthOptions,
    type Host,
    type HostOptions,
    type HttpDetails,
    type HttpHeaders,
    type HttpMethod,
    type Identity,
    type ImportOptions,
    type ImportWarning,
    type ImportedDescription,
    type Infer,
    type InferMember,
    type InputOf,
    type InspectedMessage,
    type InspectedReply,
    type InstanceMode,
    type Interceptor,
    type IsolationLevel,
    type Limits,
    type ListType,
    type LogLevel,
    type Logger,
    type MessageContractOptions,
    type MessageInspector,
    type MessageLog,
    type MessageLogOptions,
    type Method,
    type MetricsOptions,
    type MidpointRounding,
    type Migration,
    type MigrationCounts,
    type MigrationOptions,
    type Monitor,
    type MonitorOptions,
    type NegotiateOptions,
    type ObjectType,
    type ObjectValue,
    type Operation,
    type OperationDefinition,
    type OperationReport,
    type OperationTypes,
    type Operations,
    type PasswordValidator,
    type PrimitiveName,
    type PrimitiveType,
    type QName,
    type RawMessage,
    type ReconnectOptions,
    type RecordOptions,
    type RecordType,
    type RecordedAnswer,
    type RecordedExchange,
    type RecordedRequest,
    type RecordingEntry,
    type RedisOptions,
    type RedisSharing,
    type ReplayCache,
    type ReplayOptions,
    type ReplayReport,
    type RequestOrigin,
    type ResponseDetails,
    type RestOptions,
    type RetryOptions,
    type Roles,
    type RowState,
    type RowValues,
    type ScopeOptions,
    type ScriptOptions,
    type Service,
    type ServiceConfig,
    type ServiceOptions,
    type Session,
    type SessionMode,
    type SessionStore,
    type SessionValues,
    type ShadowOptions,
    type SimpleType,
    type SoapContractOptions,
    type SoapDetails,
    type SoapOperationOptions,
    type SoapStyle,
    type StoredUser,
    type SubscribersOptions,
    type Tagged,
    type Throttles,
    type TimeSpanParts,
    type TlsOptions,
    type Transaction,
    type TransactionCoordinator,
    type TransactionLog,
    type TransactionOptions,
    type Type,
    type TypeOptions,
    type Typed,
    type TypesOf,
    type UnreadableLine,
    type User,
    type UserFinder,
    type UserStoreOptions,
    type UsernameTokenOptions,
    type WcfContractOptions,
    type WcfEndpointOptions,
    type WcfFormat,
    type WcfOperationOptions,
    type WcfOptions,
    type WebHttpOptions,
    type WebOptions,
    type WebSocketOptions,
    type WithSources,
    type XmlAttribute,
    type XmlComment,
    type XmlElement,
    type XmlElementOptions,
    type XmlFieldOptions,
    type XmlInstruction,
    type XmlNode,
    type XmlRecordOptions,
    type XmlRole,
    type XmlText,
    type XmlType,
    type XmlTypeOptions,
    userStore,
    usernameToken,
    wcf,
    webHttp,
    webSocket,
    xmlAttribute,
    xmlChildren,
    xmlElement,
    xmlText,
  };
}

declare module 'samewire/asmx' {
  export {
    asmx,
    type AsmxOptions,
    type AsmxProtocols,
    type AsmxScriptOptions,
    type AsmxSessionOptions,
  };
}

declare module 'samewire/cli' {
  export { smokeChecks, type Smoke, type SmokeCheck, type SmokeOptions };
}

declare module 'samewire/client' {
  export {
    BusyError,
    CallError,
    ChannelStateError,
    ConnectionLostError,
    CookieJar,
    InputError,
    ProtocolError,
    TimeoutError,
    TransactionFault,
    UnreachableError,
    channelOf,
    connect,
    currentTransaction,
    disconnect,
    isTypedFault,
    methodName,
    transactionScope,
    type AnswerLimits,
    type CallOptions,
    type CallbackHandlers,
    type ChannelState,
    type Client,
    type ClientChannel,
    type ClientInspector,
    type ClientOptions,
    type ConnectOptions,
    type Credentials,
    type FaultOf,
    type HttpHeaders,
    type InputOf,
    type InspectedMessage,
    type InspectedReply,
    type Method,
    type ReconnectOptions,
    type ResponseDetails,
    type RetryOptions,
    type ScopeOptions,
  };
}

declare module 'samewire/cluster' {
  export { shareThroughRedis, type RedisOptions, type RedisSharing };
}

declare module 'samewire/codecs' {
  export { formatXml, parseXml };
}

declare module 'samewire/core' {
  export {
    ContractError,
    DateTime,
    DateTimeOffset,
    Decimal,
    Fault,
    TimeSpan,
    TypedFault,
    contract,
    dataSet,
    dataTable,
    extensionData,
    operation,
    rawOperation,
    readBytes,
    rowsOf,
    subset,
    t,
    tableOf,
    type ArrayType,
    type ByteSource,
    type ByteStream,
    type CallbackOf,
    type Cell,
    type ChoiceType,
    type CollectionOptions,
    type ColumnMapping,
    type ColumnType,
    type Contract,
    type ContractOptions,
    type DataColumn,
    type DataContractCollectionOptions,
    type DataContractEnumOptions,
    type DataContractOptions,
    type DataContractRecordOptions,
    type DataContractTypeOptions,
    type DataKey,
    type DataMemberOptions,
    type DataRelation,
    type DataRow,
    type DataSet,
    type DataSetOptions,
    type DataSetType,
    type DataTable,
    type DataTableOptions,
    type DataTableType,
    type DateTimeKind,
    type DateTimeMode,
    type DateTimeParts,
    type DecimalSource,
    type Derivation,
    type EnumMember,
    type EnumOptions,
    type EnumType,
    type ExtendedProperties,
    type FaultCode,
    type FaultContract,
    type FaultDefinition,
    type FaultOptions,
    type Field,
    type FieldMap,
    type FieldOptions,
    type FieldSource,
    type FieldSources,
    type ForeignKey,
    type ForeignKeyRule,
    type HttpMethod,
    type Infer,
    type InferMember,
    type IsolationLevel,
    type ListType,
    type MessageContractOptions,
    type MidpointRounding,
    type ObjectType,
    type ObjectValue,
    type Operation,
    type OperationDefinition,
    type OperationTypes,
    type Operations,
    type PrimitiveName,
    type PrimitiveType,
    type QName,
    type RawMessage,
    type RecordOptions,
    type RecordType,
    type RowState,
    type RowValues,
    type ScriptOptions,
    type SessionMode,
    type SimpleType,
    type SoapContractOptions,
    type SoapOperationOptions,
    type SoapStyle,
    type Tagged,
    type TimeSpanParts,
    type TransactionOptions,
    type Type,
    type TypeOptions,
    type Typed,
    type TypesOf,
    type WcfContractOptions,
    type WcfFormat,
    type WcfOperationOptions,
    type WebOptions,
    type WithSources,
    type XmlAttribute,
    type XmlComment,
    type XmlElement,
    type XmlElementOptions,
    type XmlFieldOptions,
    type XmlInstruction,
    type XmlNode,
    type XmlRecordOptions,
    type XmlRole,
    type XmlText,
    type XmlType,
    type XmlTypeOptions,
    xmlAttribute,
    xmlChildren,
    xmlElement,
    xmlText,
  };
}

declare module 'samewire/http' {
  export {
    serveChannels,
    startHost,
    startMonitor,
    type ChannelHost,
    type ChannelOptions,
    type DrainOptions,
    type Endpoint,
    type HealthOptions,
    type Host,
    type HostOptions,
    type Limits,
    type MessageInspector,
    type MetricsOptions,
    type Monitor,
    type MonitorOptions,
    type RequestOrigin,
  };
}

declare module 'samewire/migrate' {
  export {
    htmlReport,
    junitReport,
    logMessages,
    migration,
    readRecording,
    replay,
    textReport,
    type Difference,
    type FallbackOptions,
    type MessageLog,
    type MessageLogOptions,
    type Migration,
    type MigrationCounts,
    type MigrationOptions,
    type OperationReport,
    type RecordedAnswer,
    type RecordedExchange,
    type RecordedRequest,
    type RecordingEntry,
    type ReplayOptions,
    type ReplayReport,
    type ShadowOptions,
    type UnreadableLine,
  };
}

declare module 'samewire/rest' {
  export {
    rest,
    type CorsOptions,
    type RestOptions,
    type WebHttpOptions,
    type WebSocketOptions,
    webHttp,
    webSocket,
  };
}

declare module 'samewire/runtime' {
  export {
    AccessFault,
    BusyFault,
    ChannelClosedError,
    MemorySessionStore,
    Subscribers,
    TransactionFault,
    callOut,
    currentContext,
    currentTransaction,
    implement,
    mockHandlers,
    transactionScope,
    type CallLogger,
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
    type LogLevel,
    type Logger,
    type Roles,
    type ScopeOptions,
    type Service,
    type ServiceOptions,
    type Session,
    type SessionStore,
    type SessionValues,
    type SoapDetails,
    type SubscribersOptions,
    type Throttles,
    type Transaction,
    type TransactionLog,
  };
}

declare module 'samewire/security' {
  export {
    MemoryReplayCache,
    anonymous,
    basic,
    bearer,
    clientCertificate,
    hashPassword,
    negotiate,
    type Authentication,
    type Authenticator,
    type BasicOptions,
    type BearerOptions,
    type ClientCertificateOptions,
    type NegotiateOptions,
    type PasswordValidator,
    type ReplayCache,
    type StoredUser,
    type TlsOptions,
    type User,
    type UserFinder,
    type UserStoreOptions,
    type UsernameTokenOptions,
    userStore,
    usernameToken,
  };
}

declare module 'samewire/sql' {
  export {
    SqlError,
    column,
    fakeReader,
    fillDataSet,
    fillDataTable,
    openDatabase,
    recordingDatabase,
    roundTo,
    sql,
    type Argument,
    type ChangeFeed,
    type Change_2 as Change,
    type Column,
    type ColumnKey,
    type CommandOptions,
    type CommandResult,
    type DataReader,
    type DataRecord,
    type Database,
    type DatabaseOptions,
    type Dialect,
    type FakeResult,
    type FeedStatus,
    type FillOptions,
    type FollowOptions,
    type Follower,
    type OutputParameter,
    type OutputsOf,
    type Procedure,
    type ProcedureAnswer,
    type ProcedureArguments,
    type ProcedureCall,
    type ProcedureResult,
    type Procedures,
    type RecordedStatement,
    type RecordingOptions,
    type Row,
    type RowOf,
    type RowType,
    type Sql,
    type SqlErrorKind,
    type SqlType,
    type SqlTypeName,
    type SqlTypeText,
    type SqlValue,
    type TypedValue,
  };
}

declare module 'samewire/transactions' {
  export { transactionCoordinator, type CoordinatorOptions, type TransactionCoordinator };
}

declare module 'samewire/wcf' {
  export { type Binding, type BindingOptions, type WcfEndpointOptions, type WcfOptions, wcf };
}

declare module 'samewire/wsdl' {
  export {
    ImportError,
    diffContracts,
    importWsdl,
    type Change,
    type DiffOptions,
    type DiffReport,
    type DiffSource,
    type ImportOptions,
    type ImportWarning,
    type ImportedDescription,
  };
}

declare class AccessFault extends Fault {
  readonly name: string;
  constructor(caller: Identity | undefined, message?: string);
}

type AccessRule = readonly string[] | 'authenticated' | 'anyone';

declare function anonymous(): AnonymousAuthenticator;

interface AnonymousAuthenticator {
  readonly kind: 'anonymous';
}

interface Answer {
  readonly status: number;
  readonly contentType?: string;
  readonly body?: string | Uint8Array;
  readonly stream?: AnswerStream;
  readonly headers?: readonly string[];
}

interface AnswerLimits extends ReaderLimits {
  readonly maxMessageBytes: number;
  readonly maxStreamBytes: number;
  readonly streamIdleTimeoutMs: number;
}

interface AnswerStream {
  readonly chunks: OpenStream;
  readonly idleTimeoutMs: number;
  broken(error: unknown): void;
}

type AnyOptions = RecordOptions & { readonly base?: RecordType };

type Argument =
  | string
  | number
  | bigint
  | boolean
  | Uint8Array
  | Date
  | Decimal
  | DateTime
  | DateTimeOffset
  | TimeSpan
  | TypedValue
  | null;

interface ArrayType<Value = unknown>
  extends Typed<Value, Value | null>, TypeOptions<XmlTypeOptions, DataContractCollectionOptions> {
  readonly kind: 'array';
  readonly name?: string;
  readonly item: Field;
  readonly dictionary?: { readonly key: Field; readonly value: Field };
}

declare function asmx(path: string, service: Service, options?: AsmxOptions): Endpoint;

interface AsmxOptions extends EndpointOptions {
  readonly protocols?: AsmxProtocols;
  readonly script?: boolean | AsmxScriptOptions;
  readonly sessions?: AsmxSessionOptions;
  readonly understoodHeaders?: readonly QName[];
}

interface AsmxProtocols {
  readonly soap11?: boolean;
  readonly soap12?: boolean;
  readonly httpGet?: boolean;
  readonly httpPost?: boolean | 'localhost';
  readonly documentation?: boolean;
}

interface AsmxScriptOptions {
  readonly clrNamespace?: string;
  readonly typeNames?: Readonly<Record<string, string>>;
  readonly generateTypes?: readonly string[];
}

interface AsmxSessionOptions {
  readonly operations?: 'all' | readonly string[];
  readonly store?: SessionStore;
  readonly idleMinutes?: number;
  readonly cookieName?: string;
}

declare const asymmetric: (
  'RS256' | 'RS384' | 'RS512' | 'PS256' | 'PS384' | 'PS512' | 'ES256' | 'ES384' | 'ES512' | 'EdDSA'
)[];

type At<Kind> = { readonly kind: Kind; readonly path: string };

type Authentication = Authenticator | readonly Authenticator[];

type Authenticator =
  | BasicAuthenticator
  | BearerAuthenticator
  | CertificateAuthenticator
  | NegotiateAuthenticator
  | UsernameTokenAuthenticator
  | AnonymousAuthenticator;

declare function basic(options: BasicOptions): BasicAuthenticator;

interface BasicAuthenticator {
  readonly kind: 'basic';
  readonly realm: string;
  verify(name: string, password: string): Promise<Identity>;
}

interface BasicOptions {
  readonly users: PasswordValidator;
  readonly realm?: string;
}

declare function bearer(options: BearerOptions): BearerAuthenticator;

interface BearerAuthenticator {
  readonly kind: 'bearer';
  verify(token: string): Promise<Identity>;
}

interface BearerOptions {
  readonly issuer: string | readonly string[];
  readonly audience: string | readonly string[];
  readonly algorithms: readonly (typeof symmetric | typeof asymmetric)[number][];
  readonly publicKey?: KeySource;
  readonly jwks?: string | { readonly keys: readonly object[] };
  readonly secret?: string | Uint8Array;
  readonly maxClockSkewMs?: number;
  readonly identify?: Lookup<[claims: Claims]>;
}

interface BeginOptions extends RunOptions {
  readonly isolation: IsolationLevel;
  readonly schemaChange: boolean;
  readonly onAbort: (reason: string) => void;
}

interface Behavior {
  readonly instances: InstanceMode;
  readonly concurrency: ConcurrencyMode;
  readonly throttles: Throttles;
}

interface BehaviorOptions {
  readonly instances?: InstanceMode;
  readonly concurrency?: ConcurrencyMode;
  readonly throttles?: Partial<Throttles>;
}

type Binding = BindingOptions['kind'] | BindingOptions;

declare const bindingKinds: readonly [
  'basicHttp',
  'wsHttp',
  'custom',
  'wsDualHttp',
  'wsFederationHttp',
  'netHttp',
  'netTcp',
  'netNamedPipe',
  'netMsmq',
];

interface BindingOptions {
  readonly kind: (typeof bindingKinds)[number];
  readonly security?: (typeof securityModes)[number];
  readonly clientCredential?: (typeof clientCredentials)[number];
  readonly secureConversation?: boolean;
  readonly encoding?: 'text' | 'mtom' | 'binary';
  readonly transport?: Transport;
  readonly transferMode?: (typeof transferModes)[number];
  readonly webSockets?: 'whenDuplex' | 'always' | 'never';
  readonly idleTimeoutMs?: number;
  readonly soap?: SoapVersion['number'];
  readonly addressing?: 'none' | '1.0' | '2004-08';
  readonly requires?: readonly string[];
}

declare class BusyError extends CallError {
  readonly name = 'BusyError';
  readonly status: number;
  readonly retryAfterMs: number | undefined;
  constructor(details: Details<{ readonly status: number; readonly retryAfterMs?: number }>);
}

declare class BusyFault extends Fault {
  readonly name: string;
  constructor(reason: string);
  static is(value: unknown): value is BusyFault;
}

type ByteSource = ByteStream | Uint8Array | WebStream;

type ByteStream = AsyncIterable<Uint8Array>;

type CallbackHandlers<Of extends Contract> = [CallbackOf<Of>] extends [never]
  ? object
  : {
      readonly [Key in keyof Operations_2<Of> as string extends Key ? never : Key]: (
        input: TypesOf<Operations_2<Of>[Key]>['input'],
      ) => Returned<TypesOf<Operations_2<Of>[Key]>['result']>;
    };

type CallbackOf<Of extends Contract> = Of extends {
  readonly callback: infer Callback extends Contract;
}
  ? Callback
  : never;

type Callbacks<Of extends Contract> = {
  readonly [Key in keyof Of['operations']]: (
    ...input: Record<never, never> extends TypesOf<Of['operations'][Key]>['input']
      ? [input?: TypesOf<Of['operations'][Key]>['input']]
      : [input: TypesOf<Of['operations'][Key]>['input']]
  ) => Promise<TypesOf<Of['operations'][Key]>['result']>;
};

type CallbacksOf<Of extends Contract> = [CallbackOf<Of>] extends [never]
  ? unknown
  : Callbacks<CallbackOf<Of>>;

type Caller<Of extends Contract> = Pick<Context, 'channel' | 'log'> & {
  readonly callback: Callbacks<Of> | undefined;
};

declare abstract class CallError extends Error {
  readonly operation: string;
  readonly address: string;
  mayHaveRun: boolean;
  attempts: number;
  constructor(problem: string, { operation, address, mayHaveRun, cause }: Details);
}

interface CallErrorDetails {
  readonly operation: string;
  readonly address: string;
  readonly cause?: unknown;
}

type CallLogger = Required<Logger>;

interface CallOptions<Of extends Operation = Operation> {
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  readonly headers?: HttpHeaders;
  readonly soapHeaders?: Partial<TypesOf<Of>['requestHeaders']>;
  readonly soapHeaderAttributes?: {
    readonly [Key in keyof TypesOf<Of>['requestHeaders']]?: HeaderAttributes;
  };
  readonly extraSoapHeaders?: readonly XmlElement[];
  readonly onResponse?: (response: ResponseDetails<Of>) => void;
}

declare function callOut<Result>(work: () => Promise<Result>): Promise<Result>;

type Cell =
  | string
  | number
  | boolean
  | bigint
  | Decimal
  | DateTime
  | DateTimeOffset
  | TimeSpan
  | Uint8Array
  | Tagged
  | null;

interface CertificateAuthenticator {
  readonly kind: 'certificate';
  verify(certificate: X509Certificate): Promise<Identity>;
}

interface Change extends Verdict {
  readonly rule: DiffRule;
  readonly path: string;
  readonly description: string;
  readonly remedy: string;
  readonly effects: readonly Effect[];
  readonly operations: readonly string[];
}

interface Change_2 {
  readonly kind: 'insert' | 'update' | 'delete';
  readonly key: Row;
  readonly position: string;
}

declare class ChangeFeed {
  constructor(database: Database, engine: Engine, table: TableName, logger: Logger | undefined);
  status(): Promise<FeedStatus>;
  enable(): Promise<void>;
  disable(): Promise<void>;
  scripts(): Promise<{ enable: string; disable: string }>;
  position(): Promise<string>;
  follow(options: FollowOptions): Promise<Follower>;
  prune(olderThanMs: number): Promise<number>;
}

declare class ChannelClosedError extends Error {
  readonly name = 'ChannelClosedError';
  static is(value: unknown): value is ChannelClosedError;
}

interface ChannelHost {
  readonly tcpOrigin: string | undefined;
  close(): Promise<void>;
}

interface ChannelLimits {
  readonly maxMessageBytes: number;
  readonly receiveTimeoutMs: number;
}

declare function channelOf(client: object): ClientChannel;

interface ChannelOptions extends SocketOptions {
  readonly endpoints: readonly Endpoint[];
  readonly server?: HttpServer;
  readonly basePath?: string;
  readonly host?: string;
  readonly tls?: TlsOptions | undefined;
}

interface ChannelOptions_2<Of extends Contract = Contract> {
  readonly callbacks?: CallbackHandlers<Of>;
  readonly callbackConcurrency?: 'single' | 'multiple';
  readonly reconnect?: boolean | ReconnectOptions;
  onOpen?(client: Client<Of>, opening: { readonly reconnected: boolean }): unknown;
}

interface ChannelRoutes {
  readonly framed?: readonly FramedRoute[];
  readonly webSockets?: readonly WebSocketRoute[];
  listening?(ports: ListeningPorts): void;
}

interface ChannelSession {
  readonly id: string;
  readonly state: 'open' | 'closing' | 'closed';
  readonly identity: Identity | undefined;
  readonly remoteAddress: string | undefined;
  readonly items: Map<unknown, unknown>;
  readonly closed: Promise<void>;
  close(): void;
  abort(): void;
}

type ChannelState = 'created' | 'opening' | 'opened' | 'closing' | 'closed' | 'faulted';

declare class ChannelStateError extends CallError {
  readonly name = 'ChannelStateError';
  readonly state: ChannelState;
  constructor(problem: string, details: CallErrorDetails & { readonly state: ChannelState });
}

interface ChoiceType<Value = unknown> extends Typed<Value, Value | null> {
  readonly kind: 'choice';
  readonly alternatives: FieldMap;
}

type Chunk =
  | { readonly columns: readonly Column[] }
  | { readonly rows: readonly (readonly unknown[])[] }
  | { readonly outcome: Outcome };

type Chunks = AsyncGenerator<Chunk, void>;

type Claims = Readonly<Record<string, unknown>>;

type Client<Of extends Contract = Contract> = {
  readonly [Key in keyof Of['operations'] as Key extends 'then' ? '$then' : Key]: Method<
    Of['operations'][Key]
  >;
};

declare function clientCertificate(options: ClientCertificateOptions): CertificateAuthenticator;

interface ClientCertificateOptions {
  readonly issuers?: KeySource | readonly KeySource[];
  readonly thumbprints?: readonly string[];
  readonly identify?: Lookup<[certificate: X509Certificate]>;
}

interface ClientChannel {
  readonly state: ChannelState;
  readonly error: Error | undefined;
  readonly reconnecting: boolean;
  readonly sessionId: string | undefined;
  watch(listener: (state: ChannelState) => void): () => void;
  open(): Promise<void>;
  abort(): void;
}

declare const clientCredentials: readonly [
  'none',
  'basic',
  'certificate',
  'windows',
  'userName',
  'ntlm',
  'digest',
  'issuedToken',
];

interface ClientInspector<State = unknown> {
  beforeSendRequest?(
    request: InspectedMessage,
    call: { readonly operation: string; readonly address: string },
  ): State;
  afterReceiveReply?(reply: InspectedReply, state: State): void;
}

interface ClientOptions<Of extends Contract = Contract> extends ChannelOptions_2<Of> {
  readonly protocol?: 'asmx' | 'wcf' | 'rest' | 'webSocket';
  readonly soap?: '1.1' | '1.2';
  readonly binding?: Binding;
  readonly format?: WcfFormat;
  readonly prefix?: string;
  readonly credentials?: Credentials;
  readonly headers?: HttpHeaders | (() => HttpHeaders | PromiseLike<HttpHeaders>);
  readonly soapHeaders?: RequestHeadersOf<Of>;
  readonly extraSoapHeaders?: readonly XmlElement[];
  readonly understoodHeaders?: readonly QName[];
  readonly inspectors?: readonly ClientInspector[];
  readonly timeoutMs?: number;
  readonly retry?: RetryOptions | false;
  readonly limits?: Partial<AnswerLimits>;
  readonly reading?: ReadingMode;
  readonly onWarning?: (message: string) => void;
}

interface ClientTlsOptions extends KeyPairOptions {
  readonly ca?: KeySource;
}

interface CollectionOptions extends TypeOptions<XmlTypeOptions, DataContractCollectionOptions> {
  readonly name?: string;
}

declare function column(type: SqlTypeText, options?: ColumnOptions): EntitySchemaColumnOptions;

interface Column {
  readonly name: string;
  readonly type?: SqlType;
}

type ColumnKey = string | number;

type ColumnMapping = 'element' | 'attribute' | 'hidden' | 'text';

type ColumnOptions = Omit<
  EntitySchemaColumnOptions,
  'type' | 'precision' | 'scale' | 'transformer'
>;

declare class Columns {
  readonly list: readonly Column[];
  constructor(list: readonly Column[]);
  find(name: string): number | undefined;
  ordinal(key: ColumnKey): number;
  label(ordinal: number): string;
  read<Value>(cells: readonly unknown[], ordinal: number, as: (cell: unknown) => Value): Value;
  toObject(cells: readonly unknown[]): Row;
}

type ColumnType = Exclude<PrimitiveName, 'date' | 'time' | 'hexBinary' | 'qname'> | 'object';

type Command = Statement | ProcedureCall;

interface CommandOptions {
  readonly timeoutMs?: number;
}

interface CommandResult<Output = Row> {
  readonly rowsAffected: number;
  readonly output: Output;
  readonly returnValue: number;
}

type ConcurrencyMode = (typeof concurrencyModes)[number];

declare const concurrencyModes: readonly ['single', 'reentrant', 'multiple'];

interface Config<Of extends readonly Contract[] = readonly Contract[]> extends MonitorConfig {
  readonly host?: string;
  readonly port?: number;
  readonly tls?: TlsOptions;
  readonly tcp?: Partial<SocketOptions['tcp']>;
  readonly pipe?: SocketOptions['pipe'];
  readonly migration?: MigrationOptions;
  readonly services: { readonly [Index in keyof Of]: ServiceConfig<Of[Index]> };
}

declare function connect<Of extends Contract>(
  contract: Of,
  address: string | URL | Service,
  options?: NoInfer<ConnectOptions<Of>>,
): Client<Of>;

declare class ConnectionLostError extends CallError {
  readonly name = 'ConnectionLostError';
  readonly transient: boolean;
  constructor(details: CallErrorDetails & { readonly transient?: boolean; readonly why?: string });
}

interface ConnectOptions<Of extends Contract = Contract> extends ClientOptions<Of>, FramingOptions {
  readonly cookies?: boolean | CookieJar;
  readonly tls?: ClientTlsOptions;
  readonly identity?: Identity;
  readonly dispatcher?: Dispatcher;
  readonly transactions?: string | URL;
}

interface Context<Of extends Operation = Operation, Callback = unknown> {
  readonly contract: Contract;
  readonly operation: string;
  readonly protocol: string;
  readonly requestHeaders: TypesOf<Of>['requestHeaders'];
  readonly responseHeaders: TypesOf<Of>['responseHeaders'];
  readonly http: HttpDetails | undefined;
  readonly soap: SoapDetails | undefined;
  readonly session: Session;
  readonly channel: ChannelSession | undefined;
  readonly callback: Callback | undefined;
  readonly identity: Identity | undefined;
  readonly signal: AbortSignal;
  readonly items: Map<unknown, unknown>;
  readonly activityId: string;
  readonly log: CallLogger;
  fault<Name extends keyof TypesOf<Of>['faults'] & string>(
    name: Name,
    value: TypesOf<Of>['faults'][Name],
    message: string,
    options?: FaultOptions,
  ): TypedFault;
}

declare function contract<
  Ops extends Operations,
  Callback extends Contract,
  const Bases extends readonly Contract[] = [],
>(
  name: string,
  options: ContractOptions & { readonly callback: Callback; readonly extends?: Bases },
  operations: Ops,
): Contract<Flatten_2<Inherited<Bases> & Ops>> & { readonly callback: Callback };
declare function contract<Ops extends Operations, const Bases extends readonly Contract[]>(
  name: string,
  options: ContractOptions & { readonly extends: Bases },
  operations: Ops,
): Contract<Flatten_2<Inherited<Bases> & Ops>>;
declare function contract<Ops extends Operations>(
  name: string,
  options: ContractOptions,
  operations: Ops,
): Contract<Ops>;

interface Contract<Ops extends Operations = Operations> extends ContractOptions {
  readonly kind: 'contract';
  readonly name: string;
  readonly namespace: string;
  readonly knownTypes: readonly Type[];
  readonly declarations: readonly Field[];
  readonly callbackOwners?: Readonly<Record<string, Pick<Contract, 'name' | 'namespace'>>>;
  readonly operations: Ops;
}

declare class ContractError extends Error {
  readonly name = 'ContractError';
}

interface ContractOptions {
  readonly sessionMode?: SessionMode;
  readonly callback?: Contract;
  readonly namespace?: string;
  readonly doc?: string;
  readonly knownTypes?: readonly Type[];
  readonly declarations?: readonly FieldSource[];
  readonly soap?: SoapContractOptions;
  readonly wcf?: WcfContractOptions;
  readonly dataContract?: DataContractOptions;
}

interface CookieSessionRouting {
  readonly cookieName: string;
  readonly operations: ReadonlySet<string>;
  holds(id: string): Promise<boolean>;
}

interface CoordinatorOptions {
  readonly log: TransactionLog;
  readonly address?: string | (() => string);
  readonly path?: string;
  readonly isolation?: IsolationLevel;
  readonly limits?: Partial<TransactionLimits>;
  readonly authentication?: Authentication;
  readonly trustProxy?: string | readonly string[];
  readonly authorize?: (
    caller: HttpDetails,
    identity: Identity | undefined,
  ) => boolean | PromiseLike<boolean>;
  readonly cors?: CorsOptions;
  readonly logger?: Logger;
}

interface CorsOptions {
  readonly origins: readonly string[] | '*';
  readonly credentials?: boolean;
  readonly headers?: readonly string[];
  readonly exposedHeaders?: readonly string[];
  readonly maxAgeSeconds?: number;
}

interface CountedMigration {
  counts(): {
    readonly old: number;
    readonly new: number;
    readonly failed: number;
    readonly shadow: object;
    readonly unrecorded: number;
  };
}

interface Counts {
  matching: number;
  differing: number;
  failed: number;
  skipped: number;
}

type Credentials =
  | { readonly username: string; readonly password: string }
  | { readonly bearer: string | (() => string | PromiseLike<string>) };

declare function currentContext(): Context;

declare function currentTransaction(): Transaction | undefined;

declare class Cursor {
  constructor(start: (signal: AbortSignal) => Chunks);
  next(): Promise<Chunk | undefined>;
  spill(): Promise<void>;
  close(reason?: unknown): Promise<void>;
}

declare class Database {
  readonly dialect: Dialect;
  readonly name: string;
  constructor(engine: Engine, orm: Orm | undefined, options: DatabaseOptions);
  get orm(): DataSource;
  query(command: Sql | ProcedureCall, type?: undefined, options?: CommandOptions): Promise<Row[]>;
  query<Type extends RowType>(
    command: Sql | ProcedureCall,
    type: Type,
    options?: CommandOptions,
  ): Promise<RowOf<Type>[]>;
  scalar(command: Sql | ProcedureCall, options?: CommandOptions): Promise<SqlValue | undefined>;
  execute(command: Sql | ProcedureCall, options?: CommandOptions): Promise<number>;
  reader(command: Sql | ProcedureCall, options?: CommandOptions): Promise<DataReader>;
  procedure<Args extends ProcedureArguments>(
    name: string,
    args?: Args,
    options?: CommandOptions,
  ): Promise<ProcedureResult<OutputsOf<Args>>>;
  migrate(): Promise<string[]>;
  transactionLog(): Promise<TransactionLog>;
  changeFeed(...table: [name: string] | [schema: string, name: string]): ChangeFeed;
  close(): Promise<void>;
}

interface DatabaseOptions {
  readonly entities?: DataSourceOptions['entities'];
  readonly migrations?: DataSourceOptions['migrations'];
  readonly migrationsTable?: string;
  readonly transactionTable?: string;
  readonly procedures?: Procedures;
  readonly timeoutMs?: number;
  readonly logger?: Logger;
}

declare class DatabaseTransaction implements TransactionResource {
  schemaChange: boolean;
  constructor(driver: Driver, transaction: Transaction);
  open(command: Command, timeoutMs: number, streaming: boolean): Cursor;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

interface DataColumn {
  name: string;
  type: ColumnType;
  allowNull?: boolean;
  maxLength?: number;
  default?: Cell;
  autoIncrement?: boolean;
  autoIncrementSeed?: bigint;
  autoIncrementStep?: bigint;
  readOnly?: boolean;
  caption?: string;
  expression?: string;
  mapping?: ColumnMapping;
  dateTimeMode?: DateTimeMode;
  namespace?: string;
  prefix?: string;
  xsd?: string;
  clrType?: string;
  properties?: ExtendedProperties;
}

interface DataContractCollectionOptions extends DataContractTypeOptions {
  readonly isReference?: boolean;
  readonly itemName?: string;
  readonly keyName?: string;
  readonly valueName?: string;
}

interface DataContractEnumOptions<Member extends string = string> extends DataContractTypeOptions {
  readonly names?: Readonly<Partial<Record<Member, string>>>;
  readonly underlying?: 'sbyte' | 'byte' | 'short' | 'ushort' | 'int' | 'uint' | 'long' | 'ulong';
}

interface DataContractOptions {
  readonly clrNamespace?: string;
  readonly namespaces?: Readonly<Record<string, string>>;
}

interface DataContractRecordOptions extends DataContractTypeOptions {
  readonly isReference?: boolean;
  readonly extensionData?: boolean;
  readonly ordered?: boolean;
}

interface DataContractTypeOptions {
  readonly name?: string;
  readonly namespace?: string;
  readonly clrNamespace?: string;
}

interface DataKey {
  name?: string;
  columns: string[];
  primary?: boolean;
  properties?: ExtendedProperties;
}

interface DataMemberOptions {
  readonly name?: string;
  readonly namespace?: string;
  readonly order?: number;
  readonly isRequired?: boolean;
  readonly emitDefaultValue?: boolean;
}

declare class DataReader extends DataRecord implements AsyncIterable<DataRecord> {
  private constructor();
  static open(source: Source): Promise<DataReader>;
  read(): Promise<boolean>;
  nextResult(): Promise<boolean>;
  [Symbol.asyncIterator](): AsyncGenerator<DataRecord, void>;
  rows<Type extends RowType>(type: Type): AsyncGenerator<RowOf<Type>, void>;
  toArray(): Promise<Row[]>;
  toArray<Type extends RowType>(type: Type): Promise<RowOf<Type>[]>;
  finish(): Promise<CommandResult>;
  close(): Promise<void>;
}

declare class DataRecord {
  protected header: Columns;
  protected cells: readonly unknown[] | undefined;
  constructor(header: Columns, cells: readonly unknown[] | undefined);
  get columns(): readonly Column[];
  getOrdinal(name: string): number;
  isNull(key: ColumnKey): boolean;
  get(key: ColumnKey): SqlValue;
  getString(key: ColumnKey): string;
  getBoolean(key: ColumnKey): boolean;
  getInt(key: ColumnKey): number;
  getLong(key: ColumnKey): bigint;
  getDouble(key: ColumnKey): number;
  getDecimal(key: ColumnKey): Decimal;
  getDateTime(key: ColumnKey): DateTime;
  getDateTimeOffset(key: ColumnKey): DateTimeOffset;
  getTimeSpan(key: ColumnKey): TimeSpan;
  getGuid(key: ColumnKey): string;
  getBytes(key: ColumnKey): Uint8Array;
  toObject(): Row;
}

interface DataRelation {
  name: string;
  parentTable: string;
  parentColumns: string[];
  childTable: string;
  childColumns: string[];
  nested?: boolean;
  foreignKey?: ForeignKey | false;
  constraintOnly?: boolean;
  properties?: ExtendedProperties;
}

interface DataRow<Values extends object = RowValues> {
  state: RowState;
  values: Values;
  original?: Values;
  error?: string;
  columnErrors?: Record<string, string>;
}

declare function dataSet(
  name: string,
  tables?: readonly DataTable[],
  options?: DataSetOptions,
): DataSet;

interface DataSet {
  name: string;
  namespace: string;
  tables: DataTable[];
  relations: DataRelation[];
  prefix?: string;
  locale?: string;
  caseSensitive?: boolean;
  enforceConstraints?: boolean;
  properties?: ExtendedProperties;
}

type DataSetOptions = Partial<Omit<DataSet, 'name' | 'tables'>>;

interface DataSetType extends Typed<DataSet, DataSet | null> {
  readonly kind: 'dataSet';
  readonly schemaNamespace?: string;
  readonly schema?: DataSet;
}

declare function dataTable<Columns extends FieldSources>(
  name: string,
  columns: Columns,
  rows?: Iterable<InferRecord<NoInfer<Columns>>>,
  options?: DataTableOptions<keyof NoInfer<Columns> & string>,
): DataTable<InferRecord<Columns>>;
declare function dataTable(
  name: string,
  columns: readonly DataColumn[],
  rows?: Iterable<RowValues>,
  options?: DataTableOptions,
): DataTable;

interface DataTable<Values extends object = RowValues> {
  name: string;
  columns: DataColumn[];
  keys: DataKey[];
  rows: DataRow<Values>[];
  namespace?: string;
  locale?: string;
  caseSensitive?: boolean;
  prefix?: string;
  set?: { name?: string; locale?: string };
  global?: boolean;
  typeName?: string;
  properties?: ExtendedProperties;
}

interface DataTableOptions<Name extends string = string> extends Partial<
  Omit<DataTable, 'name' | 'columns' | 'keys' | 'rows'>
> {
  readonly primaryKey?: readonly Name[];
  readonly unique?: readonly (readonly Name[])[];
  readonly columns?: { readonly [Key in Name]?: Omit<DataColumn, 'name' | 'type'> };
  readonly state?: 'unchanged' | 'added';
}

interface DataTableType extends Typed<DataTable, DataTable | null> {
  readonly kind: 'dataTable';
}

declare class DateTime {
  static readonly minValue: DateTime;
  static readonly maxValue: DateTime;
  readonly clock: number;
  readonly subTicks: number;
  readonly kind: DateTimeKind;
  readonly offsetMinutes: number;
  private constructor();
  static is(value: unknown): value is DateTime;
  static parse(text: string): DateTime;
  static from(parts: DateTimeParts, kind?: DateTimeKind): DateTime;
  static fromDate(date: Date, kind?: DateTimeKind): DateTime;
  static fromTicks(ticks: bigint, kind?: DateTimeKind): DateTime;
  static now(): DateTime;
  static utcNow(): DateTime;
  get ticks(): bigint;
  get year(): number;
  get month(): number;
  get day(): number;
  get hour(): number;
  get minute(): number;
  get second(): number;
  get millisecond(): number;
  get dayOfWeek(): number;
  get dayOfYear(): number;
  get date(): DateTime;
  get timeOfDay(): TimeSpan;
  add(span: TimeSpan): DateTime;
  subtract(span: TimeSpan): DateTime;
  subtract(other: DateTime): TimeSpan;
  addYears(years: number): DateTime;
  addMonths(months: number): DateTime;
  addDays(days: number): DateTime;
  addHours(hours: number): DateTime;
  addMinutes(minutes: number): DateTime;
  addSeconds(seconds: number): DateTime;
  addMilliseconds(milliseconds: number): DateTime;
  addTicks(ticks: bigint | number): DateTime;
  withKind(kind: DateTimeKind): DateTime;
  toUtc(): DateTime;
  toLocal(): DateTime;
  toDate(): Date;
  compare(other: DateTime): -1 | 0 | 1;
  equals(other: DateTime): boolean;
  toString(): string;
  toJSON(): string;
  valueOf(): never;
  get [Symbol.toStringTag](): 'samewire.DateTime';
}

type DateTimeKind = 'unspecified' | 'utc' | 'local';

type DateTimeMode = 'unspecifiedLocal' | 'unspecified' | 'local' | 'utc';

declare class DateTimeOffset {
  static readonly minValue: DateTimeOffset;
  static readonly maxValue: DateTimeOffset;
  readonly dateTime: DateTime;
  readonly offsetMinutes: number;
  private constructor();
  static is(value: unknown): value is DateTimeOffset;
  static parse(text: string): DateTimeOffset;
  static from(parts: DateTimeParts, offset: TimeSpan | number): DateTimeOffset;
  static fromDateTime(value: DateTime, offset?: TimeSpan | number): DateTimeOffset;
  static fromDate(date: Date, offset?: TimeSpan | number): DateTimeOffset;
  static fromTicks(ticks: bigint, offset: TimeSpan | number): DateTimeOffset;
  static now(): DateTimeOffset;
  static utcNow(): DateTimeOffset;
  get offset(): TimeSpan;
  get utcDateTime(): DateTime;
  get localDateTime(): DateTime;
  get ticks(): bigint;
  get utcTicks(): bigint;
  get year(): number;
  get month(): number;
  get day(): number;
  get hour(): number;
  get minute(): number;
  get second(): number;
  get millisecond(): number;
  get dayOfWeek(): number;
  get dayOfYear(): number;
  get date(): DateTime;
  get timeOfDay(): TimeSpan;
  add(span: TimeSpan): DateTimeOffset;
  subtract(span: TimeSpan): DateTimeOffset;
  subtract(other: DateTimeOffset): TimeSpan;
  addYears(years: number): DateTimeOffset;
  addMonths(months: number): DateTimeOffset;
  addDays(days: number): DateTimeOffset;
  addHours(hours: number): DateTimeOffset;
  addMinutes(minutes: number): DateTimeOffset;
  addSeconds(seconds: number): DateTimeOffset;
  addMilliseconds(milliseconds: number): DateTimeOffset;
  addTicks(ticks: bigint | number): DateTimeOffset;
  toOffset(offset: TimeSpan | number): DateTimeOffset;
  toUtc(): DateTimeOffset;
  toLocal(): DateTimeOffset;
  toDate(): Date;
  compare(other: DateTimeOffset): -1 | 0 | 1;
  equals(other: DateTimeOffset): boolean;
  toString(): string;
  toJSON(): string;
  valueOf(): never;
  get [Symbol.toStringTag](): 'samewire.DateTimeOffset';
}

interface DateTimeParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: number;
  readonly millisecond?: number;
}

declare class Decimal {
  static readonly zero: Decimal;
  static readonly one: Decimal;
  static readonly minValue: Decimal;
  static readonly maxValue: Decimal;
  readonly text: string;
  private constructor();
  static is(value: unknown): value is Decimal;
  static from(source: DecimalSource): Decimal;
  static parse(text: string): Decimal;
  get scale(): number;
  get sign(): -1 | 0 | 1;
  add(other: DecimalSource): Decimal;
  subtract(other: DecimalSource): Decimal;
  multiply(other: DecimalSource): Decimal;
  divide(other: DecimalSource): Decimal;
  remainder(other: DecimalSource): Decimal;
  negate(): Decimal;
  abs(): Decimal;
  round(decimals?: number, midpoint?: MidpointRounding): Decimal;
  truncate(): Decimal;
  floor(): Decimal;
  ceiling(): Decimal;
  compare(other: DecimalSource): -1 | 0 | 1;
  equals(other: DecimalSource): boolean;
  toNumber(): number;
  toString(): string;
  toJSON(): string;
  valueOf(): never;
  get [Symbol.toStringTag](): 'samewire.Decimal';
}

type DecimalSource = Decimal | string | number | bigint;

interface DeclaredOperation extends OperationName {
  readonly ported?: boolean | undefined;
}

declare function defineConfig<Of extends readonly Contract[]>(config: Config<Of>): Config<Of>;

interface Derivation extends TypeOptions {
  readonly name: string;
  readonly base?: SimpleType;
  readonly facets?: readonly (readonly [name: string, value: string])[];
  readonly union?: readonly SimpleType[];
}

type DerivationOptions = Omit<Derivation, 'name' | 'base' | 'union'>;

type Details<More = unknown> = CallErrorDetails & { readonly mayHaveRun: boolean } & More;

type Dialect = 'mssql' | 'sqlite';

interface DiffConfig {
  readonly services: readonly {
    readonly contract: Contract;
    readonly endpoints: readonly DiffEndpoint[];
  }[];
}

declare function diffContracts(
  oldSource: DiffSource,
  newSource: DiffSource,
  options?: DiffOptions,
): DiffReport;

interface DiffEndpoint extends WebHttpSetting {
  readonly kind: 'asmx' | 'wcf' | 'rest' | 'webHttp' | 'webSocket';
  readonly path: string;
  readonly protocols?: {
    readonly soap11?: boolean;
    readonly soap12?: boolean;
    readonly httpGet?: boolean;
    readonly httpPost?: boolean | 'localhost';
  };
  readonly script?: boolean | object;
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly endpoints?: readonly {
    readonly address?: string;
    readonly binding: Binding | 'mex';
    readonly contract?: string | Contract;
  }[];
}

interface Difference {
  readonly path: string;
  readonly steps: readonly Step[];
  readonly kind: 'changed' | 'missing' | 'added' | 'moved';
  readonly expected: string;
  readonly actual: string;
  readonly note?: string;
}

type DiffFormat = (typeof diffFormats)[number];

declare const diffFormats: readonly [
  'xmlSerializer',
  'dataContract',
  'dataContractJson',
  'scriptJson',
  'plainJson',
  'httpForm',
];

interface DiffOptions {
  readonly formats?: readonly DiffFormat[];
  readonly contracts?: readonly string[];
  readonly ordered?: 'clients' | 'all';
}

interface DiffReport {
  readonly grade: Grade;
  readonly formats: readonly DiffFormat[];
  readonly changes: readonly Change[];
}

type DiffRule = keyof typeof remedies;

type DiffSource = Contract | readonly Contract[] | ImportedDescription | DiffConfig;

type Direction = 'toContract' | 'fromContract';

type Direction_2 = 'request' | 'response';

declare function disconnect(client: object): Promise<void>;

interface DrainOptions {
  readonly graceMs?: number;
  readonly delayMs?: number;
  readonly lingerMs?: number;
}

interface Driver {
  readonly dialect: Dialect;
  readonly key: unknown;
  readonly name: string;
  readonly timeoutMs: number;
  run(command: Command, options: RunOptions): Chunks;
  begin(options: BeginOptions): Promise<Session_2>;
  needsWriteLock(command?: Command): boolean;
  close(): Promise<void>;
}

interface Effect extends Verdict {
  readonly format?: DiffFormat;
  readonly direction: Direction_2;
}

interface Endpoint {
  (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  readonly path: string;
  readonly limits: Limits;
  readonly routing?: Routing;
  readonly channels?: ChannelRoutes | undefined;
}

interface EndpointBase {
  readonly limits: ChannelLimits;
  readonly upgrade?: StreamUpgrade | undefined;
  accepts(contentType: string): boolean;
  admit?(socket: Duplex): Promise<void>;
}

type EndpointConfig = Needs &
  (
    | (At<'asmx'> & AsmxOptions)
    | (At<'wcf'> & WcfOptions)
    | (At<'rest'> & RestOptions)
    | (At<'webHttp'> & WebHttpOptions)
    | (At<'webSocket'> & WebSocketOptions)
  );

interface EndpointOptions {
  readonly authentication?: Authentication;
  readonly requireTls?: boolean;
  readonly reading?: 'default' | 'lenient' | 'strict';
  readonly includeErrorDetail?: boolean;
  readonly limits?: Partial<Limits>;
  readonly trustProxy?: string | readonly string[];
  readonly publicUrl?: string;
  readonly inspectors?: readonly MessageInspector[];
  readonly logger?: Logger;
}

declare class Engine {
  readonly driver: Driver;
  readonly closers: Set<() => void>;
  constructor(driver: Driver);
  get closed(): boolean;
  open(
    command: Command,
    transaction: Transaction | undefined,
    options?: OpenOptions,
  ): Promise<Source>;
  openApart(command: Command, timeoutMs?: number): Source;
  enlist(transaction: Transaction): Promise<DatabaseTransaction>;
  close(): Promise<void>;
}

declare function enumeration<const Name extends string, const Member extends string>(
  name: Name,
  members: readonly Member[],
  options?: EnumOptions<NoInfer<Member>>,
): EnumType<Member> & { readonly name: Name };

interface EnumMember {
  readonly name: string;
  readonly value: bigint;
  readonly xmlName: string;
}

interface EnumOptions<Member extends string> extends TypeOptions<
  XmlEnumOptions<Member>,
  DataContractEnumOptions<Member>
> {
  readonly values?: Readonly<Partial<Record<Member, number | bigint>>>;
}

interface EnumType<Value = unknown>
  extends Typed<Value>, TypeOptions<XmlEnumTypeOptions, DataContractEnumOptions> {
  readonly kind: 'enum';
  readonly name: string;
  readonly members: readonly EnumMember[];
  readonly flags: boolean;
}

interface Example {
  readonly exchange: string;
  readonly time: string;
  readonly requestLine: string;
  readonly request: string;
  readonly rows: readonly Row_2[];
}

type ExtendedProperties = Record<string, string>;

declare const extensionData: unique symbol;

type Factory = (context: Context) => object | PromiseLike<object>;

declare function fakeReader(...results: readonly FakeResult[]): Promise<DataReader>;

type FakeResult =
  | readonly object[]
  | { readonly columns: readonly string[]; readonly rows: readonly (readonly unknown[])[] };

interface FallbackOptions {
  readonly url: string;
  readonly host?: string;
  readonly timeoutMs?: number;
  readonly connectTimeoutMs?: number;
  readonly idleMs?: number;
  readonly maxCalls?: number;
  readonly forwardedHeaders?: boolean;
  readonly otherPaths?: boolean;
  readonly keepSessions?: boolean;
  readonly ca?: string | Buffer;
}

declare class Fault extends Error {
  readonly name: string;
  readonly code: FaultCode | QName;
  readonly subcodes: readonly QName[];
  readonly actor: string | undefined;
  readonly role: string | undefined;
  readonly detail: readonly XmlNode[] | undefined;
  readonly status: number | undefined;
  constructor(message: string, options?: FaultOptions);
  static is(value: unknown): value is Fault;
}

type FaultCode = 'Client' | 'Server' | 'MustUnderstand' | 'VersionMismatch';

interface FaultContract extends FaultDefinition<Field> {
  readonly kind: 'fault';
}

interface FaultDefinition<Detail extends FieldSource = FieldSource> extends Partial<QName> {
  readonly detail: Detail;
  readonly elementName?: string;
  readonly action?: string;
}

type FaultOf<
  Of extends Operation,
  Name extends keyof Faults<Of> & string = keyof Faults<Of> & string,
> = { [Key in Name]: TypedFault<Key, Faults<Of>[Key]> }[Name];

interface FaultOptions {
  readonly code?: FaultCode | QName;
  readonly subcodes?: readonly QName[];
  readonly actor?: string;
  readonly role?: string;
  readonly detail?: XmlNode | readonly XmlNode[];
  readonly status?: number;
  readonly cause?: unknown;
}

type Faults<Of extends Operation> = TypesOf<Of>['faults'];

type FaultSources = Readonly<Record<string, FieldSource | FaultDefinition>>;

type FeedStatus = 'enabled' | 'disabled' | 'broken';

interface Field<Value = unknown, Member = Value> extends Typed<Value, Member> {
  readonly kind: 'field';
  readonly type: Type;
  readonly role: XmlRole;
  readonly nullable: boolean;
  readonly optional: boolean;
  readonly required: boolean;
  readonly repeated: boolean;
  readonly default?: unknown;
  readonly knownTypes: readonly Type[];
  readonly parameter?: string;
  readonly doc?: string;
  readonly xml: XmlFieldOptions;
  readonly dataContract?: DataMemberOptions;
  readonly surrogate?: Surrogate<never, never>;
}

type FieldMap = ReadonlyMap<string, Field>;

interface FieldOptions<Value = unknown> {
  readonly default?: Value;
  readonly parameter?: string;
  readonly doc?: string;
  readonly xml?: XmlFieldOptions;
  readonly dataContract?: DataMemberOptions;
}

type FieldSource = Type | Field;

type FieldSources = Readonly<Record<string, FieldSource>>;

declare function fillDataSet(reader: DataReader, options?: FillOptions): Promise<DataSet>;

declare function fillDataTable(reader: DataReader, name?: string): Promise<DataTable>;

interface FillOptions {
  readonly name?: string;
  readonly tables?: readonly string[];
}

interface Finding {
  readonly path: string;
  readonly kind: Difference['kind'];
  count: number;
  readonly samples: Sample[];
}

declare function flags<const Name extends string, const Member extends string>(
  name: Name,
  members: readonly Member[],
  options?: EnumOptions<NoInfer<Member>>,
): EnumType<Member[]> & { readonly name: Name };

type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

type Flatten_2<T> = { [Key in keyof T]: T[Key] } & {};

interface Follower {
  readonly position: string;
  close(): void;
}

interface FollowOptions {
  readonly from?: string | undefined;
  onChanges(changes: readonly Change_2[], position: string): unknown;
  onMissed(position: string, reason: string): unknown;
  onError?(error: unknown): void;
  readonly intervalMs?: number;
  readonly retentionMs?: number;
}

interface ForeignKey {
  name?: string;
  updateRule?: ForeignKeyRule;
  deleteRule?: ForeignKeyRule;
  acceptRejectRule?: 'None' | 'Cascade';
}

type ForeignKeyRule = 'Cascade' | 'None' | 'SetNull' | 'SetDefault';

declare function formatXml(node: XmlNode): string;

interface FramedRoute {
  readonly transport: 'tcp' | 'pipe';
  readonly path: string;
  readonly endpoint: FramingEndpoint;
  readonly tls?: { readonly clientCertificates: boolean } | undefined;
}

type FramingEndpoint = SessionEndpoint | StreamedEndpoint;

interface FramingOptions {
  readonly pipe?: string;
  readonly dnsIdentity?: string;
}

type Grade = 'safe' | 'code' | 'wire';

type Guards = ReadonlyMap<string, ReadonlySet<string> | 'authenticated'>;

type Handler<Of extends Operation = Operation, Callback = unknown> = (
  input: TypesOf<Of>['input'],
  context: Context<Of, Callback>,
) =>
  | WithSources<TypesOf<Of>['result']>
  | Promise<WithSources<TypesOf<Of>['result']>>
  | PromiseLike<WithSources<TypesOf<Of>['result']>>;

type Handlers<Of extends Contract> = {
  [Name in keyof Of['operations']]: Handler<Of['operations'][Name], CallbacksOf<Of>>;
};

type HandlerSource<Of extends Contract> =
  | Partial<Handlers<Of>>
  | ((context: Context) => Partial<Handlers<Of>> | PromiseLike<Partial<Handlers<Of>>>);

declare function hashPassword(
  password: string,
  { cost }?: { cost?: number | undefined },
): Promise<string>;

interface HeaderAttributes {
  mustUnderstand?: boolean;
  actor?: string;
  relay?: boolean;
}

interface HealthOptions {
  readonly livePath?: string;
  readonly readyPath?: string;
  readonly checks?: Readonly<Record<string, () => unknown>>;
  readonly timeoutMs?: number;
}

interface Host {
  readonly origin: string;
  readonly tcpOrigin?: string | undefined;
  close(): Promise<void>;
  drain(options?: DrainOptions): Promise<boolean>;
}

interface HostOptions extends SocketOptions {
  readonly endpoints: readonly Endpoint[];
  readonly services?: readonly Service[];
  readonly host?: string;
  readonly port: number;
  readonly tls?: TlsOptions | undefined;
  readonly trustProxy?: string | readonly string[] | undefined;
  readonly health?: HealthOptions | false | undefined;
  readonly app?: (request: IncomingMessage, response: ServerResponse) => void;
}

declare function htmlReport(report: ReplayReport): string;

interface HttpDetails {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly remoteAddress: string | undefined;
  addResponseHeader(name: string, value: string): void;
  setStatus(status: number): void;
}

type HttpHeaders = Readonly<Record<string, string | undefined>>;

type HttpMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS' | '*';

interface Identity {
  readonly name: string;
  readonly method: string;
  readonly roles: readonly string[];
  readonly claims?: Readonly<Record<string, unknown>>;
}

declare function implement<Of extends Contract>(
  contract: Of,
  handlers: NoInfer<HandlerSource<Of>>,
  options?: ServiceOptions,
): Service<Of>;

interface ImportedDescription {
  services: ImportedService[];
  wcfServices: ImportedWcfService[];
  documents: string[];
  warnings: ImportWarning[];
}

interface ImportedService {
  kind: 'asmx';
  contract: Contract;
  address: string | undefined;
  path: string;
  protocols: { soap11: boolean; soap12: boolean; httpGet: boolean; httpPost: boolean };
}

interface ImportedWcfEndpoint {
  address: string;
  binding: BindingOptions;
  contract: string;
  name?: string;
  bindingName?: string;
  bindingNamespace?: string;
}

interface ImportedWcfService {
  kind: 'wcf';
  name: string;
  namespace: string;
  address: string | undefined;
  path: string;
  contracts: Contract[];
  endpoints: ImportedWcfEndpoint[];
}

declare class ImportError extends Error {
  readonly name = 'ImportError';
  readonly file: string;
  readonly line: number | undefined;
  constructor(at: Location, message: string, options?: ErrorOptions);
}

interface ImportOptions extends UrlOptions {
  readonly onRead?: (documents: readonly ReadDocument[]) => void;
}

interface ImportWarning {
  file: string;
  line: number;
  message: string;
}

declare function importWsdl(
  addresses: string | readonly string[],
  options?: ImportOptions,
): Promise<ImportedDescription>;

type Infer<Source extends Typed> = NonNullable<Source['~value']>[0];

type InferAll<Fields extends FieldSources> = Flatten_2<{
  -readonly [Key in keyof Fields]: InferMember<Fields[Key]>;
}>;

type InferChoice<Alternatives extends FieldSources> = {
  [Key in keyof Alternatives & string]: Tagged<Key, Infer<Alternatives[Key]>>;
}[keyof Alternatives & string];

type InferFaults<Faults extends FaultSources> = {
  [Key in keyof Faults]: Faults[Key] extends FieldSource
    ? Infer<Faults[Key]>
    : Faults[Key] extends FaultDefinition<infer Detail>
      ? Infer<Detail>
      : never;
};

type InferMember<Source extends Typed> = NonNullable<Source['~member']>[0];

type InferRecord<Fields extends FieldSources> = Flatten_2<
  { -readonly [Key in Exclude<keyof Fields, MayBeLeftOut_2<Fields>>]: InferMember<Fields[Key]> } & {
    -readonly [Key in MayBeLeftOut_2<Fields>]?: InferMember<Fields[Key]>;
  }
>;

type InferSubtype<Name extends string, Base, Fields extends FieldSources> = Flatten_2<
  { $type: Name } & Omit<Base, '$type'> & InferRecord<Fields>
>;

type Inherited<Bases extends readonly Contract[]> = Bases extends readonly [
  Contract<infer Ops>,
  ...infer Others extends readonly Contract[],
]
  ? Ops & Inherited<Others>
  : unknown;

declare class InputError extends CallError {
  readonly name = 'InputError';
  readonly path: string;
  constructor(problem: string, details: CallErrorDetails & { readonly path: string });
}

type InputOf<Of extends Operation, Input = WithSources<TypesOf<Of>['input']>> = Flatten<
  Omit<Input, MayBeLeftOut<Input>> & Partial<Pick<Input, MayBeLeftOut<Input>>>
>;

interface InspectedMessage {
  text: string | undefined;
  readonly httpHeaders: Map<string, string> | undefined;
  soapHeader(name: string, namespace: string): XmlElement | undefined;
  addSoapHeader(header: XmlElement): void;
}

interface InspectedReply extends InspectedMessage {
  readonly isFault: boolean;
}

interface Inspection {
  readonly limits: Limits;
  intent(body?: Buffer): Intent | 'needsBody' | 'own' | undefined;
  fault(message: string, status: number, body?: Buffer): Answer;
}

type InstanceMode = (typeof instanceModes)[number];

declare const instanceModes: readonly ['perCall', 'perSession', 'single'];

declare class Instances {
  readonly behavior: Behavior;
  constructor(contract: Contract, source: object | Factory, behavior: Behavior);
  get direct(): boolean;
  get sessionCount(): number;
  addSession(session: object): void;
  removeSession(session: object, log: Logger): Promise<void>;
  close(): Promise<void>;
  run(context: Context, work: (instance: object) => unknown): Promise<unknown>;
}

interface Intent {
  readonly service: Service;
  readonly operation: string;
}

type Interceptor = (
  input: Readonly<Record<string, unknown>>,
  context: Context,
  next: (input?: Readonly<Record<string, unknown>>) => Promise<unknown>,
) => unknown;

type IsolationLevel =
  'readUncommitted' | 'readCommitted' | 'repeatableRead' | 'serializable' | 'snapshot';

declare function isTypedFault<
  Of extends Operation,
  Name extends keyof Faults<Of> & string = keyof Faults<Of> & string,
>(error: unknown, operation: Of, name?: Name): error is FaultOf<Of, Name>;

declare function junitReport(report: ReplayReport): string;

interface KeyPairOptions {
  readonly cert?: KeySource;
  readonly key?: KeySource;
  readonly pfx?: KeySource;
  readonly passphrase?: string;
}

type KeySource = string | Uint8Array;

declare const kinds: {
  readonly aborted: {
    readonly code: 'Server';
    readonly status: 409;
    readonly subcode: 'TransactionAborted';
  };
  readonly ended: {
    readonly code: 'Client';
    readonly status: 409;
    readonly subcode: 'TransactionEnded';
  };
  readonly inDoubt: {
    readonly code: 'Server';
    readonly status: 500;
    readonly subcode: 'TransactionInDoubt';
  };
  readonly unknown: {
    readonly code: 'Client';
    readonly status: 400;
    readonly subcode: 'TransactionUnknown';
  };
  readonly required: {
    readonly code: 'Client';
    readonly status: 400;
    readonly subcode: 'TransactionRequired';
  };
  readonly notAllowed: {
    readonly code: 'Client';
    readonly status: 400;
    readonly subcode: 'TransactionNotAllowed';
  };
  readonly distributed: {
    readonly code: 'Server';
    readonly status: 501;
    readonly subcode: 'TransactionDistributed';
  };
  readonly busy: {
    readonly code: 'Server';
    readonly status: 503;
    readonly subcode: 'TransactionsBusy';
  };
};

interface KnownOperation extends DeclaredOperation {
  readonly actions?: readonly string[];
  readonly lists?: readonly string[];
}

interface Limits {
  readonly maxMessageBytes: number;
  readonly maxBufferedBytes: number;
  readonly maxDepth: number;
  readonly maxItems: number;
  readonly maxAttributes: number;
  readonly receiveTimeoutMs: number;
  readonly maxStreamBytes: number;
  readonly streamIdleTimeoutMs: number;
}

interface ListenerLimits {
  readonly preambleTimeoutMs: number;
  readonly pooledTimeoutMs: number;
  readonly maxPendingConnections: number;
}

interface ListeningPorts {
  readonly http?: number | undefined;
  readonly tcp?: number | undefined;
  readonly secure?: boolean;
}

interface ListType<Value = unknown>
  extends Typed<Value, Value | null>, TypeOptions<XmlTypeOptions, DataContractCollectionOptions> {
  readonly kind: 'list';
  readonly name?: string;
  readonly item: PrimitiveType | EnumType;
}

declare class Load {
  constructor(throttles: Throttles);
  get unfinished(): number;
  refusal(): BusyFault | undefined;
  begin(acknowledged?: boolean): void;
  end(acknowledged?: boolean): void;
  whenRoom(acknowledge: () => void): void;
  idle(): Promise<void>;
}

interface Location {
  readonly file: string;
  readonly line?: number;
}

interface Logger {
  readonly debug?: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
}

type LogLevel = (typeof logLevels)[number];

declare const logLevels: readonly ['debug', 'info', 'warn', 'error', 'silent'];

declare function logMessages(options: MessageLogOptions): MessageLog;

type LogMethod = (fields: Record<string, unknown>, message: string) => void;

type Lookup<Args extends unknown[]> = (...args: Args) => Verdict_2 | PromiseLike<Verdict_2>;

type MayBeLeftOut<Input> = {
  [Key in keyof Input]-?: null extends Input[Key]
    ? Key
    : undefined extends Input[Key]
      ? Key
      : never;
}[keyof Input];

type MayBeLeftOut_2<Fields extends FieldSources> = {
  [Key in keyof Fields]: null extends InferMember<Fields[Key]>
    ? Key
    : undefined extends InferMember<Fields[Key]>
      ? Key
      : never;
}[keyof Fields];

declare class MemoryReplayCache implements ReplayCache {
  constructor({ maxEntries }?: { maxEntries?: number });
  remember(key: string, ttlMs: number): Promise<number | undefined>;
}

declare class MemorySessionStore implements SessionStore {
  constructor({ maxSessions }?: { maxSessions?: number });
  get size(): number;
  load(id: string): Promise<SessionValues | undefined>;
  save(id: string, values: SessionValues, idleMs: number): Promise<void>;
  delete(id: string): Promise<void>;
  checkRoom(): void;
}

interface MessageChannel {
  readonly contentType: string;
  readonly socket: Duplex;
  readonly closed: Promise<Error | undefined>;
  start(receiver: Receiver): void;
  send(message: Uint8Array): Promise<void> | undefined;
  pause(): void;
  resume(): void;
  close(timeoutMs?: number): void;
  abort(reason: Error): void;
}

interface MessageContractOptions {
  readonly name?: string;
  readonly wrapped?: boolean;
  readonly wrapperName?: string;
  readonly wrapperNamespace?: string;
  readonly mustUnderstand?: readonly string[];
}

interface MessageInspector<State = unknown> {
  afterReceiveRequest?(request: InspectedMessage, origin: RequestOrigin): State;
  beforeSendReply?(reply: InspectedReply, state: State): void;
}

interface MessageLog {
  flush(): Promise<void>;
  close(): Promise<void>;
}

interface MessageLogOptions {
  readonly file: string;
  readonly level?: 'transport' | 'service';
  readonly malformed?: boolean;
  readonly maxMessages?: number;
  readonly maxBodyBytes?: number;
  readonly redact?: readonly string[];
  readonly keep?: readonly string[];
  readonly sessionCookies?: readonly string[];
  readonly logger?: Logger;
}

type Method<Of extends Operation> =
  Record<never, never> extends InputOf<Of>
    ? (
        input?: [keyof InputOf<Of>] extends [never]
          ? Operation extends Of
            ? object
            : Record<string, never>
          : InputOf<Of>,
        options?: CallOptions<Of>,
      ) => Promise<TypesOf<Of>['result']>
    : (input: InputOf<Of>, options?: CallOptions<Of>) => Promise<TypesOf<Of>['result']>;

declare function methodName(key: string): string;

interface MetricsOptions {
  readonly port?: number;
  readonly host?: string;
}

type MidpointRounding = 'toEven' | 'awayFromZero';

declare function migration(
  given: Endpoint | readonly Endpoint[],
  options: MigrationOptions,
): Migration;

interface Migration extends Endpoint {
  readonly operations: readonly PlannedOperation[];
  readonly shadowFile: string | undefined;
  counts(): MigrationCounts;
  flush(): Promise<void>;
  close(): Promise<void>;
}

interface MigrationCounts {
  readonly old: number;
  readonly new: number;
  readonly failed: number;
  readonly shadow: Readonly<ShadowCounts>;
  readonly unrecorded: number;
}

interface MigrationOptions {
  readonly fallback?: string | FallbackOptions;
  readonly shares?: Readonly<Record<string, number>>;
  readonly shadow?: readonly string[] | ShadowOptions;
  readonly record?: string;
  readonly redact?: readonly string[];
  readonly keep?: readonly string[];
  readonly maxBodyBytes?: number;
  readonly logger?: Logger;
}

declare function mockHandlers<Of extends Contract>(contract: Of): Handlers<Of>;

interface Monitor {
  readonly metricsUrl: string | undefined;
  metrics(): Promise<string>;
  close(): Promise<void>;
}

interface MonitorConfig {
  readonly logLevel?: LogLevel;
  readonly health?: HealthOptions | false;
  readonly metrics?: MetricsOptions;
  readonly messageLog?: MessageLogOptions;
}

interface MonitorOptions {
  readonly logLevel?: LogLevel;
  readonly metrics?: MetricsOptions;
  readonly migration?: CountedMigration;
}

interface Needs {
  readonly requires?: readonly string[];
  readonly clientCredential?: BindingOptions['clientCredential'];
}

declare function negotiate(options: NegotiateOptions): NegotiateAuthenticator;

interface NegotiateAuthenticator {
  readonly kind: 'negotiate';
  verify(token: Uint8Array): Promise<{ identity: Identity; reply: Uint8Array }>;
}

interface NegotiateOptions {
  readonly keytab: string;
  readonly replayFile?: string;
  readonly identify?: Lookup<[principal: string]>;
}

type None = Record<never, never>;

type ObjectOf<Known extends readonly Type[]> = ObjectValue | TaggedWithName<Known[number]>;

interface ObjectType<Value = unknown> extends Typed<Value, Value | null> {
  readonly kind: 'object';
}

type ObjectValue =
  | Tagged<'string' | 'guid' | 'char', string>
  | Tagged<'boolean', boolean>
  | Tagged<'sbyte' | 'byte' | 'short' | 'ushort' | 'int' | 'uint' | 'float' | 'double', number>
  | Tagged<'long' | 'ulong', bigint>
  | Tagged<'decimal', Decimal>
  | Tagged<'dateTime', DateTime>
  | Tagged<'bytes', Uint8Array>
  | Tagged<'qname', QName>
  | Tagged<'json', unknown>
  | Tagged<'xml', (XmlNode | XmlAttribute)[]>
  | Tagged<'uri', string>
  | Tagged<'timeSpan', TimeSpan>
  | Tagged<'dateTimeOffset', DateTimeOffset>
  | Tagged<'XmlElement', XmlElement>
  | Tagged<'DataSet', DataSet>
  | Tagged<'DataTable', DataTable>;

declare function openDatabase(source: string, options?: DatabaseOptions): Promise<Database>;

interface OpenOptions {
  readonly timeoutMs?: number;
  readonly streaming?: boolean;
}

declare class OpenStream implements AsyncIterableIterator<Uint8Array> {
  constructor(pull: () => Promise<Uint8Array | undefined>, release: (whole: boolean) => void);
  nextChunk(): Promise<Uint8Array | undefined>;
  cancel(error?: unknown): void;
  next(): Promise<IteratorResult<Uint8Array, undefined>>;
  return(): Promise<IteratorResult<Uint8Array, undefined>>;
  [Symbol.asyncIterator](): this;
}

declare function operation<
  Input extends FieldSources = None,
  Output extends FieldSource | undefined = undefined,
  Out extends FieldSources = None,
  RequestHeaders extends FieldSources = None,
  ResponseHeaders extends FieldSources = None,
  Faults extends FaultSources = None,
>(
  definition?: OperationDefinition<Input, Output, Out, RequestHeaders, ResponseHeaders, Faults>,
): NoInfer<
  Operation<{
    input: InferAll<Input>;
    result: Result<Output, Out>;
    requestHeaders: InferAll<RequestHeaders>;
    responseHeaders: Flatten_2<Partial<InferAll<ResponseHeaders>>>;
    faults: InferFaults<Faults>;
  }>
>;

interface Operation<Types extends OperationTypes = OperationTypes> extends OperationSettings {
  readonly '~types'?: Types;
  readonly kind: 'operation';
  readonly input: FieldMap;
  readonly output?: Field;
  readonly out: FieldMap;
  readonly requestHeaders: FieldMap;
  readonly responseHeaders: FieldMap;
  readonly faults: ReadonlyMap<string, FaultContract>;
  readonly raw?: boolean;
}

interface OperationDefinition<
  Input,
  Output,
  Out,
  RequestHeaders,
  ResponseHeaders,
  Faults = None,
> extends OperationSettings {
  readonly input?: Input;
  readonly output?: Output;
  readonly out?: Out;
  readonly requestHeaders?: RequestHeaders;
  readonly responseHeaders?: ResponseHeaders;
  readonly faults?: Faults;
}

interface OperationName {
  readonly name: string;
  readonly service?: string | undefined;
}

interface OperationReport extends Readonly<Counts> {
  readonly name: string;
  readonly service?: string;
  readonly status: 'matching' | 'differing' | 'not compared' | 'never exercised';
  readonly ported?: boolean;
  readonly findings: readonly Finding[];
  readonly unlisted: number;
  readonly noise: readonly string[];
  readonly examples: readonly Example[];
}

type Operations = Readonly<Record<string, Operation>>;

type Operations_2<Of extends Contract> = CallbackOf<Of>['operations'];

interface OperationSettings {
  readonly name?: string;
  readonly action?: string;
  readonly oneWay?: boolean;
  readonly session?: boolean;
  readonly initiating?: boolean;
  readonly terminating?: boolean;
  readonly idempotent?: boolean;
  readonly transaction?: TransactionOptions;
  readonly declaredIn?: QName;
  readonly doc?: string;
  readonly soap?: SoapOperationOptions;
  readonly wcf?: WcfOperationOptions;
  readonly web?: WebOptions;
  readonly script?: ScriptOptions;
}

interface OperationStreams {
  readonly request: string | undefined;
  readonly response: string | undefined;
}

interface OperationTypes {
  input: unknown;
  result: unknown;
  requestHeaders: unknown;
  responseHeaders: unknown;
  faults: unknown;
}

interface Orm {
  readonly dataSource: DataSource;
  migrate(): Promise<string[]>;
}

interface Outcome {
  readonly counts: readonly number[];
  readonly output?: Readonly<Record<string, unknown>>;
  readonly returnValue?: number;
  readonly lastRowId?: number | bigint;
}

interface OutputParameter<Value = unknown> extends TypedValue {
  readonly '~output': Value;
}

type OutputsOf<Args> = {
  -readonly [Key in keyof Args as Args[Key] extends OutputParameter ? Key : never]:
    (Args[Key] extends OutputParameter<infer Value> ? Value : never) | null;
};

interface Parameter {
  readonly type: SqlType;
  readonly value: SqlValue;
  readonly output?: boolean;
}

declare function parseXml(text: string, limits?: ReaderLimits): XmlElement;

type PasswordValidator = Lookup<[name: string, password: string]>;

interface PlannedOperation extends Intent {
  readonly share: number;
  readonly shadowed: boolean;
}

type PrimitiveName =
  | 'string'
  | 'boolean'
  | 'sbyte'
  | 'byte'
  | 'short'
  | 'ushort'
  | 'int'
  | 'uint'
  | 'long'
  | 'ulong'
  | 'float'
  | 'double'
  | 'decimal'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'dateTimeOffset'
  | 'timeSpan'
  | 'guid'
  | 'char'
  | 'bytes'
  | 'hexBinary'
  | 'qname';

declare const primitiveOfType: {
  readonly bit: 'boolean';
  readonly tinyint: 'byte';
  readonly smallint: 'short';
  readonly int: 'int';
  readonly bigint: 'long';
  readonly real: 'float';
  readonly float: 'double';
  readonly decimal: 'decimal';
  readonly money: 'decimal';
  readonly smallmoney: 'decimal';
  readonly char: 'string';
  readonly varchar: 'string';
  readonly nchar: 'string';
  readonly nvarchar: 'string';
  readonly binary: 'bytes';
  readonly varbinary: 'bytes';
  readonly uniqueidentifier: 'guid';
  readonly date: 'dateTime';
  readonly smalldatetime: 'dateTime';
  readonly datetime: 'dateTime';
  readonly datetime2: 'dateTime';
  readonly datetimeoffset: 'dateTimeOffset';
  readonly time: 'timeSpan';
};

interface PrimitiveType<Value = unknown, Member = Value> extends Typed<Value, Member> {
  readonly kind: 'primitive';
  readonly primitive: PrimitiveName;
  readonly xsd?: string;
  readonly stream?: boolean;
  readonly derivation?: Derivation;
}

interface PrimitiveValues {
  boolean: boolean;
  byte: number;
  short: number;
  int: number;
  long: bigint;
  float: number;
  double: number;
  decimal: Decimal;
  string: string;
  bytes: Uint8Array;
  guid: string;
  dateTime: DateTime;
  dateTimeOffset: DateTimeOffset;
  timeSpan: TimeSpan;
}

type Procedure = (
  args: Readonly<Record<string, SqlValue>>,
  database: Database,
) => Sql | ProcedureAnswer | void | Promise<Sql | ProcedureAnswer | void>;

interface ProcedureAnswer {
  readonly select?: Sql;
  readonly output?: Readonly<Record<string, unknown>>;
  readonly returnValue?: number;
}

type ProcedureArguments = Readonly<Record<string, Argument | undefined>>;

interface ProcedureCall {
  readonly procedure: string;
  readonly parameters: ReadonlyMap<string, Parameter>;
}

interface ProcedureResult<Output = Row> extends CommandResult<Output> {
  readonly rows: Row[];
  readonly resultSets: Row[][];
}

type Procedures = Readonly<Record<string, Procedure>>;

declare class ProtocolError extends CallError {
  readonly name = 'ProtocolError';
  readonly status: number | undefined;
  readonly body: string;
  constructor(
    problem: string,
    details: CallErrorDetails & { readonly status?: number; readonly body?: string },
  );
}

interface QName {
  readonly name: string;
  readonly namespace: string;
}

interface RawMessage {
  action: string;
  headers?: XmlElement[];
  body: XmlElement[];
}

declare function rawOperation(settings: OperationSettings & { oneWay: true }): RawOperation<void>;
declare function rawOperation(settings?: OperationSettings): RawOperation<RawMessage>;

type RawOperation<Result> = Operation<{
  input: RawMessage;
  result: Result;
  requestHeaders: None;
  responseHeaders: None;
  faults: None;
}>;

declare function readBytes(
  source: ByteSource,
  maxBytes?: number,
  tooLarge?: () => Error,
): Promise<Uint8Array>;

interface ReadDocument {
  readonly file: string;
  readonly kind: 'wsdl' | 'schema';
  readonly text: string;
}

interface ReaderLimits {
  readonly maxDepth: number;
  readonly maxItems: number;
  readonly maxAttributes: number;
}

type ReadingMode = 'default' | 'lenient' | 'strict';

declare function readRecording(
  source: string | AsyncIterable<Uint8Array>,
): AsyncGenerator<RecordingEntry | UnreadableLine>;

interface Receiver {
  message(message: Buffer): void;
  ended(): void;
}

interface ReconnectOptions {
  readonly delayMs?: number;
  readonly maxDelayMs?: number;
  readonly attempts?: number;
}

declare function record<const Name extends string, Fields extends FieldSources, Base>(
  name: Name,
  fields: Fields,
  options: RecordOptions & { readonly base: RecordType<Base> },
): RecordType<InferSubtype<Name, Base, Fields>> & { readonly name: Name };
declare function record<const Name extends string, Fields extends FieldSources>(
  name: Name,
  fields: Fields,
  options?: RecordOptions,
): RecordType<InferRecord<Fields>> & { readonly name: Name };
declare function record<Value>(
  name: string,
  fields: () => FieldSources,
  options?: AnyOptions,
): RecordType<Value>;

interface RecordedAnswer extends RecordedMessage {
  readonly status: number;
}

interface RecordedDrops {
  readonly kind: 'dropped';
  readonly time: string;
  readonly exchanges: number;
  readonly shadows: number;
}

interface RecordedExchange {
  readonly kind: 'exchange';
  readonly id: string;
  readonly time: string;
  readonly duration?: number;
  readonly service?: string;
  readonly operation?: string;
  readonly conversation?: string;
  readonly answeredBy?: 'old' | 'new' | 'samewire';
  readonly level?: 'transport' | 'service';
  readonly transport?: 'net.tcp' | 'net.pipe' | 'websocket';
  readonly activityId?: string;
  readonly malformed?: boolean;
  readonly request: RecordedRequest;
  readonly response?: RecordedAnswer;
  readonly error?: string;
  readonly shadowFollows?: boolean;
  readonly repeated?: boolean;
  readonly shadow?: { readonly response?: RecordedAnswer; readonly error?: string };
}

type RecordedHeader = readonly [name: string, value: string];

interface RecordedMessage {
  readonly headers: readonly RecordedHeader[];
  readonly body: Uint8Array;
  readonly decoded?: string;
  readonly truncated?: boolean;
  readonly omitted?: string;
  readonly redacted?: readonly string[];
}

interface RecordedRequest extends RecordedMessage {
  readonly method: string;
  readonly target: string;
}

interface RecordedService {
  readonly kind: 'service';
  readonly time: string;
  readonly name: string;
  readonly paths: readonly string[];
  readonly operations: readonly { readonly name: string; readonly ported: boolean }[];
}

interface RecordedStatement {
  readonly text: string;
  readonly declarations: string;
}

declare function recordingDatabase(
  options?: RecordingOptions,
): Promise<{ database: Database; statements: RecordedStatement[] }>;

type RecordingEntry = RecordedExchange | RecordedService | RecordedDrops;

interface RecordingOptions extends DatabaseOptions {
  readonly answer?: (text: string) => readonly object[] | undefined;
}

interface RecordOptions extends StructOptions {
  readonly abstract?: boolean;
}

interface RecordType<Value = unknown, Member = Value | null>
  extends Typed<Value, Member>, TypeOptions<XmlRecordOptions, DataContractRecordOptions> {
  readonly kind: 'record';
  readonly name: string;
  readonly base?: RecordType;
  readonly abstract: boolean;
  readonly struct: boolean;
  readonly fields: FieldMap;
}

interface RedisOptions {
  readonly prefix?: string | undefined;
  readonly logger?: Logger;
}

interface RedisSharing {
  close(): Promise<void>;
}

type Reference<Value> = PrimitiveType<Value, Value | null>;

declare const remedies: {
  readonly 'member-added': 'Make it optional, and put it after the others where members are read in order.';
  readonly 'member-removed': 'Keep it, and go on reading and filling it until no old client is left.';
  readonly 'member-renamed': 'Keep the old name on the wire, with xml.name or dataContract.name.';
  readonly 'member-reordered': 'Restore the old order, with dataContract.order if need be.';
  readonly 'member-moved': 'Leave it in the type that declared it.';
  readonly 'member-retyped': 'Keep the old type, and add a member of the new type beside it.';
  readonly 'repetition-changed': 'Keep the old member, and add the new one beside it.';
  readonly 'required-changed': 'Leave it optional, and check for it in the handler.';
  readonly 'nullability-changed': 'Keep the old setting, or add another member for the new case.';
  readonly 'default-changed': 'Keep the old default, or always write the value.';
  readonly 'key-renamed': 'Rename it in the TypeScript that uses the contract.';
  readonly 'type-renamed': 'Keep the old name on the wire, with xml.name or dataContract.name.';
  readonly 'namespace-changed': 'State the old namespace. A new version needs an endpoint of its own.';
  readonly 'base-changed': 'Keep the old base, or generate the clients again.';
  readonly 'abstract-changed': 'Keep the type concrete, or never send values of it.';
  readonly 'references-changed': 'Keep the old isReference, and use another type where it must differ.';
  readonly 'subtype-added': 'Send it only from a new operation, which old clients do not call.';
  readonly 'subtype-removed': 'Keep it among the known types until no old client is left.';
  readonly 'choice-added': 'Send it only from a new operation, which old clients do not call.';
  readonly 'choice-removed': 'Keep the alternative until no old client is left.';
  readonly 'enum-member-added': 'Give old operations an enum with only the old members, and map to it.';
  readonly 'enum-member-removed': 'Keep the member until no old client is left.';
  readonly 'enum-member-renamed': 'Keep the old name on the wire, with xml.names or dataContract.names.';
  readonly 'enum-renumbered': 'State the old numbers in the values of the enum.';
  readonly 'flags-changed': 'Keep the old enum, and add a member of the new one beside it.';
  readonly 'item-renamed': "Keep the old names, with the item's xml.name or the collection's itemName.";
  readonly 'parameter-added': 'Add an operation with the new parameter, and keep the old one.';
  readonly 'parameter-removed': 'Keep it, or add an operation without it.';
  readonly 'parameter-renamed': 'Keep the old name on the wire, with xml.name or dataContract.name.';
  readonly 'parameter-reordered': 'Restore the old order.';
  readonly 'header-added': 'Let messages go without it, and do not send it with mustUnderstand.';
  readonly 'header-removed': 'Keep it, and go on reading and filling it until no old client is left.';
  readonly 'header-renamed': 'Keep the old name on the wire, with xml.name or dataContract.name.';
  readonly 'operation-added': 'Declare the callback in a new contract, on an endpoint of its own.';
  readonly 'operation-removed': 'Keep it until no old client is left.';
  readonly 'operation-renamed': "Keep the old name on the wire, with the operation's name.";
  readonly 'action-changed': 'State the old action on the operation.';
  readonly 'reply-action-changed': 'State the old action in wcf.replyAction, or on the fault.';
  readonly 'route-changed': 'Keep the old route, and add the new one beside it.';
  readonly 'wrapper-renamed': 'State the old element, in soap.requestElement and its like or in wcf.request.';
  readonly 'style-changed': 'Keep the old style, and add the new one beside it.';
  readonly 'one-way-changed': 'Keep the old operation, and add the new one beside it.';
  readonly 'fault-added': 'Generate the clients again, if they are to catch it by its type.';
  readonly 'fault-removed': 'Keep the declaration, or remove the code that catches it.';
  readonly 'fault-renamed': "State the old element in the fault's name and namespace.";
  readonly 'transaction-changed': "Use the flow 'allowed', which takes calls with and without one.";
  readonly 'session-changed': 'Keep the old setting, and offer the new one as another contract.';
  readonly 'callback-changed': 'Offer the new contract on an endpoint of its own.';
  readonly 'contract-renamed': 'Keep the old name, or generate the clients again.';
  readonly 'endpoint-added': 'Nothing is needed.';
  readonly 'endpoint-removed': 'Serve it until no old client is left.';
  readonly 'address-changed': 'Serve the old path too, or route it to the new one in a proxy.';
  readonly 'binding-changed': 'Keep the old binding at this path, and give the new one a path of its own.';
};

declare function replay(
  recordings: string | readonly string[],
  options?: ReplayOptions,
): Promise<ReplayReport>;

interface ReplayCache {
  remember(key: string, ttlMs: number): Promise<number | undefined>;
}

interface ReplayOptions {
  readonly target?: string | undefined;
  readonly baseline?: string | undefined;
  readonly only?: readonly string[] | undefined;
  readonly except?: readonly string[] | undefined;
  readonly ignore?: readonly string[] | undefined;
  readonly exact?: boolean | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly fill?: Readonly<Record<string, string>> | undefined;
  readonly compareHeaders?: readonly string[] | undefined;
  readonly paths?: Readonly<Record<string, string>> | undefined;
  readonly recordedHost?: string | undefined;
  readonly concurrency?: number | undefined;
  readonly timeoutMs?: number | undefined;
  readonly operations?: readonly KnownOperation[] | undefined;
  readonly onProgress?: ((totals: Readonly<Counts>, fraction: number) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

interface ReplayReport {
  readonly version: 1;
  readonly outcome: 'matching' | 'differing' | 'incomplete';
  readonly problem?: string;
  readonly recordings: readonly string[];
  readonly target?: string;
  readonly baseline?: string;
  readonly exact: boolean;
  readonly ignore: readonly string[];
  readonly started: string;
  readonly seconds: number;
  readonly totals: Counts;
  readonly operations: readonly OperationReport[];
  readonly skipped: readonly { readonly reason: string; readonly count: number }[];
  readonly warnings: readonly string[];
}

type RequestHeadersOf<Of extends Contract> = {
  [Key in keyof Of['operations']]: (all: TypesOf<Of['operations'][Key]>['requestHeaders']) => void;
}[keyof Of['operations']] extends (all: infer Intersection) => void
  ? Partial<Intersection>
  : never;

interface RequestOrigin {
  readonly path: string;
  readonly remoteAddress: string | undefined;
  readonly identity: Identity | undefined;
}

interface ResponseDetails<Of extends Operation = Operation> {
  readonly status: number | undefined;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly soapHeaders: TypesOf<Of>['responseHeaders'];
  readonly unknownSoapHeaders: readonly XmlElement[];
}

type ResponseHeaders = Readonly<Record<string, string | readonly string[]>>;

declare function rest(
  path: string,
  given: Service | readonly Service[],
  options?: RestOptions,
): Endpoint;

interface RestOptions extends EndpointOptions {
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly cors?: CorsOptions;
  readonly documentation?: boolean;
  readonly title?: string;
  readonly version?: string;
  readonly description?: string;
}

declare function restriction<Value, Member>(
  name: string,
  base: PrimitiveType<Value, Member>,
  options?: DerivationOptions,
): PrimitiveType<Value, Member>;

type Result<Output, Out extends FieldSources> = [keyof Out] extends [never]
  ? Output extends FieldSource
    ? InferMember<Output>
    : void
  : InferRecord<Output extends FieldSource ? Out & { result: Output } : Out>;

interface RetryOptions {
  readonly attempts?: number;
  readonly delayMs?: number;
  readonly maxDelayMs?: number;
  readonly attemptTimeoutMs?: number;
}

type Returned<Result> = [Result] extends [void]
  ? unknown
  : WithSources<Result> | PromiseLike<WithSources<Result>>;

type Roles = Readonly<Record<string, AccessRule>>;

type Roundable = Decimal | DateTime | DateTimeOffset | TimeSpan;

declare function roundTo<Value extends Roundable>(value: Value, type: string): Value;

interface Routing {
  readonly services: readonly Service[];
  readonly sessions?: CookieSessionRouting;
  readonly authenticates: boolean;
  readonly restricts: boolean;
  inspect(request: IncomingMessage, response: ServerResponse): Inspection | undefined;
}

type Row = Record<string, SqlValue>;

interface Row_2 {
  readonly state: 'same' | 'differs' | 'hidden' | 'fold';
  readonly depth: number;
  readonly expected?: string | undefined;
  readonly actual?: string | undefined;
}

type RowOf<Type extends RowType> = Type extends RecordType
  ? Infer<Type>
  : {
      -readonly [Key in keyof Type]: Type[Key] extends FieldSources[string]
        ? InferMember<Type[Key]>
        : never;
    };

declare function rowsOf<Columns extends FieldSources>(
  table: DataTable | null | undefined,
  columns: Columns,
): DataRow<InferAll<Columns>>[];

type RowState = 'unchanged' | 'added' | 'modified' | 'deleted';

type RowType = RecordType | FieldSources;

type RowValues = Record<string, Cell | undefined>;

interface RunOptions {
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

interface Sample extends Omit<Difference, 'steps' | 'kind'> {
  readonly exchange: string;
}

interface ScopeOptions extends TransactionSettings {
  readonly option?: 'required' | 'requiresNew' | 'suppress';
}

interface ScriptOptions {
  readonly useHttpGet?: boolean;
  readonly responseFormat?: 'json' | 'xml';
  readonly xmlSerializeString?: boolean;
}

interface SecuredMessage {
  readonly action: string | undefined;
  readonly messageId: string | undefined;
  readonly bytes: Uint8Array;
}

interface SecurityHeader {
  readonly timestamp?: { readonly created: number; readonly expires?: number | undefined };
  readonly token?: UsernameToken;
}

declare const securityModes: readonly [
  'none',
  'transport',
  'message',
  'transportWithMessageCredential',
  'transportCredentialOnly',
];

declare function serveChannels(options: ChannelOptions): Promise<ChannelHost>;

interface ServedSession {
  end(): void;
  readonly finished?: Promise<void>;
}

interface Service<Of extends Contract = Contract> {
  readonly kind: 'service';
  readonly contract: Of;
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly interceptors: readonly Interceptor[];
  readonly surrogates: SurrogateConverter | undefined;
  readonly transactions: TransactionFlow | undefined;
  readonly name: string | undefined;
  readonly guards: Guards | undefined;
  readonly instances: Instances;
  readonly load: Load;
  readonly streams: ReadonlyMap<string, OperationStreams> | undefined;
  close(): Promise<void>;
}

interface ServiceConfig<Of extends Contract = Contract> extends BehaviorOptions {
  readonly contract: Of;
  readonly handlers?: NoInfer<HandlerSource<Of>>;
  readonly handled?: readonly string[];
  readonly roles?: Roles;
  readonly interceptors?: readonly Interceptor[];
  readonly transactions?: TransactionCoordinator;
  readonly name?: string;
  readonly endpoints: readonly EndpointConfig[];
}

interface ServiceOptions extends BehaviorOptions {
  readonly handled?: readonly string[];
  readonly roles?: Roles;
  readonly interceptors?: readonly Interceptor[];
  readonly transactions?: TransactionFlow;
  readonly name?: string;
}

interface Session {
  readonly id: string;
  readonly isNew: boolean;
  get<Value = unknown>(key: string): Value | undefined;
  set(key: string, value: unknown): void;
  delete(key: string): void;
  clear(): void;
  abandon(): void;
}

interface Session_2 {
  run(command: Command, options: RunOptions): Chunks;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

interface SessionEndpoint extends EndpointBase {
  readonly mode: 'duplex';
  open(channel: MessageChannel, via: URL): ServedSession;
}

type SessionMode = 'allowed' | 'required' | 'notAllowed';

interface SessionStore {
  load(id: string): Promise<SessionValues | undefined>;
  save(id: string, values: SessionValues, idleMs: number): Promise<void>;
  delete(id: string): Promise<void>;
  checkRoom?(): void;
}

type SessionValues = ReadonlyMap<string, unknown>;

interface ShadowCounts {
  matched: number;
  differed: number;
  failed: number;
  dropped: number;
}

interface ShadowOptions {
  readonly operations: readonly string[];
  readonly file?: string;
  readonly ignore?: readonly string[];
  readonly concurrency?: number;
  readonly maxWaiting?: number;
  readonly timeoutMs?: number;
}

declare function shareThroughRedis(
  url: string,
  { prefix, logger }?: RedisOptions,
): Promise<RedisSharing>;

type SimpleType = PrimitiveType | EnumType | ListType;

interface Smoke {
  readonly checks: readonly SmokeCheck[];
  close(): Promise<void>;
}

interface SmokeCheck {
  readonly name: string;
  readonly skip?: string | undefined;
  run(): Promise<void>;
}

declare function smokeChecks(given: SmokeOptions): Promise<Smoke>;

interface SmokeOptions {
  readonly folder: string | URL;
  readonly wsdl: readonly string[];
  readonly recordings?: string | undefined;
  readonly oldServer?: string | undefined;
  readonly newServer?: string | undefined;
  readonly calls?: Readonly<Record<string, readonly (object | string)[]>>;
  readonly ignore?: readonly string[];
  readonly connect?: ConnectOptions;
  readonly replay?: Omit<ReplayOptions, 'target' | 'operations' | 'ignore'>;
}

interface SoapContractOptions extends SoapStyle {
  readonly service?: string;
  readonly routing?: 'action' | 'element';
}

interface SoapDetails {
  readonly version: '1.1' | '1.2';
  readonly requestHeaderAttributes: ReadonlyMap<string, HeaderAttributes>;
  readonly responseHeaderAttributes: Map<string, HeaderAttributes>;
  readonly unknownHeaders: readonly XmlElement[];
  readonly extraResponseHeaders: XmlElement[];
}

interface SoapOperationOptions extends SoapStyle {
  readonly name?: string;
  readonly requestElement?: string;
  readonly requestNamespace?: string;
  readonly responseElement?: string;
  readonly responseNamespace?: string;
  readonly faultHeaders?: readonly string[];
  readonly httpRoot?: string;
}

interface SoapStyle {
  readonly style?: 'document' | 'rpc';
  readonly use?: 'literal' | 'encoded';
  readonly parameters?: 'wrapped' | 'bare';
  readonly binding?: string;
}

interface SoapVersion {
  readonly number: '1.1' | '1.2';
  readonly namespace: string;
  readonly encoding: string;
  readonly mediaType: string;
  readonly contentType: string;
}

interface SocketOptions {
  readonly tcp?: {
    readonly port: number;
    readonly host?: string;
    readonly tls?: Omit<TlsOptions, 'clientCertificates'> | undefined;
  } & Partial<ListenerLimits>;
  readonly pipe?: { readonly path: string } & Partial<ListenerLimits>;
  readonly logger?: Logger;
}

interface Source {
  next(): Promise<Chunk | undefined>;
  close(): Promise<void>;
}

declare function sql(text: TemplateStringsArray, ...values: readonly (Argument | Sql)[]): Sql;
declare namespace sql {
  var raw: (text: string) => Sql;
  var id: (name_0: string, ...name: string[]) => Sql;
  var join: (items: Iterable<Argument | Sql>, separator?: Sql) => Sql;
  var list: (items: Iterable<Argument | Sql>) => Sql;
  var typed: (value: Exclude<Argument, TypedValue>, type: SqlTypeText) => TypedValue;
  var output: <Type extends SqlTypeText>(
    type: Type,
    value?: Exclude<Argument, TypedValue>,
  ) => OutputParameter<ValueOfType<Type>>;
  var call: (procedure: string, args?: ProcedureArguments) => ProcedureCall;
}

interface Sql {}

declare class SqlError extends Error {
  readonly name: string;
  readonly kind: SqlErrorKind;
  readonly number: number | undefined;
  constructor(kind: SqlErrorKind, message: string, options?: SqlErrorOptions);
  static is(value: unknown, kind?: SqlErrorKind): value is SqlError;
}

type SqlErrorKind =
  | 'duplicate'
  | 'constraint'
  | 'tooLong'
  | 'deadlock'
  | 'timeout'
  | 'connection'
  | 'value'
  | 'other';

interface SqlErrorOptions {
  readonly number?: number;
  readonly cause?: unknown;
}

interface SqlType {
  readonly name: SqlTypeName;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

type SqlTypeName = keyof typeof primitiveOfType;

type SqlTypeText = `${SqlTypeName | 'numeric'}${'' | `(${string})`}`;

type SqlValue = PrimitiveValues[keyof PrimitiveValues] | null;

declare function startHost(options: HostOptions): Promise<Host>;

declare function startMonitor(options?: MonitorOptions): Promise<Monitor>;

interface Statement {
  readonly text: string;
  readonly parameters: readonly Parameter[];
  readonly stored?: boolean;
}

type Step = string | number;

interface StoredUser extends User {
  readonly passwordHash: string;
}

interface StreamedEndpoint extends EndpointBase {
  readonly mode: 'singleton';
  serve(request: StreamedRequest): Promise<void>;
}

type StreamedMessage = Uint8Array | AsyncIterable<Uint8Array>;

interface StreamedRequest {
  readonly via: URL;
  readonly contentType: string;
  readonly socket: Duplex;
  readonly body: AsyncIterable<Buffer>;
  readonly signal: AbortSignal;
  reply(message?: StreamedMessage): Promise<void>;
}

interface StreamUpgrade {
  readonly protocol: string;
  perform(socket: Duplex): Promise<Duplex>;
}

declare function struct<const Name extends string, Fields extends FieldSources>(
  name: Name,
  fields: Fields,
  options?: StructOptions,
): RecordType<InferRecord<Fields>, InferRecord<Fields>> & { readonly name: Name };
declare function struct<Value>(
  name: string,
  fields: () => FieldSources,
  options?: StructOptions,
): RecordType<Value, Value>;

type StructOptions = TypeOptions<XmlRecordOptions, DataContractRecordOptions>;

declare class Subscribers<Of extends Contract> {
  constructor({ name, reach }?: SubscribersOptions);
  get size(): number;
  add({ channel, callback, log }: Caller<Of>): boolean;
  delete({ channel }: Pick<Context, 'channel'>): boolean;
  forEach(send: (callback: Callbacks<Of>, session: ChannelSession) => unknown): void;
}

interface SubscribersOptions {
  readonly name?: string;
  readonly reach?: 'all' | 'process';
}

declare function subset<Ops extends Operations, const Key extends keyof Ops & string>(
  whole: Contract<Ops>,
  name: string,
  keys: readonly Key[],
): Contract<Pick<Ops, Key>>;

interface Surrogate<Domain, Value> {
  toContract(domain: Domain): unknown;
  fromContract(value: Value): unknown;
}

interface SurrogateConverter {
  values(fields: FieldMap, values: Readonly<Values>, direction: Direction): Values;
  result(operation: Operation, result: unknown, direction: Direction): unknown;
  fault(operation: Operation, error: unknown, direction: Direction): unknown;
}

declare const symmetric: readonly ['HS256', 'HS384', 'HS512'];

declare const t: Readonly<{
  field<Source extends FieldSource>(
    source: Source,
    options: fields.FieldOptions<Infer<Source>>,
  ): Field<Infer<Source>, InferMember<Source>>;
  nullable<Source extends FieldSource>(
    source: Source,
  ): Field<Infer<Source> | null, InferMember<Source> | null>;
  optional<Source extends FieldSource>(
    source: Source,
  ): Field<Infer<Source>, Infer<Source> | undefined>;
  required<Source extends FieldSource>(source: Source): Field<NonNullable<Infer<Source>>>;
  repeated<Source extends FieldSource>(
    item: Source,
    options?: Omit<fields.FieldOptions, 'default'>,
  ): Field<Infer<Source>[]>;
  attribute<Source extends FieldSource>(
    source: Source,
    options?: fields.FieldOptions<Infer<Source>>,
  ): Field<Infer<Source>, InferMember<Source>>;
  text<Source extends FieldSource>(source: Source): Field<Infer<Source>, InferMember<Source>>;
  anyElement(xml?: XmlFieldOptions): Field<XmlElement, XmlElement | null>;
  anyAttributes(xml?: XmlFieldOptions): Field<XmlAttribute[], XmlAttribute[] | undefined>;
  surrogate<Source extends FieldSource, Domain>(
    source: Source,
    conversions: {
      fromContract(value: NonNullable<Infer<Source>>): Domain;
      toContract(domain: Domain): NonNullable<Infer<Source>>;
    },
  ): Field<
    Domain | Extract<Infer<Source>, null>,
    Domain | Extract<InferMember<Source>, null | undefined>
  >;
  withSubtypes<Base, const Subtypes extends readonly RecordType[]>(
    base: RecordType<Base>,
    subtypes: Subtypes,
  ): Field<
    ('$type' extends keyof Base ? Base : Base & { $type?: undefined }) | Infer<Subtypes[number]>,
    | (('$type' extends keyof Base ? Base : Base & { $type?: undefined }) | Infer<Subtypes[number]>)
    | null
  >;
  objectOf<const Known extends readonly Type[]>(
    knownTypes: Known,
  ): Field<ObjectOf<Known>, ObjectOf<Known> | null>;
  array<Source extends FieldSource>(
    item: Source,
    options?: containers.CollectionOptions,
  ): ArrayType<(Source extends ChoiceType<unknown> ? Infer<Source> : InferMember<Source>)[]>;
  dictionary<Key extends FieldSource, Value extends FieldSource>(
    key: Key,
    value: Value,
    options?: containers.CollectionOptions,
  ): ArrayType<Map<NonNullable<Infer<Key>>, InferMember<Value>>>;
  list<Source extends PrimitiveType | EnumType>(
    item: Source,
    options?: containers.CollectionOptions,
  ): ListType<Infer<Source>[]>;
  choice<Alternatives extends FieldSources>(
    alternatives: Alternatives,
  ): ChoiceType<InferChoice<Alternatives>>;
  typedDataSet(schemaNamespace: string, schema?: DataSet): DataSetType;
  object: ObjectType<ObjectValue>;
  xmlNode: XmlType<XmlNode>;
  xmlElement: XmlType<XmlElement>;
  dataSet: DataSetType;
  dataTable: DataTableType;
  stream: PrimitiveType<ByteStream, ByteStream>;
  xsd: typeof xsd;
  restriction: typeof restriction;
  union: typeof union;
  enum: typeof enumeration;
  flags: typeof flags;
  record: typeof record;
  struct: typeof struct;
  string: PrimitiveType<string, string | null>;
  boolean: PrimitiveType<boolean, boolean>;
  sbyte: PrimitiveType<number, number>;
  byte: PrimitiveType<number, number>;
  short: PrimitiveType<number, number>;
  ushort: PrimitiveType<number, number>;
  int: PrimitiveType<number, number>;
  uint: PrimitiveType<number, number>;
  long: PrimitiveType<bigint, bigint>;
  ulong: PrimitiveType<bigint, bigint>;
  float: PrimitiveType<number, number>;
  double: PrimitiveType<number, number>;
  decimal: PrimitiveType<Decimal, Decimal>;
  dateTime: PrimitiveType<DateTime, DateTime>;
  date: PrimitiveType<DateTime, DateTime>;
  time: PrimitiveType<DateTime, DateTime>;
  dateTimeOffset: PrimitiveType<DateTimeOffset, DateTimeOffset>;
  timeSpan: PrimitiveType<TimeSpan, TimeSpan>;
  guid: PrimitiveType<string, string>;
  char: PrimitiveType<string, string>;
  bytes: PrimitiveType<Uint8Array<ArrayBufferLike>, Uint8Array<ArrayBufferLike> | null>;
  hexBinary: PrimitiveType<Uint8Array<ArrayBufferLike>, Uint8Array<ArrayBufferLike> | null>;
  qname: PrimitiveType<QName, QName | null>;
}>;

interface TableName {
  readonly schema: string;
  readonly name: string;
}

declare function tableOf(set: DataSet | null | undefined, name: string): DataTable | undefined;

interface Tagged<Tag extends string = string, Value = unknown> {
  $type: Tag;
  value: Value;
}

type TaggedWithName<Known> = Known extends Type & { readonly name?: infer Name }
  ? Tagged<Name & string, Infer<Known>>
  : never;

declare function textReport(report: ReplayReport): string;

interface Throttles {
  readonly maxConcurrentCalls: number;
  readonly maxWaitingCalls: number;
  readonly maxWaitMs: number;
  readonly maxUnfinishedCalls: number;
  readonly maxAcknowledgedCalls: number;
  readonly maxConcurrentSessions: number;
  readonly maxQueuedCallbacks: number;
  readonly maxQueuedBytes: number;
  readonly callbackTimeoutMs: number;
}

declare class TimeoutError extends CallError {
  readonly name = 'TimeoutError';
  readonly timeoutMs: number;
  constructor(details: Details<{ readonly timeoutMs: number }>);
}

declare class TimeSpan {
  static readonly zero: TimeSpan;
  static readonly minValue: TimeSpan;
  static readonly maxValue: TimeSpan;
  readonly ticks: bigint;
  private constructor();
  static is(value: unknown): value is TimeSpan;
  static from(parts: TimeSpanParts): TimeSpan;
  static fromTicks(ticks: bigint | number): TimeSpan;
  static parse(text: string): TimeSpan;
  static parseDuration(text: string): TimeSpan;
  get days(): number;
  get hours(): number;
  get minutes(): number;
  get seconds(): number;
  get milliseconds(): number;
  get totalDays(): number;
  get totalHours(): number;
  get totalMinutes(): number;
  get totalSeconds(): number;
  get totalMilliseconds(): number;
  add(other: TimeSpan): TimeSpan;
  subtract(other: TimeSpan): TimeSpan;
  negate(): TimeSpan;
  abs(): TimeSpan;
  compare(other: TimeSpan): -1 | 0 | 1;
  equals(other: TimeSpan): boolean;
  toDuration(): string;
  toString(): string;
  toJSON(): string;
  valueOf(): never;
  get [Symbol.toStringTag](): 'samewire.TimeSpan';
}

interface TimeSpanParts {
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
  readonly seconds?: number;
  readonly milliseconds?: number;
}

interface TlsOptions extends KeyPairOptions {
  readonly clientCertificates?: boolean;
}

interface TransactedCall<Answer> {
  readonly service: Service;
  readonly context: Context;
  readonly input: Readonly<Record<string, unknown>>;
  start?(): unknown;
  surround?(work: (session?: Session) => Promise<void>): Promise<unknown>;
  write(result: unknown): Answer | PromiseLike<Answer>;
}

declare class Transaction {
  readonly isolation: IsolationLevel;
  readonly timeoutMs: number;
  readonly id: string | undefined;
  readonly ended: Promise<TransactionState>;
  readonly isDryRun: boolean;
  constructor(settings?: TransactionSettings, id?: string);
  get state(): TransactionState;
  get failure(): TransactionFault | undefined;
  get hasResource(): boolean;
  checkActive(): void;
  enlist<Resource extends TransactionResource>(
    key: unknown,
    name: string,
    open: () => Promise<Resource>,
  ): Promise<Resource>;
  run<Result>(work: () => Result): Promise<Awaited<Result>>;
  commit(last?: () => Promise<void>): Promise<void>;
  rollback(reason?: string): Promise<void>;
}

declare function transactionCoordinator(options: CoordinatorOptions): TransactionCoordinator;

interface TransactionCoordinator extends TransactionFlow {
  readonly endpoint: Endpoint;
  close(): Promise<void>;
}

declare class TransactionFault extends Fault {
  readonly name: string;
  readonly kind: TransactionFaultKind;
  readonly transactionId?: string;
  constructor(kind: TransactionFaultKind, message: string, options?: FaultOptions);
  static is(value: unknown): value is TransactionFault;
  static isKind(value: unknown): value is TransactionFaultKind;
  static from(fault: Fault): TransactionFault | undefined;
}

type TransactionFaultKind = keyof typeof kinds;

interface TransactionFlow {
  readonly isolation?: IsolationLevel;
  register(service: Service): void;
  join<Answer>(id: string, call: TransactedCall<Answer>): Promise<Answer>;
  close?(): Promise<void>;
}

interface TransactionLimits {
  readonly timeoutMs: number;
  readonly maxOpen: number;
  readonly peerTimeoutMs: number;
}

interface TransactionLog {
  secret(): Promise<Uint8Array>;
  record(key: string): Promise<void>;
  resolve(key: string): Promise<boolean>;
  prune(olderThanMs: number): Promise<void>;
}

interface TransactionOptions {
  readonly flow?: 'notAllowed' | 'allowed' | 'mandatory';
  readonly scope?: boolean;
  readonly isolation?: IsolationLevel;
}

interface TransactionResource {
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

declare function transactionScope<Result>(
  work: () => Result,
  { option, ...settings }?: ScopeOptions,
): Promise<Awaited<Result>>;

interface TransactionSettings {
  readonly isolation?: IsolationLevel;
  readonly timeoutMs?: number;
}

type TransactionState = 'active' | 'committing' | 'committed' | 'rolledBack' | 'inDoubt';

declare const transferModes: readonly [
  'buffered',
  'streamed',
  'streamedRequest',
  'streamedResponse',
];

type Transport = 'http' | 'tcp' | 'pipe';

type Type =
  | PrimitiveType
  | EnumType
  | ListType
  | RecordType
  | ArrayType
  | ChoiceType
  | ObjectType
  | XmlType
  | DataSetType
  | DataTableType;

interface Typed<Value = unknown, Member = Value> {
  readonly '~value'?: [Value];
  readonly '~member'?: [Member];
}

declare class TypedFault<Name extends string = string, Value = unknown> extends Fault {
  readonly name: string;
  readonly fault: Name;
  readonly value: Value;
  constructor(fault: Name, value: Value, message: string, options?: FaultOptions);
  static is(value: unknown): value is TypedFault;
}

interface TypedValue {}

interface TypeOptions<Xml = XmlTypeOptions, DataContract = DataContractTypeOptions> {
  readonly namespace?: string;
  readonly doc?: string;
  readonly xml?: Xml;
  readonly dataContract?: DataContract;
  readonly typeArguments?: readonly FieldSource[];
}

type TypesOf<Of extends Operation> = NonNullable<Of['~types']>;

declare function union(
  name: string,
  members: readonly SimpleType[],
  options?: DerivationOptions,
): Reference<string>;

declare class UnreachableError extends CallError {
  readonly name = 'UnreachableError';
  readonly transient: boolean;
  constructor(problem: string, details: Details<{ readonly transient: boolean }>);
}

interface UnreadableLine {
  readonly kind: 'unreadable';
  readonly line: number;
  readonly reason: string;
}

interface UpgradeRequest {
  readonly request: IncomingMessage;
  readonly socket: Duplex;
  readonly head: Buffer;
  readonly responseHeaders?: ResponseHeaders | undefined;
}

interface UrlOptions {
  readonly allowOrigins?: readonly string[];
  readonly timeoutMs?: number;
  readonly maxBytes?: number;
  readonly fetch?: (
    url: URL,
    init: { redirect: 'manual'; signal: AbortSignal },
  ) => Promise<Response>;
}

interface User {
  readonly name: string;
  readonly roles?: readonly string[];
  readonly claims?: Readonly<Record<string, unknown>>;
}

type UserFinder = (
  name: string,
) => StoredUser | undefined | null | PromiseLike<StoredUser | undefined | null>;

declare function usernameToken(options: UsernameTokenOptions): UsernameTokenAuthenticator;

interface UsernameToken {
  readonly name: string;
  readonly password: string;
  readonly nonce?: string | undefined;
  readonly created?: number | undefined;
}

interface UsernameTokenAuthenticator {
  readonly kind: 'usernameToken';
  verify(header: SecurityHeader, message: SecuredMessage): Promise<Identity>;
}

interface UsernameTokenOptions {
  readonly users: PasswordValidator;
  readonly replayCache?: ReplayCache;
  readonly maxClockSkewMs?: number;
  readonly replayWindowMs?: number;
  readonly duplicateWindowMs?: number;
  readonly requireTimestamp?: boolean;
}

declare function userStore(
  users: readonly StoredUser[] | UserFinder,
  options?: UserStoreOptions,
): PasswordValidator;

interface UserStoreOptions {
  readonly cacheMs?: number;
  readonly maxConcurrent?: number;
  readonly maxWaiting?: number;
}

type ValueOfType<Text extends string> = Text extends `${infer Name}(${string})`
  ? ValueOfType<Name>
  : Text extends SqlTypeName
    ? PrimitiveValues[(typeof primitiveOfType)[Text]]
    : Decimal;

type Values = Record<string, unknown>;

interface Verdict {
  readonly grade: Grade;
  readonly reason: string;
}

type Verdict_2 = User | undefined | null | false;

declare function wcf(
  path: string,
  given: Service | readonly Service[],
  options?: WcfOptions,
): Endpoint;

interface WcfContractOptions {
  readonly format?: WcfFormat;
}

interface WcfEndpointOptions {
  readonly address?: string;
  readonly binding: Binding | 'mex';
  readonly transport?: Transport;
  readonly contract?: string | Contract;
  readonly name?: string;
  readonly bindingName?: string;
  readonly bindingNamespace?: string;
  readonly authentication?: Authentication;
  readonly limits?: Partial<Limits>;
}

type WcfFormat = 'dataContract' | 'xmlSerializer';

interface WcfOperationOptions {
  readonly format?: WcfFormat;
  readonly replyAction?: string;
  readonly xmlSerializerFaults?: boolean;
  readonly messageParameter?: string;
  readonly request?: MessageContractOptions;
  readonly response?: MessageContractOptions;
}

interface WcfOptions extends EndpointOptions {
  readonly name?: string;
  readonly namespace?: string;
  readonly format?: WcfFormat;
  readonly metadata?: boolean;
  readonly understoodHeaders?: readonly QName[];
  readonly endpoints?: readonly WcfEndpointOptions[];
}

declare function webHttp(path: string, service: Service, options?: WebHttpOptions): Endpoint;

interface WebHttpOptions extends EndpointOptions {
  readonly format?: WcfFormat;
  readonly defaultBodyStyle?: WebOptions['bodyStyle'];
  readonly defaultOutgoingResponseFormat?: 'xml' | 'json';
  readonly automaticFormatSelection?: boolean;
  readonly helpEnabled?: boolean;
  readonly enableWebScript?: boolean;
  readonly cors?: CorsOptions;
}

interface WebHttpSetting {
  readonly format?: WcfFormat;
  readonly defaultBodyStyle?: WebOptions['bodyStyle'];
  readonly defaultOutgoingResponseFormat?: 'xml' | 'json';
  readonly automaticFormatSelection?: boolean;
  readonly enableWebScript?: boolean;
}

interface WebOptions {
  readonly method?: HttpMethod;
  readonly uriTemplate?: string;
  readonly bodyStyle?: 'bare' | 'wrapped' | 'wrappedRequest' | 'wrappedResponse';
  readonly requestFormat?: 'xml' | 'json';
  readonly responseFormat?: 'xml' | 'json';
}

declare function webSocket(path: string, service: Service, options?: WebSocketOptions): Endpoint;

interface WebSocketOptions extends EndpointOptions {
  readonly origins?: readonly string[] | '*';
  readonly heartbeatMs?: number;
  readonly openTimeoutMs?: number;
  readonly idleTimeoutMs?: number;
}

interface WebSocketRoute {
  readonly path: string;
  readonly subprotocol: string;
  accept(upgrade: UpgradeRequest, opened: (session: ServedSession) => void): void;
}

interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>;
    cancel(): Promise<void>;
  };
}

type WithSources<Value> = [ByteStream] extends [Value]
  ? Value | ByteSource
  : [ByteStream] extends [Value[keyof Value]]
    ? {
        [Key in keyof Value]: [ByteStream] extends [Value[Key]]
          ? Value[Key] | ByteSource
          : Value[Key];
      }
    : Value;

declare function xmlAttribute(
  element: XmlElement,
  name: string,
  namespace?: string,
): string | undefined;

interface XmlAttribute {
  readonly kind: 'attribute';
  name: string;
  namespace: string;
  prefix: string;
  value: string;
}

declare function xmlChildren(element: XmlElement, name?: string): XmlElement[];

interface XmlComment {
  readonly kind: 'comment';
  text: string;
}

declare function xmlElement(
  name: string,
  options?: XmlElementOptions,
  children?: readonly (XmlNode | string)[],
): XmlElement;

interface XmlElement {
  readonly kind: 'element';
  name: string;
  namespace: string;
  prefix: string;
  attributes: XmlAttribute[];
  children: XmlNode[];
  expanded?: boolean;
  inherited?: ReadonlyMap<string, string>;
}

interface XmlElementOptions {
  readonly namespace?: string;
  readonly prefix?: string;
  readonly attributes?: Readonly<Record<string, string>>;
}

interface XmlEnumOptions<Member extends string> extends XmlEnumTypeOptions {
  readonly names?: Readonly<Partial<Record<Member, string>>>;
}

interface XmlEnumTypeOptions extends XmlTypeOptions {
  readonly base?: string;
}

interface XmlFieldOptions {
  readonly name?: string;
  readonly namespace?: string;
  readonly form?: 'qualified' | 'unqualified';
  readonly ref?: boolean;
  readonly minOccurs?: number;
  readonly maxOccurs?: number;
  readonly wildcard?: { readonly namespace?: string; readonly processContents?: string };
}

interface XmlInstruction {
  readonly kind: 'instruction';
  name: string;
  text: string;
}

type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction;

interface XmlRecordOptions extends XmlTypeOptions {
  readonly ordered?: boolean;
  readonly all?: boolean;
}

type XmlRole = 'element' | 'attribute' | 'text' | 'anyElement' | 'anyAttribute';

declare function xmlText(node: XmlNode): string;

interface XmlText {
  readonly kind: 'text' | 'cdata';
  text: string;
}

interface XmlType<Value = XmlNode> extends Typed<Value, Value | null> {
  readonly kind: 'xml';
  readonly mixed: boolean;
}

interface XmlTypeOptions {
  readonly name?: string;
  readonly namespace?: string;
  readonly anonymous?: boolean;
}

declare function xsd(name: (typeof xsdStringNames)[number]): Reference<string>;

declare const xsdStringNames: readonly [
  'anySimpleType',
  'anyURI',
  'duration',
  'ENTITIES',
  'ENTITY',
  'gDay',
  'gMonth',
  'gMonthDay',
  'gYear',
  'gYearMonth',
  'ID',
  'IDREF',
  'IDREFS',
  'integer',
  'language',
  'Name',
  'NCName',
  'negativeInteger',
  'NMTOKEN',
  'NMTOKENS',
  'nonNegativeInteger',
  'nonPositiveInteger',
  'normalizedString',
  'NOTATION',
  'positiveInteger',
  'token',
];
