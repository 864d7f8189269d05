import type { X509Certificate } from 'node:crypto';
import type { Identity } from '@samewire/runtime';

/** What an authenticator sees of an HTTP request, or of a WebSocket's handshake. */
export interface AuthenticationRequest {
  readonly method: string;
  /** The public address that the caller used, with its query. */
  readonly url: string;
  /** Keyed in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly remoteAddress: string | undefined;
  /** The client's certificate, if TLS has shown that the caller holds its key. */
  readonly certificate: X509Certificate | undefined;
}

/** Response headers in order. A name may come twice. */
export type HeaderList = readonly (readonly [name: string, value: string])[];

/** What asks a caller for credentials, or for the next part of them. */
export interface Challenge {
  /** By default 401. A sign-in page takes 302 and a `Location` header. */
  readonly status?: number;
  readonly headers: HeaderList;
  /** By default a line of text, in the endpoint's format. */
  readonly body?: {
    readonly contentType: string;
    readonly text: string;
    /** In place of `text`, at an endpoint that has `includeErrorDetail`. */
    readonly withErrorDetail?: string;
  };
}

export type CredentialsProblem = 'wrong' | 'stale' | 'replayed' | 'unsupported' | 'busy';

/** Why credentials were refused. The message goes to the log, so it holds no part of them. */
export interface Refusal {
  readonly problem: CredentialsProblem;
  readonly message: string;
}

/** An authenticator's answer: an identity, a challenge or a refusal. */
export type AuthenticationResult =
  /** `headers` go with the call's answer, such as a renewed cookie. */
  | { readonly identity: Identity; readonly headers?: HeaderList }
  /** `next` gets the next request of this connection, once, if that comes within a minute. */
  | { readonly challenge: Challenge; readonly next?: AuthenticationStep }
  | { readonly refusal: Refusal };

/** It gives nothing if the request is to count as one with no credentials of this kind. */
export type AuthenticationStep = (
  request: AuthenticationRequest,
) => AuthenticationResult | undefined | PromiseLike<AuthenticationResult | undefined>;

/**
 * Finds and checks credentials in HTTP requests, in one step or in several on one connection.
 *
 * @example
 * const apiKey: HttpAuthenticator = {
 *   kind: 'http',
 *   name: 'apiKey',
 *   recognizes: ({ headers }) => 'x-api-key' in headers,
 *   async authenticate({ headers }) {
 *     const name = await ownerOfKey(String(headers['x-api-key']));
 *     if (!name) return { refusal: { problem: 'wrong', message: 'The key is not known.' } };
 *     return { identity: { name, method: 'apiKey', roles: [] } };
 *   },
 * };
 */
export interface HttpAuthenticator {
  readonly kind: 'http';
  /** Tells it from the endpoint's other authenticators. */
  readonly name: string;
  /** By default its credentials are taken, and asked for, only over TLS or loopback. */
  readonly allowsPlainHttp?: boolean;
  /** Whether the request brings credentials of its kind, right or wrong. */
  recognizes(request: AuthenticationRequest): boolean;
  readonly authenticate: AuthenticationStep;
  /** What to answer a caller that needs an identity. `refusal` is its own, if it has just made one. */
  challenge?(request: AuthenticationRequest, refusal: Refusal | undefined): Challenge;
}
