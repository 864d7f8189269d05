import type { Initiator, InitiatorOptions } from './initiator-types.js';
import { loadKoffi, offThread } from './native.js';

// Windows' Security Support Provider Interface, in a 64-bit process.

const outbound = 2;
const unicodeIdentity = 2;
/** ISC_REQ_MUTUAL_AUTH and ISC_REQ_CONNECTION. */
const wanted = 0x802;
const nativeOrder = 0x10;
const bufferTypes = { token: 2, channelBindings: 14 };
const maxTokenBytes = 65_535;

const reasons: Partial<Record<number, string>> = {
  0x80090303: 'The domain knows no such service name',
  0x8009030c: 'The logon was denied',
  0x8009030e: 'This account has no domain credentials',
  0x80090311: 'No domain controller could be reached',
  0x80090322: 'The service name belongs to another account than the server runs as',
  0x80090324: "The server's clock differs too much from this one",
};

function bind() {
  const koffi = loadKoffi();
  const library = koffi.load('secur32.dll');
  const [any, text, number] = ['void *', 'str16', 'uint32_t'];
  const call = (name: string, ...parameters: unknown[]) => library.func(name, number, parameters);
  const identity = koffi.struct({
    user: text,
    userLength: number,
    domain: text,
    domainLength: number,
    password: text,
    passwordLength: number,
    flags: number,
  });
  return {
    address: koffi.address,
    acquire: call(
      'AcquireCredentialsHandleW',
      ...[text, text, number, any, koffi.pointer(identity), any, any, any, any],
    ),
    initiate: call(
      'InitializeSecurityContextW',
      ...[any, any, text, number, number, number, any, number, any, any, any, any],
    ),
    deleteContext: call('DeleteSecurityContext', any),
    freeCredential: call('FreeCredentialsHandle', any),
  };
}

let bound: ReturnType<typeof bind> | undefined;

function check(status: number): void {
  if (status < 0x80000000) return;
  throw new Error(`${reasons[status] ?? 'SSPI failed'} (0x${status.toString(16)})`);
}

function identityOf({ name, password }: NonNullable<InitiatorOptions['account']>) {
  const [, domain = '', user = name] = /^([^\\]+)\\(.+)$/.exec(name) ?? [];
  const lengths = { userLength: user.length, domainLength: domain.length };
  return {
    user,
    domain,
    password,
    ...lengths,
    passwordLength: password.length,
    flags: unicodeIdentity,
  };
}

/** SEC_CHANNEL_BINDINGS: eight numbers, of which the last two place the data. */
function bindingsOf(data: Buffer): Buffer {
  const head = Buffer.alloc(32);
  head.writeUInt32LE(data.length, 24);
  head.writeUInt32LE(head.length, 28);
  return Buffer.concat([head, data]);
}

export function sspiSteps({ spn, account, channelBinding }: InitiatorOptions): Initiator {
  const sspi = (bound ??= bind());
  const [credential, context, unused] = [Buffer.alloc(16), Buffer.alloc(16), Buffer.alloc(16)];
  let [hasCredential, hasContext] = [false, false];

  /** A SecBufferDesc, followed by its SecBuffers and by their bytes, so that all live as long. */
  function describe(buffers: readonly (readonly [type: number, bytes: Uint8Array])[]): Buffer {
    let at = 16 * (1 + buffers.length);
    const all = Buffer.alloc(buffers.reduce((sum, [, bytes]) => sum + bytes.length, at));
    const start = sspi.address(all);
    all.writeUInt32LE(buffers.length, 4);
    all.writeBigUInt64LE(start + 16n, 8);
    for (const [index, [type, bytes]] of buffers.entries()) {
      const entry = 16 * (1 + index);
      all.writeUInt32LE(bytes.length, entry);
      all.writeUInt32LE(type, entry + 4);
      all.writeBigUInt64LE(start + BigInt(at), entry + 8);
      all.set(bytes, at);
      at += bytes.length;
    }
    return all;
  }

  return {
    async step(token) {
      if (!hasCredential) {
        const who = [null, 'Negotiate', outbound, null, account ? identityOf(account) : null];
        check(await offThread(sspi.acquire, ...who, null, null, credential, unused));
        hasCredential = true;
      }
      const given = [
        ...(channelBinding
          ? [[bufferTypes.channelBindings, bindingsOf(channelBinding)] as const]
          : []),
        ...(token ? [[bufferTypes.token, token] as const] : []),
      ];
      const input = given.length > 0 ? describe(given) : null;
      const output = describe([[bufferTypes.token, Buffer.alloc(maxTokenBytes)]]);
      const terms = [credential, hasContext ? context : null, spn, wanted, 0, nativeOrder];
      check(await offThread(sspi.initiate, ...terms, input, 0, context, output, unused, unused));
      hasContext = true;
      return Buffer.from(output.subarray(32, 32 + output.readUInt32LE(16)));
    },
    close() {
      if (hasContext) sspi.deleteContext(context);
      if (hasCredential) sspi.freeCredential(credential);
    },
  };
}
