import type { ReaderLimits, ReadingMode } from '@samewire/codecs';
import type { Contract, QName, WcfFormat, WebOptions, XmlElement } from '@samewire/core';
import type { Binding } from '@samewire/soap';
import type { ClientInspector } from '../calls/call-inspection.js';
import type { HttpHeaders, RequestHeadersOf } from '../client.js';
import type { ChannelOptions } from './channel-options.js';

/** A password goes as a UsernameToken if the binding has message credentials, and else as Basic. */
export type Credentials =
  | { readonly username: string; readonly password: string }
  /** A function is asked once a call, for a token that expires. */
  | { readonly bearer: string | (() => string | PromiseLike<string>) };

/**
 * How a client retries. Any call is retried after a refused connection, 429, WCF's busy faults, or
 * 503 with `Retry-After`, since it cannot have run. Only an `idempotent` one is retried after a
 * lost connection, 502, 504 or a bare 503, which some gateways send when they lose the service
 * during a call.
 */
export interface RetryOptions {
  /** The number of attempts, including the first. By default 3. */
  readonly attempts?: number;
  /** The longest first wait, which doubles with each try. By default 200. */
  readonly delayMs?: number;
  /** By default 10,000. A server that asks for a longer wait is not tried again. */
  readonly maxDelayMs?: number;
  /** Gives up on one try, so that there is time for another. By default there is no such limit. */
  readonly attemptTimeoutMs?: number;
}

/** The limits on the answers that a client reads. The defaults are the same as an endpoint's. */
export interface AnswerLimits extends ReaderLimits {
  /** The size of an answer's body, both as it comes and once it is decompressed. */
  readonly maxMessageBytes: number;
  /** The content of an answer's stream, which does not count towards `maxMessageBytes`. */
  readonly maxStreamBytes: number;
  /** How long an answer's stream may stand still, for want of bytes or of a reader. */
  readonly streamIdleTimeoutMs: number;
}

/** The options of `connect()` that work both in Node and in a browser. */
export interface ClientOptions<Of extends Contract = Contract> extends ChannelOptions<Of> {
  /**
   * By default `wcf` with a `binding`, a `format`, a `net.` address or `.svc` in an HTTP path,
   * `webSocket` with a `ws` address, and otherwise `asmx`.
   */
  readonly protocol?: 'asmx' | 'wcf' | 'rest' | 'webHttp' | 'webSocket';
  /** For ASMX. By default 1.1. */
  readonly soap?: '1.1' | '1.2';
  /** For WCF. By default `basicHttp`. */
  readonly binding?: Binding;
  /** For WCF and webHttp, where the contract names none. By default `dataContract`. */
  readonly format?: WcfFormat;
  /**
   * For REST: the path segment before each route. By default the service's name, unless the address
   * ends in it.
   */
  readonly prefix?: string;
  /** The settings of WCF's `<webHttp>` behaviour. Giving them selects that protocol. */
  readonly webHttp?: {
    /** By default `bare`. It must be the endpoint's. */
    readonly defaultBodyStyle?: WebOptions['bodyStyle'];
    /** For operations with no `web.requestFormat`. By default `xml`. */
    readonly defaultOutgoingRequestFormat?: 'xml' | 'json';
    /** For an endpoint that serves ASP.NET AJAX callers. */
    readonly enableWebScript?: boolean;
  };
  readonly credentials?: Credentials;
  /** HTTP headers for every call. A function is asked once a call, for a token that expires. */
  readonly headers?: HttpHeaders | (() => HttpHeaders | PromiseLike<HttpHeaders>);
  /** SOAP headers by key. Each is sent with every operation that declares it. */
  readonly soapHeaders?: RequestHeadersOf<Of>;
  /** Undeclared SOAP headers for every call. */
  readonly extraSoapHeaders?: readonly XmlElement[];
  /** Undeclared headers of answers that the caller deals with, so `mustUnderstand` is met. */
  readonly understoodHeaders?: readonly QName[];
  /** They see, and may change, each request before it is sent and each reply before it is read. */
  readonly inspectors?: readonly ClientInspector[];
  /** For a whole call, with its retries. By default 60,000; `Infinity` waits for ever. */
  readonly timeoutMs?: number;
  readonly retry?: RetryOptions | false;
  readonly limits?: Partial<AnswerLimits>;
  /**
   * What to do with a member of an answer that does not fit the contract. By default it is dropped
   * with a warning.
   */
  readonly reading?: ReadingMode;
  /**
   * Called once for each distinct warning, such as a dropped member or a callback's error. By
   * default `console.warn`.
   */
  readonly onWarning?: (message: string) => void;
}
