import type { IncomingMessage } from 'node:http';

export interface PeekedBody {
  readonly bytes: Buffer;
  /** Why there is no more: it is `whole`, `large`, `late`, or its caller is `gone`. */
  readonly state: 'whole' | 'large' | 'late' | 'gone';
}

/** Nothing for a body that comes in chunks. */
export function statedLength({ headers }: IncomingMessage): number | undefined {
  return headers['transfer-encoding'] ? undefined : Number(headers['content-length'] ?? 0);
}

/** The body of a request whose stream has ended, if it is still to be had. */
export function keptBody(request: IncomingMessage): Buffer | undefined {
  const { body } = request as { body?: unknown };
  if (statedLength(request) === 0) return Buffer.alloc(0);
  return Buffer.isBuffer(body) ? body : undefined;
}

/** Reads a request's body until it is longer than `maxBytes`, and puts it back for either side. */
export async function peekBody(
  request: IncomingMessage,
  maxBytes: number,
  timeoutMs: number,
): Promise<PeekedBody> {
  if (request.readableEnded || statedLength(request) === 0) {
    const bytes = keptBody(request)!;
    return { bytes, state: bytes.length > maxBytes ? 'large' : 'whole' };
  }
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const finish = (state: PeekedBody['state']) => {
      clearTimeout(timer);
      request.off('readable', take).off('end', take).off('close', leave);
      const bytes = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, size);
      // A stream does not end while it holds data, so this must not wait for another tick.
      if (request.readableEnded) Object.assign(request, { body: bytes });
      else if (size > 0) request.unshift(bytes);
      resolve({ bytes, state });
    };
    const take = () => {
      while (request.readableLength > 0) {
        const chunk = request.read() as Buffer;
        chunks.push(chunk);
        size += chunk.length;
      }
      if (size > maxBytes) finish('large');
      else if (request.complete) finish('whole');
    };
    const leave = () => finish('gone');
    const timer = setTimeout(() => finish('late'), timeoutMs);
    request.on('readable', take).on('end', take).on('close', leave);
  });
}
