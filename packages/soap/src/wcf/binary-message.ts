import {
  BinaryXmlReader,
  BinaryXmlWriter,
  type ReaderLimits,
  type ReaderSession,
  type WriterSession,
} from '@samewire/codecs';
import type { MessageVersion } from './binding.js';
import { IncomingMessage } from './read-message.js';
import { type OutgoingMessage, writeEnvelope } from './write-message.js';

/**
 * The message in WCF's binary encoding. With a session its string table comes first, and what is
 * returned must be sent, in the order of the calls. If it throws, the session is as it was.
 */
export function encodeWcfBinary(message: OutgoingMessage, session?: WriterSession): Uint8Array {
  const writer = new BinaryXmlWriter(session);
  if (message.version.addressing !== 'none') writer.intern(message.action);
  writeEnvelope(writer, message);
  return writer.finish();
}

/** With a session, call it once for every message, in the order of arrival. */
export function openWcfBinary(
  bytes: Uint8Array,
  version: MessageVersion,
  limits: ReaderLimits,
  session?: ReaderSession,
): IncomingMessage {
  const xml = session ? session.takeTable(bytes) : bytes;
  return new IncomingMessage(() => {
    const reader = new BinaryXmlReader(xml, limits, session);
    reader.nextContent();
    return reader;
  }, version);
}
