/** Values by name, as .NET's `NameValueCollection`. Names ignore letter case. */
export interface NamedValues {
  /** As in ASP.NET, the values of a repeated name are joined with commas. */
  get(name: string): string | undefined;
  /** Each value of a name, or none. */
  getAll(name: string): readonly string[];
  /** The names, in lower case. */
  readonly names: readonly string[];
}

/** A file in a `multipart/form-data` request, as ASP.NET's `HttpPostedFile`. */
export interface UploadedFile {
  /** The name of its form field. */
  readonly name: string;
  /** As the caller gave it, which may be a whole path. Never use it as a path of your own. */
  readonly fileName: string;
  readonly contentType: string | undefined;
  readonly content: Uint8Array;
}

/**
 * What came with a call besides its parameters, as ASP.NET's `Context.Request`. The endpoint's
 * `maxMessageBytes` and `maxItems` bound it.
 *
 * @example
 * ```ts
 * const [file] = currentContext().request.files;
 * ```
 */
export interface HttpRequest {
  /** The body as it came. Reading it throws if the endpoint took it as a stream. */
  readonly body: Uint8Array;
  readonly query: NamedValues;
  /** The fields of a URL-encoded or multipart form, whether the operation declares them or not. */
  readonly form: NamedValues;
  readonly files: readonly UploadedFile[];
  /** Their values are as they came, with nothing decoded. Of a repeated name `get` gives the first. */
  readonly cookies: NamedValues;
}

/** The attributes of a cookie, as on ASP.NET's `HttpCookie`. */
export interface CookieOptions {
  /** By default `/`. */
  readonly path?: string;
  readonly domain?: string;
  /** A date in the past deletes the cookie. */
  readonly expires?: Date;
  readonly secure?: boolean;
  readonly httpOnly?: boolean;
  readonly sameSite?: 'Lax' | 'Strict' | 'None';
}

/**
 * A call's HTTP response, as ASP.NET's `Context.Response` and WCF's `OutgoingResponse`. It is sent
 * when the call is over. If the call fails, only its headers and cookies go out with the fault.
 *
 * @example
 * ```ts
 * const { response } = currentContext();
 * response.contentType = 'application/json';
 * response.write('[1]');
 * response.end();
 * ```
 */
export interface HttpResponse {
  /** On a WCF SOAP endpoint it also applies to a fault. */
  status: number | undefined;
  /** The words after the status, as `StatusDescription`. */
  statusText: string | undefined;
  /** As in .NET, ASMX replaces it when it writes a result, so end the response to keep it. */
  contentType: string | undefined;
  /** A longer body is cut off there, as .NET's callers see it. A shorter one is an error. */
  contentLength: number | undefined;
  /** Adds a header, which replaces the endpoint's own of that name. */
  addHeader(name: string, value: string): void;
  /** The value goes out as it is, so escape any `;` in it. */
  setCookie(name: string, value: string, options?: CookieOptions): void;
  /** Adds to the body, text as UTF-8. Unless the response is ended, the protocol's answer follows. */
  write(content: string | Uint8Array): void;
  /** Discards what has been written. */
  clear(): void;
  /** Makes what has been written the whole body, and leaves the handler by throwing, as .NET does. */
  end(): never;
  /** Answers 302, or 301 if `permanent`, and ends the response. `~/` is the application's root. */
  redirect(url: string, options?: { readonly permanent?: boolean }): never;
}

/** What an HTTP endpoint lends to a call. */
export interface WebParts {
  readonly ownRequest: HttpRequest;
  readonly ownResponse: HttpResponse;
  /** The handler has ended the response, so its result is not written. */
  readonly ended: boolean;
  /** Ends the response in the handler's place if the operation's cache has the answer. */
  useCache?: (() => void) | undefined;
}

/** Thrown by `response.end()`. It is no failure. */
export class ResponseEnded extends Error {
  override readonly name = 'ResponseEnded';

  constructor() {
    super('The response was ended. This error only leaves the handler, so let it pass.');
  }
}
