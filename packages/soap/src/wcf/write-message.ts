import { WcfTextWriter, writeNode, type XmlWriter } from '@samewire/codecs';
import type { Fault, XmlElement } from '@samewire/core';
import type { OutgoingStream } from '../streams/stream-body.js';
import {
  type Addressing,
  addressingVersions,
  writeAnonymousReplyTo,
  writeReplyHeaders,
  writeUriHeader,
} from './addressing.js';
import type { MessageVersion } from './binding.js';

export type Route =
  /** A request with no `messageId` expects no reply. */
  | { readonly kind: 'request'; readonly to: string; readonly messageId: string | undefined }
  | { readonly kind: 'reply' | 'fault'; readonly request: Addressing };

/** A message that is ready for any writer. */
export interface OutgoingMessage {
  readonly version: MessageVersion;
  /** With no addressing, it is for the transport to carry. */
  readonly action: string;
  readonly route: Route;
  /** The message's own headers. Leave it out when there are none. */
  readonly headers?: ((writer: XmlWriter) => void) | undefined;
  /** Those that no contract declares, as WCF's `OutgoingMessageHeaders`. */
  readonly extraHeaders?: readonly XmlElement[] | undefined;
  /** Called in the start tag of `Body`, so it may add attributes. */
  readonly body: (writer: XmlWriter) => void;
  /** Only `writeWcfStream` can write a message that has one. */
  readonly stream?: OutgoingStream;
  /** The fault that its body holds, from which a transport takes its status. */
  readonly fault?: Fault;
}

/** None for a message that awaits no reply. */
export function messageIdOf({ route }: OutgoingMessage): string | undefined {
  return route.kind === 'request' ? route.messageId : undefined;
}

/** The openings that never change, which in a small message are much of the markup. */
const openings = new WeakMap<MessageVersion, Record<'inEnvelope' | 'inBody', WcfTextWriter>>();

/**
 * The message in WCF's text encoding, with its prefixes and its order of headers: a short one as
 * text, and a long one in UTF-8.
 */
export function encodeWcfText(message: OutgoingMessage): string | Uint8Array {
  const { version } = message;
  let opening = openings.get(version);
  if (!opening) {
    opening = { inEnvelope: new WcfTextWriter(), inBody: new WcfTextWriter() };
    startEnvelope(opening.inEnvelope, version);
    startEnvelope(opening.inBody, version);
    startBody(opening.inBody, version);
    openings.set(version, opening);
  }
  const withHeaders = hasHeaders(message);
  const writer = (withHeaders ? opening.inEnvelope : opening.inBody).fork();
  if (withHeaders) {
    writeHeaders(writer, message);
    startBody(writer, version);
  }
  finish(writer, message);
  return writer.finish();
}

/** The whole message, for a writer of another encoding. */
export function writeEnvelope(writer: XmlWriter, message: OutgoingMessage): void {
  startEnvelope(writer, message.version);
  if (hasHeaders(message)) writeHeaders(writer, message);
  startBody(writer, message.version);
  finish(writer, message);
}

function startEnvelope(writer: XmlWriter, { soap, addressing }: MessageVersion): void {
  writer.start('Envelope', soap.namespace, 's');
  if (addressing !== 'none') writer.declare('a', addressingVersions[addressing].namespace);
}

function hasHeaders({ version, headers, extraHeaders = [] }: OutgoingMessage): boolean {
  return version.addressing !== 'none' || headers !== undefined || extraHeaders.length > 0;
}

function writeHeaders(writer: XmlWriter, message: OutgoingMessage): void {
  const { version, headers, extraHeaders = [] } = message;
  const route = version.addressing === 'none' ? undefined : message.route;
  writer.start('Header', version.soap.namespace, 's');
  if (route) writeUriHeader(writer, version, 'Action', message.action);
  headers?.(writer);
  if (route && route.kind !== 'request') {
    writeReplyHeaders(writer, version, route.request, route.kind === 'fault');
  }
  for (const element of extraHeaders) writeNode(writer, element);
  if (route?.kind === 'request') {
    if (route.messageId !== undefined) {
      writeUriHeader(writer, version, 'MessageID', route.messageId);
      writeAnonymousReplyTo(writer, version);
    }
    writeUriHeader(writer, version, 'To', route.to);
  }
  writer.end();
}

function startBody(writer: XmlWriter, { soap }: MessageVersion): void {
  writer.start('Body', soap.namespace, 's');
}

function finish(writer: XmlWriter, { body }: OutgoingMessage): void {
  body(writer);
  writer.end();
  writer.end();
}
