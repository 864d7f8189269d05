// The records of .NET Message Framing, [MC-NMF] 2.2.

export const Record = {
  version: 0x00,
  mode: 0x01,
  via: 0x02,
  knownEncoding: 0x03,
  extensibleEncoding: 0x04,
  unsizedEnvelope: 0x05,
  sizedEnvelope: 0x06,
  end: 0x07,
  fault: 0x08,
  upgradeRequest: 0x09,
  upgradeResponse: 0x0a,
  preambleAck: 0x0b,
  preambleEnd: 0x0c,
} as const;

/** The other two modes of the specification belong to MSMQ. */
export const modes = { singleton: 1, duplex: 2 } as const;
export type Mode = keyof typeof modes;

/** The stream upgrades that WCF asks for in the security mode Transport. */
export const upgrades = { tls: 'application/ssl-tls', windows: 'application/negotiate' } as const;

export const binaryContentType = 'application/soap+msbin1';
export const binarySessionContentType = 'application/soap+msbinsession1';

/** By their numbers in a known-encoding record. */
export const knownEncodings: readonly string[] = [
  'text/xml; charset=utf-8',
  'text/xml; charset=utf-16',
  'text/xml; charset=unicodeFFFE',
  'application/soap+xml; charset=utf-8',
  'application/soap+xml; charset=utf-16',
  'application/soap+xml; charset=unicodeFFFE',
  'multipart/related',
  binaryContentType,
  binarySessionContentType,
];

/** WCF's own bounds. */
export const maxViaBytes = 2048;
export const maxNameBytes = 256;

/** Seven bits a byte, the lowest first. */
export function sizeBytes(size: number): number[] {
  const bytes = [];
  for (; size >= 0x80; size >>>= 7) bytes.push((size & 0x7f) | 0x80);
  bytes.push(size);
  return bytes;
}

export function textRecord(type: number, text: string): Buffer {
  const bytes = Buffer.from(text);
  return Buffer.concat([Buffer.of(type, ...sizeBytes(bytes.length)), bytes]);
}

/** A preamble as far as its upgrades. */
export function preambleStart(mode: Mode, via: string, contentType: string): Buffer {
  const known = knownEncodings.indexOf(contentType);
  return Buffer.concat([
    Buffer.of(Record.version, 1, 0, Record.mode, modes[mode]),
    textRecord(Record.via, via),
    known < 0
      ? textRecord(Record.extensibleEncoding, contentType)
      : Buffer.of(Record.knownEncoding, known),
  ]);
}
