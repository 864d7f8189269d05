import {
  bufferOf,
  continueNeeded,
  emptyBuffer,
  gssapi,
  GssError,
  oidOf,
  spnego,
} from './gssapi-library.js';

export interface Accepted {
  /** Such as `alice@EXAMPLE.COM`. */
  readonly principal: string;
  readonly reply: Uint8Array;
}

/** Checks one token. It reads the keytab and the replay file, and never asks the KDC. */
export type Acceptor = (token: Uint8Array) => Accepted;

const acceptOnly = 2;
const anonymousFlag = 64;
/** Kerberos' object identifier, and the slip in it that Windows has kept. */
const kerberosOids = ['2a864886f712010202', '2a864882f712010202'];

/** `store` has MIT's settings for a credential, such as `keytab` and `rcache`. */
export function openAcceptor(store: Readonly<Record<string, string>>): Acceptor {
  const gss = gssapi();
  const { take, failure } = gss;
  const elements = Object.entries(store).map(([key, value]) => ({ key, value }));
  const settings = { count: elements.length, elements };
  function acquire(mechanisms: object) {
    const [credential, minor] = [[null], [0]];
    const wanted = [null, 0xffffffff, mechanisms, acceptOnly, settings];
    const major = gss.acquire(minor, ...wanted, credential, null, null);
    if (major !== 0) throw failure(major, minor[0]!);
    return credential;
  }

  // Asked for any mechanism, the library hides a bad keytab behind a plug-in such as NTLM's.
  const onlyKerberos = { count: 1, elements: [oidOf(kerberosOids[0]!)] };
  gss.releaseCredential([0], acquire(onlyKerberos));
  // No token may reach such a plug-in: gss-ntlmssp 1.2 can crash the process on an ordinary one.
  const allowed = [spnego, ...kerberosOids.map(oidOf)];
  const credential = acquire({ count: allowed.length, elements: allowed });
  const limited = gss.setNegotiable([0], credential[0], onlyKerberos);
  if (limited !== 0) throw failure(limited, 0);

  return (token) => {
    const [context, name, mechanism] = [[null], [null], [null]];
    const [minor, flags, output] = [[0], [0], emptyBuffer()];
    const input = bufferOf(token);
    try {
      const results = [name, mechanism, output, flags, null, null];
      const major = gss.accept(minor, context, credential[0], input, null, ...results);
      const reply = take(output);
      if (major !== 0 && major !== continueNeeded) throw failure(major, minor[0]!);
      // Kerberos takes one step.
      const used = major === 0 && mechanism[0] ? gss.oidAt(mechanism[0]) : undefined;
      if (!used || !kerberosOids.includes(used)) {
        throw new GssError('it does not begin with a Kerberos ticket');
      }
      if (flags[0]! & anonymousFlag) throw new GssError('its ticket is anonymous');
      const text = emptyBuffer();
      const named = gss.displayName(minor, name[0], text, null);
      if (named !== 0) throw failure(named, minor[0]!);
      return { principal: take(text).toString(), reply };
    } finally {
      if (name[0]) gss.releaseName([0], name);
      if (context[0]) gss.deleteContext([0], context, null);
    }
  };
}
