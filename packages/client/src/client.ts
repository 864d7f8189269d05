import type { Contract, Operation, TypesOf, WithSources, XmlElement } from '@samewire/core';
import type { HeaderAttributes } from '@samewire/runtime';

/** HTTP headers by name. An `undefined` value removes a header that the client would send. */
export type HttpHeaders = Readonly<Record<string, string | undefined>>;

/** The status and headers that came with a result or a fault, as `onResponse` gets them. */
export interface ResponseDetails<Of extends Operation = Operation> {
  /** The HTTP status. It is undefined for a call in memory. */
  readonly status: number | undefined;
  /** The HTTP headers, keyed in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** Those of the operation's `responseHeaders` that came. */
  readonly soapHeaders: TypesOf<Of>['responseHeaders'];
  readonly unknownSoapHeaders: readonly XmlElement[];
}

/** The options of one call, which a client's method takes after its input. */
export interface CallOptions<Of extends Operation = Operation> {
  /** When it aborts, the call rejects with its reason. */
  readonly signal?: AbortSignal;
  /** For the whole call, with its retries. By default the client's. */
  readonly timeoutMs?: number;
  /** HTTP headers that override the client's own. An `undefined` value removes one. */
  readonly headers?: HttpHeaders;
  /** Values for the operation's `requestHeaders`, which override the client's own. */
  readonly soapHeaders?: Partial<TypesOf<Of>['requestHeaders']>;
  /** `mustUnderstand` and its like, keyed as the headers are. */
  readonly soapHeaderAttributes?: {
    readonly [Key in keyof TypesOf<Of>['requestHeaders']]?: HeaderAttributes;
  };
  /** Headers that the operation does not declare, after the client's own. */
  readonly extraSoapHeaders?: readonly XmlElement[];
  /** Called before the call gives its result or throws its fault. */
  readonly onResponse?: (response: ResponseDetails<Of>) => void;
}

type MayBeLeftOut<Input> = {
  [Key in keyof Input]-?: null extends Input[Key]
    ? Key
    : undefined extends Input[Key]
      ? Key
      : never;
}[keyof Input];

type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

/** An operation's parameters as a caller passes them. One that can be null may be left out. */
export type InputOf<Of extends Operation, Input = WithSources<TypesOf<Of>['input']>> = Flatten<
  Omit<Input, MayBeLeftOut<Input>> & Partial<Pick<Input, MayBeLeftOut<Input>>>
>;

/** A client's method for one operation. The input may be left out if it needs no parameter. */
export type Method<Of extends Operation> =
  Record<never, never> extends InputOf<Of>
    ? (
        // The empty object type would take any value at all.
        input?: [keyof InputOf<Of>] extends [never]
          ? Operation extends Of
            ? object
            : Record<string, never>
          : InputOf<Of>,
        options?: CallOptions<Of>,
      ) => Promise<TypesOf<Of>['result']>
    : (input: InputOf<Of>, options?: CallOptions<Of>) => Promise<TypesOf<Of>['result']>;

/**
 * What `connect` returns: one async method for each operation. An operation named `then` becomes
 * `$then`, because `await` would call it otherwise.
 */
export type Client<Of extends Contract = Contract> = {
  readonly [Key in keyof Of['operations'] as Key extends 'then' ? '$then' : Key]: Method<
    Of['operations'][Key]
  >;
};

/** The SOAP headers that any of a contract's operations takes. */
export type RequestHeadersOf<Of extends Contract> = {
  [Key in keyof Of['operations']]: (all: TypesOf<Of['operations'][Key]>['requestHeaders']) => void;
}[keyof Of['operations']] extends (all: infer Intersection) => void
  ? Partial<Intersection>
  : never;
