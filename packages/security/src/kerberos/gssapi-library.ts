import { loadKoffi } from './native.js';

// The few calls of MIT Kerberos' GSS-API (RFC 2744) that present and accept a ticket.

export interface GssBuffer {
  length: number | bigint;
  value: unknown;
}

/** A call failed. The message is the library's own. */
export class GssError extends Error {}

export const continueNeeded = 1;
export const emptyBuffer = (): GssBuffer => ({ length: 0, value: null });
export const bufferOf = (value: Uint8Array): GssBuffer => ({ length: value.length, value });

/** An object identifier, from the hexadecimal digits of its DER value. */
export const oidOf = (digits: string) => ({
  length: digits.length / 2,
  elements: Buffer.from(digits, 'hex'),
});

export const spnego = oidOf('2b0601050502');

const libraryName = 'libgssapi_krb5.so.2';

function bind() {
  const koffi = loadKoffi();
  let library: ReturnType<typeof koffi.load>;
  try {
    library = koffi.load(libraryName);
  } catch (cause) {
    throw new Error(
      `Kerberos needs MIT's ${libraryName}, which cannot be loaded. On Debian or Ubuntu, ` +
        'install libgssapi-krb5-2. negotiate() does not work on Windows, nor anything on macOS.',
      { cause },
    );
  }
  const { pointer, out, inout, struct } = koffi;
  const [any, number] = ['void *', 'uint32_t'];
  const bytes = struct({ length: 'size_t', value: any });
  const buffer = pointer(bytes);
  const oid = struct({ length: number, elements: any });
  const entry = struct({ key: 'const char *', value: 'const char *' });
  const store = pointer(struct({ count: number, elements: pointer(entry) }));
  const mechanisms = pointer(struct({ count: 'size_t', elements: pointer(oid) }));
  const bindings = pointer(
    struct({ fromType: number, from: bytes, toType: number, to: bytes, data: bytes }),
  );
  const handle = inout(pointer(any));
  const counter = inout(pointer(number));
  const call = (name: string, ...parameters: unknown[]) =>
    library.func(`gss_${name}`, number, [out(pointer(number)), ...parameters]);
  const result = inout(buffer);
  const displayStatus = call('display_status', number, 'int', any, counter, result);
  const releaseBuffer = call('release_buffer', buffer);
  const bytesAt = (start: unknown, length: number) =>
    Buffer.from(length > 0 ? (koffi.decode(start, 'uint8_t', length) as Uint8Array) : []);

  /** Copies what the library has allocated, and frees that. */
  function take(allocated: GssBuffer): Buffer {
    const copy = bytesAt(allocated.value, Number(allocated.length));
    releaseBuffer([0], allocated);
    return copy;
  }

  function failure(major: number, minor: number): GssError {
    const texts = [major, minor].map((status, index) => {
      const text = emptyBuffer();
      if (status !== 0) displayStatus([0], status, index + 1, null, [0], text);
      return take(text).toString().replaceAll('\0', '');
    });
    const told = texts.filter((text) => !/^($|Unspecified GSS|Success|Unknown error)/.test(text));
    return new GssError(told.join(': ') || `GSS-API status ${major}`);
  }

  return {
    acquire: call('acquire_cred_from', any, number, mechanisms, 'int', store, handle, any, any),
    acquireWithPassword: call(
      'acquire_cred_with_password',
      ...[any, buffer, number, mechanisms, 'int', handle, any, any],
    ),
    accept: call(
      'accept_sec_context',
      ...[handle, any, buffer, any, handle, handle, result, counter, any, any],
    ),
    initiate: call(
      'init_sec_context',
      ...[any, handle, any, pointer(oid), number, number, bindings, buffer, any, result, any, any],
    ),
    setNegotiable: call('set_neg_mechs', any, mechanisms),
    importName: call('import_name', buffer, pointer(oid), handle),
    displayName: call('display_name', any, result, any),
    releaseCredential: call('release_cred', handle),
    releaseName: call('release_name', handle),
    deleteContext: call('delete_sec_context', handle, any),
    oidAt(start: unknown): string {
      const found = koffi.decode(start, oid) as { length: number; elements: unknown };
      return bytesAt(found.elements, found.length).toString('hex');
    },
    take,
    failure,
  };
}

let bound: ReturnType<typeof bind> | undefined;

export const gssapi = () => (bound ??= bind());
