import { X509Certificate } from 'node:crypto';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import {
  type AuthenticationRequest,
  type AuthenticationResult,
  type AuthenticationStep,
  type Authenticator,
  type Challenge,
  CredentialsError,
  type HttpAuthenticator,
  ofKind,
  type Refusal,
} from '@samewire/security';
import { httpAuthenticators } from './credential-schemes.js';
import type { Exchange } from './exchange.js';
import { proxiedCaller } from './request/caller-address.js';

/** Why a request is turned away before it is read. */
export interface Denial {
  readonly status: number;
  /** For the caller. */
  readonly reason: string;
  /** For the log, where there is more to say than the caller may know. */
  readonly detail?: string;
  readonly headers?: readonly string[];
  readonly body?: Challenge['body'];
}

const inTheClear: Denial = {
  status: 403,
  reason: 'This address needs HTTPS.',
  detail:
    'It came over plain HTTP from another machine. Serve with TLS, or name the proxy that ends ' +
    'TLS in trustProxy.',
};

/** How long a connection has to answer a challenge. */
const stepTimeoutMs = 60_000;

interface Handshake {
  readonly authenticator: HttpAuthenticator;
  readonly next: AuthenticationStep;
  readonly until: number;
  /** A proxy shares its connections, and one caller must not go on with another's steps. */
  readonly caller: string | undefined;
}

/** Finds the credentials that HTTP and TLS carry, and has an endpoint's authenticators judge them. */
export class Admission {
  /** Whether a call may run with no identity. */
  readonly allowsAnonymous: boolean;
  readonly #all: readonly Authenticator[];
  readonly #inHttp: readonly HttpAuthenticator[];
  readonly #requireTls: boolean;
  /** At most one for each connection, which takes it along when it closes. */
  readonly #handshakes = new WeakMap<Socket, Handshake>();

  constructor(authenticators: readonly Authenticator[] | undefined, requireTls: boolean) {
    this.#all = authenticators ?? [];
    this.#inHttp = httpAuthenticators(this.#all);
    this.#requireTls = requireTls;
    this.allowsAnonymous = !authenticators || !!ofKind(authenticators, 'anonymous');
  }

  /** Gives the exchange its identity, or says why not. It rejects if an authenticator fails. */
  async judge(exchange: Exchange): Promise<Denial | undefined> {
    const { protection } = exchange;
    if (this.#requireTls && (protection === 'none' || protection === 'proxiedPlain')) {
      return inTheClear;
    }
    const { socket } = exchange.request;
    const request = requestOf(exchange);
    const begun = this.#handshakes.get(socket);
    this.#handshakes.delete(socket);
    for (const authenticator of this.#inHttp) {
      if (!authenticator.recognizes(request)) continue;
      if (protection === 'none' && !authenticator.allowsPlainHttp) return inTheClear;
      const caller = proxiedCaller(exchange.request);
      const continues =
        begun?.authenticator === authenticator &&
        begun.caller === caller &&
        begun.until > Date.now();
      const result = await resultOf(() =>
        continues ? begun.next(request) : authenticator.authenticate(request),
      );
      if (!result) continue;
      if ('refusal' in result) return this.#refuse(exchange, authenticator, result.refusal);
      if ('challenge' in result) {
        const { challenge, next } = result;
        const until = Date.now() + stepTimeoutMs;
        if (next) this.#handshakes.set(socket, { authenticator, next, until, caller });
        return denialOf([challenge], needsCredentials);
      }
      if (typeof result.identity?.name !== 'string' || !Array.isArray(result.identity.roles)) {
        throw new TypeError(`${authenticator.name} gave no identity, challenge or refusal.`);
      }
      for (const [name, value] of result.headers ?? []) exchange.response.appendHeader(name, value);
      exchange.identity = result.identity;
      return undefined;
    }
    // A token in the message is for the endpoint to find, once it has the body.
    if (this.allowsAnonymous || ofKind(this.#all, 'usernameToken')) return undefined;
    return this.demand(exchange);
  }

  /** The answer to a caller that needs an identity and has brought no credentials. */
  demand(exchange: Exchange): Denial {
    const challenges = this.#challenges(exchange);
    if (challenges.length > 0) return denialOf(challenges, needsCredentials);
    if (this.#inHttp.some(({ challenge }) => challenge)) return inTheClear;
    if (!ofKind(this.#all, 'certificate')) return { status: 403, reason: 'Access is denied.' };
    const detail =
      'It has no client certificate. The host asks for one with tls.clientCertificates.';
    return { status: 403, reason: 'This address needs a client certificate.', detail };
  }

  #refuse(exchange: Exchange, by: HttpAuthenticator, refusal: Refusal): Denial {
    const { problem, message: detail } = refusal;
    if (problem === 'busy') {
      const reason = 'The server is too busy. Try again later.';
      return { status: 503, reason, detail, headers: ['Retry-After', '1'] };
    }
    const reason = problem === 'unsupported' ? detail : 'The credentials were refused.';
    const challenges = this.#challenges(exchange, by, refusal);
    return {
      ...(challenges.length > 0 ? denialOf(challenges, reason) : { status: 403, reason }),
      detail,
    };
  }

  #challenges(exchange: Exchange, by?: HttpAuthenticator, refusal?: Refusal): Challenge[] {
    const request = requestOf(exchange);
    return this.#inHttp.flatMap((each) => {
      // A challenge would have the caller send its password for all to read.
      if (exchange.protection === 'none' && !each.allowsPlainHttp) return [];
      return each.challenge?.(request, each === by ? refusal : undefined) ?? [];
    });
  }
}

const needsCredentials = 'This address needs credentials.';

/** The first challenge decides the status, and those that agree with it go along. */
function denialOf(challenges: readonly Challenge[], reason: string): Denial {
  const statusOf = (challenge: Challenge) => challenge.status ?? 401;
  const status = statusOf(challenges[0]!);
  const headers = challenges.flatMap((each) => (statusOf(each) === status ? each.headers : []));
  // A WebSocket's refusal is written without Node's checks.
  for (const [name, value] of headers) {
    validateHeaderName(name);
    validateHeaderValue(name, value);
  }
  return { status, reason, headers: headers.flat(), body: challenges[0]!.body };
}

async function resultOf(
  step: () => ReturnType<AuthenticationStep>,
): Promise<AuthenticationResult | undefined> {
  try {
    return await step();
  } catch (error) {
    if (CredentialsError.is(error)) return { refusal: error };
    throw error;
  }
}

function requestOf(exchange: Exchange): AuthenticationRequest {
  return {
    method: exchange.method,
    headers: exchange.headers,
    get url() {
      return exchange.url;
    },
    get remoteAddress() {
      return exchange.remoteAddress;
    },
    get certificate() {
      return peerCertificate(exchange.request.socket);
    },
  };
}

const certificates = new WeakMap<Socket, X509Certificate>();

function peerCertificate(socket: Socket): X509Certificate | undefined {
  if (!certificates.has(socket)) {
    const raw = (socket as Partial<TLSSocket>).getPeerCertificate?.()?.raw;
    if (raw) certificates.set(socket, new X509Certificate(raw));
  }
  return certificates.get(socket);
}
