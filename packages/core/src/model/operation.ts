import type { QName } from '../values/qname.js';
import type { RawMessage } from '../values/raw-message.js';
import {
  type Field,
  type FieldMap,
  type FieldSource,
  type FieldSources,
  toField,
  toFieldMap,
} from './field.js';
import type { Flatten, Infer, InferAll, InferMember, InferRecord } from './infer.js';
import type { TransactionOptions } from './transaction-options.js';
import type {
  FaultContract,
  FaultDefinition,
  WcfOperationOptions,
  WebOptions,
} from './wcf-options.js';

/** What `[SoapDocumentMethod]` and `[SoapRpcMethod]` say. A contract's values are the defaults. */
export interface SoapStyle {
  readonly style?: 'document' | 'rpc';
  /** By default `literal` for documents and `encoded` for rpc. */
  readonly use?: 'literal' | 'encoded';
  /** `bare` puts a document's parameters straight in the body. */
  readonly parameters?: 'wrapped' | 'bare';
  /** The WSDL port type and binding. By default the service's name and `Soap`. */
  readonly binding?: string;
}

/** What `[SoapDocumentMethod]` and `[SoapRpcMethod]` say about one operation. */
export interface SoapOperationOptions extends SoapStyle {
  /** The WSDL operation's name, for overloads that share one. The key is then the message name. */
  readonly name?: string;
  readonly requestElement?: string;
  readonly requestNamespace?: string;
  readonly responseElement?: string;
  readonly responseNamespace?: string;
  /** The response headers that also go out with a fault, as with `SoapHeaderDirection.Fault`. */
  readonly faultHeaders?: readonly string[];
  /**
   * Names the declared element that is the root of a GET or POST answer, as a collection's
   * `[XmlRoot]` does.
   */
  readonly httpRoot?: string;
}

/** What `[ScriptMethod]` says. */
export interface ScriptOptions {
  readonly useHttpGet?: boolean;
  readonly responseFormat?: 'json' | 'xml';
  readonly xmlSerializeString?: boolean;
}

interface OperationSettings {
  /** An alias: its name in SOAP and in default routes, where that is not its key. */
  readonly name?: string;
  /** The SOAP action on every binding. By default each format applies .NET's. */
  readonly action?: string;
  /** The caller gets no result and does not wait for the handler. */
  readonly oneWay?: boolean;
  /** As with `EnableSession`: the context has the caller's cookie session. */
  readonly session?: boolean;
  /**
   * As `[WebMethod(CacheDuration = …)]`, in seconds: an ASMX endpoint answers the same request from
   * the same identity out of its cache for this long. Roles and interceptors still apply.
   */
  readonly cacheDuration?: number;
  /**
   * Says that the handler writes its own body with `context.response`, so the contract does not
   * describe its answer. Only `diff` reads this.
   */
  readonly writesResponse?: boolean;
  /** Set it to false if the operation cannot be the first call of a session. */
  readonly initiating?: boolean;
  /** Ends the session once this operation has been answered, as `IsTerminating` does. */
  readonly terminating?: boolean;
  /**
   * Says that running it twice has the same effect as running it once, so a client may retry it.
   */
  readonly idempotent?: boolean;
  readonly transaction?: TransactionOptions;
  /** The contract that it is inherited from, which gives it its namespace and action. */
  readonly declaredIn?: QName;
  /** A description, which the WSDL and the help pages show. */
  readonly doc?: string;
  readonly soap?: SoapOperationOptions;
  readonly wcf?: WcfOperationOptions;
  readonly web?: WebOptions;
  readonly script?: ScriptOptions;
}

/** The argument of `operation()`: its parameters, result, headers, faults and settings. */
export interface OperationDefinition<
  Input,
  Output,
  Out,
  RequestHeaders,
  ResponseHeaders,
  Faults = None,
> extends OperationSettings {
  /** The parameters by name, in their order. */
  readonly input?: Input;
  /** The type of the result. Leave it out for `void`. */
  readonly output?: Output;
  /** `out` parameters. One that is also in `input` is a `ref` parameter. */
  readonly out?: Out;
  /** SOAP headers, keyed by element name. One that is in both lists travels in and out. */
  readonly requestHeaders?: RequestHeaders;
  readonly responseHeaders?: ResponseHeaders;
  /** The details of its typed faults, keyed by the name that a `TypedFault` gives. */
  readonly faults?: Faults;
}

