/** ASP.NET's `FormsAuthenticationTicket`. */
export interface FormsTicket {
  readonly name: string;
  readonly issued: Date;
  readonly expires: Date;
  /** Whether its cookie outlasts the browser's session. */
  readonly persistent: boolean;
  /** Whatever the application put there. Many keep a user's roles in it. */
  readonly userData: string;
  readonly cookiePath: string;
  /** The application's own number, from 0 to 255. `SetAuthCookie` writes 2. */
  readonly version: number;
}

// A ticket's bytes: 1, its version, its issue time, 0xFE, its expiry, whether it is persistent,
// three strings and 0xFF. A string is its length in characters, seven bits a byte, and then UTF-16.

const headBytes = 20;
const unixEpochTicks = 621_355_968_000_000_000n;

export function writeTicket(ticket: FormsTicket): Buffer {
  const ticksOf = (date: Date) => BigInt(date.getTime()) * 10_000n + unixEpochTicks;
  const head = Buffer.alloc(headBytes);
  head[0] = 1;
  head.writeUInt8(ticket.version, 1);
  head.writeBigInt64LE(ticksOf(ticket.issued), 2);
  head[10] = 0xfe;
  head.writeBigInt64LE(ticksOf(ticket.expires), 11);
  head[19] = Number(ticket.persistent);
  const strings = [ticket.name, ticket.userData, ticket.cookiePath].flatMap((text) => [
    Buffer.from(sevenBits(text.length)),
    Buffer.from(text, 'utf16le'),
  ]);
  return Buffer.concat([head, ...strings, Buffer.of(0xff)]);
}

function sevenBits(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...sevenBits(value >> 7)];
}

/** Nothing, unless the bytes are exactly one ticket. */
export function readTicket(bytes: Buffer): FormsTicket | undefined {
  const persistent = bytes[19] ?? 2;
  if (bytes[0] !== 1 || bytes[10] !== 0xfe || persistent > 1) return undefined;
  let position = headBytes;
  const readString = () => {
    // No ticket has room for a string whose length needs three bytes.
    const low = bytes[position++] ?? 0;
    const length = low < 0x80 ? low : (low & 0x7f) + (bytes[position++] ?? 0) * 0x80;
    return bytes.toString('utf16le', position, (position += length * 2));
  };
  const [name, userData, cookiePath] = [readString(), readString(), readString()];
  if (bytes[position] !== 0xff || position !== bytes.length - 1) return undefined;
  const dateAt = (offset: number) =>
    new Date(Number((bytes.readBigInt64LE(offset) - unixEpochTicks) / 10_000n));
  return {
    name,
    issued: dateAt(2),
    expires: dateAt(11),
    persistent: persistent === 1,
    userData,
    cookiePath,
    version: bytes.readUInt8(1),
  };
}
