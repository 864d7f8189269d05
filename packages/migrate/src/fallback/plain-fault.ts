import type { IncomingMessage } from 'node:http';
import { Fault } from '@samewire/core';
import { type Answer, parseContentType } from '@samewire/http';
import { EnvelopeWriter, soap11, soap12, writeFault } from '@samewire/soap';

/** For a request outside every endpoint, whose protocol only its headers tell. */
export function plainFault({ headers }: IncomingMessage, message: string, status: number): Answer {
  const { mediaType } = parseContentType(headers['content-type']);
  if (mediaType === soap12.mediaType || headers.soapaction !== undefined) {
    const version = mediaType === soap12.mediaType ? soap12 : soap11;
    const body = new EnvelopeWriter({ version }).write({
      body: (writer) => writeFault(writer, new Fault(message), version),
    });
    return { status: 500, contentType: version.contentType, body };
  }
  const contentType = 'text/plain; charset=utf-8';
  const noSniffing = ['X-Content-Type-Options', 'nosniff'];
  return { status, contentType, body: `${message}\n`, headers: noSniffing };
}
