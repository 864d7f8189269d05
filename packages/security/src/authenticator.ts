import type { X509Certificate } from 'node:crypto';
import type { Identity } from '@samewire/runtime';
import type { SecurityHeader } from '@samewire/soap';
import type { CredentialsProblem, HttpAuthenticator } from './http-authenticator.js';

// These authenticators know no transport. Whatever carries a call finds the credentials in it, and
// hands them to `verify`, which gives an identity or rejects with a `CredentialsError`.

export interface BasicAuthenticator {
  readonly kind: 'basic';
  readonly realm: string;
  verify(name: string, password: string): Promise<Identity>;
}

export interface BearerAuthenticator {
  readonly kind: 'bearer';
  verify(token: string): Promise<Identity>;
}

export interface CertificateAuthenticator {
  readonly kind: 'certificate';
  /** TLS must have shown that the caller holds the certificate's key. */
  verify(certificate: X509Certificate): Promise<Identity>;
}

export interface NegotiateAuthenticator {
  readonly kind: 'negotiate';
  /** `reply` proves the server to the caller. It is empty if the caller did not ask for that. */
  verify(token: Uint8Array): Promise<{ identity: Identity; reply: Uint8Array }>;
}

/** What tells a message from others that have the same `Security` header. */
export interface SecuredMessage {
  readonly action: string | undefined;
  readonly messageId: string | undefined;
  /** The whole message, as it came. */
  readonly bytes: Uint8Array;
}

export interface UsernameTokenAuthenticator {
  readonly kind: 'usernameToken';
  verify(header: SecurityHeader, message: SecuredMessage): Promise<Identity>;
}

export interface AnonymousAuthenticator {
  readonly kind: 'anonymous';
}

/** One way for callers to prove who they are, as `basic()` and similar functions return it. */
export type Authenticator =
  | BasicAuthenticator
  | BearerAuthenticator
  | CertificateAuthenticator
  | NegotiateAuthenticator
  | UsernameTokenAuthenticator
  | HttpAuthenticator
  | AnonymousAuthenticator;

/**
 * Lets in a caller that brings no credentials. That caller has no identity. Wrong credentials are
 * still refused.
 *
 * @example
 * ```ts
 * asmx('/Shop.asmx', shop, { authentication: [basic({ users }), anonymous()] });
 * ```
 */
export function anonymous(): AnonymousAuthenticator {
  return { kind: 'anonymous' };
}

/** Credentials were refused. The message is fit for the log, so it never holds any part of them. */
export class CredentialsError extends Error {
  override readonly name = 'CredentialsError';
  readonly problem: CredentialsProblem;

  constructor(problem: CredentialsProblem, message: string) {
    super(message);
    this.problem = problem;
  }

  /** Unlike `instanceof`, this also knows one from another copy of this package. */
  static is(value: unknown): value is CredentialsError {
    return Reflect.get(Object(value), 'name') === 'CredentialsError';
  }
}
