import { createHash } from 'node:crypto';
import { messageVersionOf, readWcfStream, type WireFormat } from '@samewire/soap';
import type { Sample } from '../target.js';
import { uploads } from './fixtures.js';
import { isBadMessage, limits } from './reading.js';

const namespace = 'urn:samewire:files';
const path = ['UploadRequest', 'Data'].map((name) => ({ name, namespace }));

/** Reads an upload to its end, and gives a digest of all that it held. */
export async function readUpload(
  pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  format: WireFormat,
  binding: 'basicHttp' | 'wsHttp',
  streams = true,
): Promise<string> {
  async function* source() {
    yield* pieces;
  }
  const version = messageVersionOf(binding);
  const pathOf = () => (streams ? path : undefined);
  const message = await readWcfStream(source(), format, { version, limits, pathOf });
  const hash = createHash('sha256').update(message.text());
  for await (const chunk of message.content ?? []) hash.update(chunk);
  return hash.digest('hex');
}

function withoutChunking(body: string): string {
  let whole = '';
  for (let at = 0, size; (size = parseInt(body.slice(at, at + 8), 16)) > 0; at += size + 2) {
    at = body.indexOf('\r\n', at) + 2;
    whole += body.slice(at, at + size);
  }
  return whole;
}

/** The Content-Type and the body of the upload that .NET's client sent on a binding, as Latin-1. */
export function httpUpload(way: string): { contentType: string; body: string } {
  const sent = uploads().get(way)!.toString('latin1');
  const end = sent.indexOf('\r\n\r\n');
  const [head, body] = [sent.slice(0, end), sent.slice(end + 4)];
  return {
    contentType: /^content-type: (.*)/im.exec(head)![1]!,
    body: /chunked/i.test(head) ? withoutChunking(body) : body,
  };
}

/** How a message is cut into pieces must not change what it says, nor whether it is refused. */
export function streamedSample(
  text: string,
  binding: 'basicHttp' | 'wsHttp',
  open: (bytes: Buffer) => [format: WireFormat, body: Buffer],
): Sample {
  return {
    bytes: Buffer.from(text, 'latin1'),
    async read(bytes, random) {
      const [format, body] = open(bytes);
      const streams = !random.oneIn(4);
      const outcome = (pieces: Buffer[]) =>
        readUpload(pieces, format, binding, streams).catch((error: unknown) => {
          if (!isBadMessage(error)) throw error;
          return error as Error;
        });
      const [whole, cut] = [await outcome([body]), await outcome(random.pieces(body))];
      if (whole instanceof Error && cut instanceof Error) throw whole;
      if (whole !== cut) throw new Error(`Whole, it gave ${whole}, but in pieces ${cut}.`);
    },
  };
}
