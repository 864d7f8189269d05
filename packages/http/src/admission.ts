import { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Identity } from '@samewire/runtime';
import { type Authenticator, CredentialsError, ofKind } from '@samewire/security';
import { decodeText } from './decode-text.js';
import type { Exchange } from './exchange.js';

/** Why a request is turned away before it is read. */
export interface Denial {
  readonly status: number;
  /** For the caller. */
  readonly reason: string;
  /** For the log, where there is more to say than the caller may know. */
  readonly detail?: string;
  readonly headers?: readonly string[];
}

const inTheClear: Denial = {
  status: 403,
  reason: 'This address needs HTTPS.',
  detail:
    'It came over plain HTTP from another machine. Serve with TLS, or name the proxy that ends ' +
    'TLS in trustProxy.',
};

/** Finds the credentials that HTTP and TLS carry, and has an endpoint's authenticators judge them. */
export class Admission {
  /** Whether a call may run with no identity. */
  readonly allowsAnonymous: boolean;
  readonly #all: readonly Authenticator[];
  readonly #requireTls: boolean;

  constructor(authenticators: readonly Authenticator[] | undefined, requireTls: boolean) {
    this.#all = authenticators ?? [];
    this.#requireTls = requireTls;
    this.allowsAnonymous = !authenticators || !!ofKind(authenticators, 'anonymous');
  }

  /** Gives the exchange its identity, or says why not. It rejects if an authenticator fails. */
  async judge(exchange: Exchange): Promise<Denial | undefined> {
    const { protection } = exchange;
    if (this.#requireTls && (protection === 'none' || protection === 'proxiedPlain')) {
      return inTheClear;
    }
    const [, scheme = '', proof = ''] =
      /^(\S*)\s*(.*)$/.exec(exchange.headers.authorization ?? '') ?? [];
    const verify = this.#verifierOf(exchange, scheme.toLowerCase(), proof);
    if (!verify) {
      // A token in the message is for the endpoint to find, once it has the body.
      if (this.allowsAnonymous || ofKind(this.#all, 'usernameToken')) return undefined;
      return this.demand(exchange);
    }
    if (protection === 'none') return inTheClear;
    try {
      exchange.identity = await verify();
      return undefined;
    } catch (error) {
      if (!CredentialsError.is(error)) throw error;
      return this.#denialFor(error, /^bearer$/i.test(scheme));
    }
  }

  /** The answer to a caller that needs an identity and has brought no credentials. */
  demand(exchange: Exchange): Denial {
    const headers = this.#challenges();
    if (headers.length === 0) {
      if (!ofKind(this.#all, 'certificate')) return { status: 403, reason: 'Access is denied.' };
      const detail =
        'It has no client certificate. The host asks for one with tls.clientCertificates.';
      return { status: 403, reason: 'This address needs a client certificate.', detail };
    }
    // A challenge would have the caller send its password for all to read.
    if (exchange.protection === 'none') return inTheClear;
    return { status: 401, reason: 'This address needs credentials.', headers };
  }

  #verifierOf(exchange: Exchange, scheme: string, proof: string) {
    const basic = scheme === 'basic' && ofKind(this.#all, 'basic');
    if (basic) return () => basic.verify(...nameAndPassword(proof));
    const bearer = scheme === 'bearer' && ofKind(this.#all, 'bearer');
    if (bearer) return () => bearer.verify(proof);
    const negotiate = ['negotiate', 'ntlm'].includes(scheme) && ofKind(this.#all, 'negotiate');
    if (negotiate) {
      return async (): Promise<Identity> => {
        const { identity, reply } = await negotiate.verify(Buffer.from(proof, 'base64'));
        const value = `Negotiate ${Buffer.from(reply).toString('base64')}`;
        if (reply.length > 0) exchange.response.setHeader('WWW-Authenticate', value);
        return identity;
      };
    }
    const judge = ofKind(this.#all, 'certificate');
    const certificate = judge && peerCertificate(exchange.request.socket);
    return certificate && (() => judge.verify(certificate));
  }

  #denialFor({ problem, message: detail }: CredentialsError, wasToken: boolean): Denial {
    if (problem === 'busy') {
      const reason = 'The server is too busy. Try again later.';
      return { status: 503, reason, detail, headers: ['Retry-After', '1'] };
    }
    const headers = this.#challenges(wasToken ? ' error="invalid_token"' : '');
    const reason = problem === 'unsupported' ? detail : 'The credentials were refused.';
    return { status: headers.length > 0 ? 401 : 403, reason, detail, headers };
  }

  #challenges(tokenError = ''): string[] {
    const basic = ofKind(this.#all, 'basic');
    return [
      ofKind(this.#all, 'negotiate') && 'Negotiate',
      basic && `Basic realm="${basic.realm}", charset="UTF-8"`,
      ofKind(this.#all, 'bearer') && `Bearer${tokenError}`,
    ].flatMap((challenge) => (challenge ? ['WWW-Authenticate', challenge] : []));
  }
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

function nameAndPassword(proof: string): [name: string, password: string] {
  const bytes = Buffer.from(proof, 'base64');
  let text;
  try {
    text = utf8.decode(bytes);
  } catch {
    // .NET Framework sends its machine's ANSI code page, whatever the challenge asks for.
    text = decodeText(bytes, 'windows-1252');
  }
  const colon = text.indexOf(':');
  if (colon < 0) throw new CredentialsError('wrong', 'The Basic credentials are malformed.');
  return [text.slice(0, colon), text.slice(colon + 1)];
}

const certificates = new WeakMap<Socket, X509Certificate>();

function peerCertificate(socket: Socket): X509Certificate | undefined {
  if (!certificates.has(socket)) {
    const raw = (socket as Partial<TLSSocket>).getPeerCertificate?.()?.raw;
    if (raw) certificates.set(socket, new X509Certificate(raw));
  }
  return certificates.get(socket);
}
