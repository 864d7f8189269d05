import { OpenStream } from '@samewire/core';
import { OwnResponse } from './own-response.js';
import type { Answer } from './send.js';

export interface Composition {
  /** The protocol sets the content type whenever it writes a result, as those of ASMX do. */
  readonly replacesType: boolean;
  warn(message: string): void;
}

/** Joins what a handler has written and set with the protocol's answer for its result. */
export function composeAnswer(
  answer: Answer,
  own: OwnResponse,
  { replacesType, warn }: Composition,
): Answer {
  const status = own.status ?? answer.status;
  const { written, contentLength: length } = own;
  if (status === 204 || status === 304) {
    if (written.length > 0) warn(`Its body was left out, since the status ${status} has none.`);
    answer.stream?.chunks.cancel();
    return { status, headers: answer.headers };
  }
  const replaced = replacesType ? answer.contentType : undefined;
  if (replaced && own.contentType && !replaced.startsWith(own.contentType)) {
    warn(`Its content type became ${replaced}, as in .NET. Call response.end() to keep its own.`);
  }
  const contentType = replaced ?? withCharset(own) ?? answer.contentType;
  const head = { ...answer, status, contentType };
  if (answer.stream) {
    const { stream } = answer;
    const before = Buffer.concat(written);
    const known = stream.length === undefined ? undefined : stream.length + before.length;
    if (length !== undefined && known !== undefined && length > known)
      throw tooShort(known, length);
    return {
      ...head,
      stream: { ...stream, chunks: joined(before, stream.chunks, length), length: length ?? known },
    };
  }
  if (written.length === 0 && length === undefined) return head;
  const body = Buffer.concat([...written, Buffer.from(answer.body ?? '')]);
  if (length !== undefined && length > body.length) throw tooShort(body.length, length);
  // Old methods give the length of what they wrote, so that callers never see what .NET appends.
  return { ...head, body: body.subarray(0, length) };
}

function withCharset({ contentType, wroteText }: OwnResponse): string | undefined {
  const lacksOne =
    wroteText && /^text\//i.test(contentType ?? '') && !/charset=/i.test(contentType!);
  return lacksOne ? `${contentType}; charset=utf-8` : contentType;
}

function tooShort(size: number, length: number): Error {
  return new Error(
    `The handler gave a content length of ${length}, but its body has ${size} bytes.`,
  );
}

function joined(before: Uint8Array, rest: OpenStream, length: number | undefined): OpenStream {
  if (before.length === 0 && length === undefined) return rest;
  let first = before.length > 0 ? before : undefined;
  let sent = 0;
  const pull = async () => {
    if (sent === length) return undefined;
    const chunk = first ?? (await rest.nextChunk());
    first = undefined;
    if (!chunk && length !== undefined) throw tooShort(sent, length);
    const part = chunk?.subarray(0, (length ?? Infinity) - sent);
    sent += part?.length ?? 0;
    return part;
  };
  return new OpenStream(pull, () => rest.cancel());
}
