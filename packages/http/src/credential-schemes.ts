import {
  type AuthenticationRequest,
  type AuthenticationResult,
  type Authenticator,
  CredentialsError,
  type HttpAuthenticator,
  ofKind,
  type Refusal,
} from '@samewire/security';
import { decodeText } from './request/decode-text.js';

/** Where HTTP and TLS carry each authenticator's credentials, in the order in which they are tried. */
export function httpAuthenticators(all: readonly Authenticator[]): HttpAuthenticator[] {
  const [negotiate, basic] = [ofKind(all, 'negotiate'), ofKind(all, 'basic')];
  const [bearer, certificate] = [ofKind(all, 'bearer'), ofKind(all, 'certificate')];
  const found: (HttpAuthenticator | undefined)[] = [
    negotiate &&
      inAuthorization(
        ['negotiate', 'ntlm'],
        () => 'Negotiate',
        async (proof) => {
          const { identity, reply } = await negotiate.verify(Buffer.from(proof, 'base64'));
          const value = `Negotiate ${Buffer.from(reply).toString('base64')}`;
          return { identity, headers: reply.length > 0 ? [['WWW-Authenticate', value]] : [] };
        },
      ),
    basic &&
      inAuthorization(
        ['basic'],
        () => `Basic realm="${basic.realm}", charset="UTF-8"`,
        async (proof) => ({ identity: await basic.verify(...nameAndPassword(proof)) }),
      ),
    bearer &&
      inAuthorization(
        ['bearer'],
        (refusal) => (refusal ? 'Bearer error="invalid_token"' : 'Bearer'),
        async (proof) => ({ identity: await bearer.verify(proof) }),
      ),
    ...all.filter((each) => each.kind === 'http'),
    certificate && {
      kind: 'http',
      name: 'certificate',
      recognizes: (request) => request.certificate !== undefined,
      authenticate: async (request) => ({
        identity: await certificate.verify(request.certificate!),
      }),
    },
  ];
  return found.filter((each) => each !== undefined);
}

function inAuthorization(
  schemes: readonly [string, ...string[]],
  challenge: (refusal: Refusal | undefined) => string,
  verify: (proof: string) => Promise<AuthenticationResult>,
): HttpAuthenticator {
  const partsOf = ({ headers }: AuthenticationRequest) => {
    const [, scheme = '', proof = ''] = /^(\S*)\s*(.*)$/.exec(`${headers.authorization}`) ?? [];
    return { scheme: scheme.toLowerCase(), proof };
  };
  return {
    kind: 'http',
    name: schemes[0],
    recognizes: (request) => schemes.includes(partsOf(request).scheme),
    authenticate: (request) => verify(partsOf(request).proof),
    challenge: (_, refusal) => ({ headers: [['WWW-Authenticate', challenge(refusal)]] }),
  };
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