/** The TypeScript types of an operation's input, result, headers and faults. */
export interface OperationTypes {
  input: unknown;
  result: unknown;
  requestHeaders: unknown;
  responseHeaders: unknown;
  faults: unknown;
}

/** One operation of a contract, as `operation()` returns it. */
export interface Operation<
  Types extends OperationTypes = OperationTypes,
> extends OperationSettings {
  /** Carries TypeScript types for inference. It does not exist at run time. */
  readonly '~types'?: Types;
  readonly kind: 'operation';
  readonly input: FieldMap;
  readonly output?: Field;
  readonly out: FieldMap;
  readonly requestHeaders: FieldMap;
  readonly responseHeaders: FieldMap;
  readonly faults: ReadonlyMap<string, FaultContract>;
  /** Its input and result are whole messages. */
  readonly raw?: boolean;
}

/**
 * The TypeScript types of one operation. For example, `TypesOf<typeof Add>['input']` is its input.
 */
export type TypesOf<Of extends Operation> = NonNullable<Of['~types']>;

type None = Record<never, never>;

type Result<Output, Out extends FieldSources> = [keyof Out] extends [never]
  ? Output extends FieldSource
    ? InferMember<Output>
    : void
  : InferRecord<Output extends FieldSource ? Out & { result: Output } : Out>;

type FaultSources = Readonly<Record<string, FieldSource | FaultDefinition>>;

type InferFaults<Faults extends FaultSources> = {
  [Key in keyof Faults]: Faults[Key] extends FieldSource
    ? Infer<Faults[Key]>
    : Faults[Key] extends FaultDefinition<infer Detail>
      ? Infer<Detail>
      : never;
};

/**
 * Describes one operation of a contract, as `[WebMethod]` or `[OperationContract]` does.
 *
 * @example
 * ```ts
 * const Divide = operation({
 *   input: { x: t.int, y: t.int },
 *   output: t.int,
 *   faults: { MathFault: t.record('MathFault', { Problem: t.string }) },
 * });
 * ```
 */
export function operation<
  Input extends FieldSources = None,
  Output extends FieldSource | undefined = undefined,
  Out extends FieldSources = None,
  RequestHeaders extends FieldSources = None,
  ResponseHeaders extends FieldSources = None,
  Faults extends FaultSources = None,
>(
  definition: OperationDefinition<Input, Output, Out, RequestHeaders, ResponseHeaders, Faults> = {},
): NoInfer<
  Operation<{
    input: InferAll<Input>;
    result: Result<Output, Out>;
    requestHeaders: InferAll<RequestHeaders>;
    responseHeaders: Flatten<Partial<InferAll<ResponseHeaders>>>;
    faults: InferFaults<Faults>;
  }>
> {
  const output = 'output' in definition ? toField(definition.output!, 'output') : undefined;
  return Object.freeze({
    ...definition,
    kind: 'operation',
    input: toFieldMap(definition.input ?? {}, 'input'),
    output,
    out: toFieldMap(definition.out ?? {}, 'out'),
    requestHeaders: toFieldMap(definition.requestHeaders ?? {}, 'requestHeaders'),
    responseHeaders: toFieldMap(definition.responseHeaders ?? {}, 'responseHeaders'),
    faults: new Map(Object.entries(definition.faults ?? {}).map(toFault)),
  });
}

function toFault([key, source]: [string, FieldSource | FaultDefinition]): [string, FaultContract] {
  const given = ('detail' in Object(source) ? source : { detail: source }) as FaultDefinition;
  return [key, { ...given, kind: 'fault', detail: toField(given.detail, `faults.${key}`) }];
}

type RawOperation<Result> = Operation<{
  input: RawMessage;
  result: Result;
  requestHeaders: None;
  responseHeaders: None;
  faults: None;
}>;

/**
 * An operation that takes whole messages as XML, like one with a `Message` parameter in WCF. By
 * default it takes every action that no other operation has.
 */
export function rawOperation(settings: OperationSettings & { oneWay: true }): RawOperation<void>;
export function rawOperation(settings?: OperationSettings): RawOperation<RawMessage>;
export function rawOperation(settings: OperationSettings = {}): Operation {
  const wcf = { replyAction: '*', ...settings.wcf };
  return Object.freeze({ ...operation({ action: '*', ...settings, wcf }), raw: true });
}

/** The members of an answer: the result, if there is one, and then the out parameters. */
export function answerFields({ output, out }: Operation): FieldMap {
  return output ? new Map([['result', output], ...out]) : out;
}
