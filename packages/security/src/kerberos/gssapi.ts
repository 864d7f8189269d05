import { createRequire } from 'node:module';

// The few calls of MIT Kerberos' GSS-API (RFC 2744) that accept a ticket. koffi is optional, so
// even its types are not imported.

type Native = (...args: unknown[]) => number;

interface Koffi {
  load(name: string): { func(name: string, result: unknown, parameters: unknown[]): Native };
  struct(members: Record<string, unknown>): unknown;
  pointer(type: unknown): unknown;
  out(type: unknown): unknown;
  inout(type: unknown): unknown;
  decode(pointer: unknown, type: unknown, length?: number): unknown;
}

interface GssBuffer {
  length: number | bigint;
  value: unknown;
}

/** A call failed. The message is the library's own. */
export class GssError extends Error {}

export interface Accepted {
  /** Such as `alice@EXAMPLE.COM`. */
  readonly principal: string;
  readonly reply: Uint8Array;
}

/** Checks one token. It reads the keytab and the replay file, and never asks the KDC. */
export type Acceptor = (token: Uint8Array) => Accepted;

const libraryName = 'libgssapi_krb5.so.2';
const acceptOnly = 2;
const continueNeeded = 1;
const anonymousFlag = 64;
/** Kerberos' object identifier, and the slip in it that Windows has kept. */
const kerberosOids = ['2a864886f712010202', '2a864882f712010202'];

function loadLibrary() {
  let koffi: Koffi;
  try {
    koffi = createRequire(import.meta.url)('koffi') as Koffi;
  } catch (cause) {
    throw new Error(
      'negotiate() needs the optional package koffi, which cannot be loaded. Install Samewire ' +
        'with its optional dependencies.',
      { cause },
    );
  }
  try {
    return { koffi, library: koffi.load(libraryName) };
  } catch (cause) {
    throw new Error(
      `negotiate() needs MIT Kerberos' ${libraryName}, which cannot be loaded. On Debian or ` +
        'Ubuntu, install libgssapi-krb5-2. Windows and macOS are not supported as hosts.',
      { cause },
    );
  }
}

function bind() {
  const { koffi, library } = loadLibrary();
  const { pointer, out, inout, struct } = koffi;
  const [any, number] = ['void *', 'uint32_t'];
  const buffer = pointer(struct({ length: 'size_t', value: any }));
  const oid = struct({ length: number, elements: any });
  const entry = struct({ key: 'const char *', value: 'const char *' });
  const store = pointer(struct({ count: number, elements: pointer(entry) }));
  const mechanisms = pointer(struct({ count: 'size_t', elements: pointer(oid) }));
  const handle = inout(pointer(any));
  const counter = inout(pointer(number));
  const call = (name: string, ...parameters: unknown[]) =>
    library.func(`gss_${name}`, number, [out(pointer(number)), ...parameters]);
  const result = inout(buffer);
  return {
    acquire: call('acquire_cred_from', any, number, mechanisms, 'int', store, handle, any, any),
    accept: call(
      'accept_sec_context',
      ...[handle, any, buffer, any, handle, handle, result, counter, any, any],
    ),
    displayName: call('display_name', any, result, any),
    displayStatus: call('display_status', number, 'int', any, counter, result),
    releaseBuffer: call('release_buffer', buffer),
    releaseCredential: call('release_cred', handle),
    releaseName: call('release_name', handle),
    deleteContext: call('delete_sec_context', handle, any),
    bytesAt: (start: unknown, length: number) =>
      Buffer.from(length > 0 ? (koffi.decode(start, 'uint8_t', length) as Uint8Array) : []),
    oidAt: (start: unknown) => koffi.decode(start, oid) as { length: number; elements: unknown },
  };
}

let bound: ReturnType<typeof bind> | undefined;

/** `store` has MIT's settings for a credential, such as `keytab` and `rcache`. */
export function openAcceptor(store: Readonly<Record<string, string>>): Acceptor {
  const gss = (bound ??= bind());
  const empty = (): GssBuffer => ({ length: 0, value: null });

  function take(buffer: GssBuffer): Buffer {
    const bytes = gss.bytesAt(buffer.value, Number(buffer.length));
    gss.releaseBuffer([0], buffer);
    return bytes;
  }

  function failure(major: number, minor: number): GssError {
    const texts = [major, minor].map((status, index) => {
      const text = empty();
      if (status !== 0) gss.displayStatus([0], status, index + 1, null, [0], text);
      return take(text).toString().replaceAll('\0', '');
    });
    const told = texts.filter((text) => !/^($|Unspecified GSS|Success|Unknown error)/.test(text));
    return new GssError(told.join(': ') || `GSS-API status ${major}`);
  }

  const elements = Object.entries(store).map(([key, value]) => ({ key, value }));
  const settings = { count: elements.length, elements };
  function acquire(mechanisms: object | null) {
    const [credential, minor] = [[null], [0]];
    const wanted = [null, 0xffffffff, mechanisms, acceptOnly, settings];
    const major = gss.acquire(minor, ...wanted, credential, null, null);
    if (major !== 0) throw failure(major, minor[0]!);
    return credential;
  }

  // Asked for any mechanism, the library hides a bad keytab behind a plug-in such as NTLM's.
  const kerberos = Buffer.from(kerberosOids[0]!, 'hex');
  const onlyKerberos = { count: 1, elements: [{ length: kerberos.length, elements: kerberos }] };
  gss.releaseCredential([0], acquire(onlyKerberos));
  const credential = acquire(null);

  return (token) => {
    const [context, name, mechanism] = [[null], [null], [null]];
    const [minor, flags, output] = [[0], [0], empty()];
    const input = { length: token.length, value: token };
    try {
      const results = [name, mechanism, output, flags, null, null];
      const major = gss.accept(minor, context, credential[0], input, null, ...results);
      const reply = take(output);
      if (major !== 0 && major !== continueNeeded) throw failure(major, minor[0]!);
      // Kerberos takes one step. The library may have plug-ins for other mechanisms, such as NTLM.
      const used = major === 0 && mechanism[0] ? gss.oidAt(mechanism[0]) : undefined;
      if (
        !used ||
        !kerberosOids.includes(gss.bytesAt(used.elements, used.length).toString('hex'))
      ) {
        throw new GssError('it does not begin with a Kerberos ticket');
      }
      if (flags[0]! & anonymousFlag) throw new GssError('its ticket is anonymous');
      const text = empty();
      const named = gss.displayName(minor, name[0], text, null);
      if (named !== 0) throw failure(named, minor[0]!);
      return { principal: take(text).toString(), reply };
    } finally {
      if (name[0]) gss.releaseName([0], name);
      if (context[0]) gss.deleteContext([0], context, null);
    }
  };
}
