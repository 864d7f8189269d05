import { ChannelError } from '../message-channel.js';
import type { Connection } from './connection.js';
import { type FaultName, FramingFault, receivedFault } from './framing-fault.js';
import { maxNameBytes, Record } from './records.js';

const utf8 = new TextDecoder('utf-8', { fatal: true });

export async function readSize(connection: Connection): Promise<number> {
  for (let size = 0, index = 0; ; index++) {
    const byte = await connection.byte();
    if (index === 4 && byte > 0x07) throw new ChannelError('A record has a size of 2 GiB or more.');
    size |= (byte & 0x7f) << (7 * index);
    if (byte < 0x80) return size;
  }
}

export async function readText(
  connection: Connection,
  what: string,
  most: number,
  tooLong?: FaultName,
): Promise<string> {
  const size = await readSize(connection);
  if (size > most) {
    const message = `The ${what} has ${size} bytes, and may have ${most}.`;
    throw tooLong ? new FramingFault(tooLong, message) : new ChannelError(message);
  }
  const bytes = await connection.bytes(size);
  try {
    return utf8.decode(bytes);
  } catch {
    throw new ChannelError(`The ${what} is not UTF-8.`);
  }
}

/** The error for a record that does not belong here, which may be the peer's fault record. */
export async function unexpected(
  connection: Connection,
  type: number,
  wanted: string,
): Promise<ChannelError> {
  if (type === Record.fault)
    return receivedFault(await readText(connection, 'fault', maxNameBytes));
  const found = `0x${type.toString(16).padStart(2, '0')}`;
  return new ChannelError(
    `Expected ${wanted} of .NET Message Framing, but found the byte ${found}.`,
  );
}

export async function expectRecord(
  connection: Connection,
  type: number,
  wanted: string,
): Promise<void> {
  const found = await connection.byte();
  if (found !== type) throw await unexpected(connection, found, wanted);
}
