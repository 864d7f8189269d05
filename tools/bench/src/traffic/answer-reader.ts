/**
 * Frames the HTTP answers on one connection. Node's own client costs about as much as a fast server
 * does, so with it a benchmark would measure the client.
 */
export class AnswerReader {
  /** The server closes the connection after the answer last given, as Mono does after 100. */
  closing = false;
  private buffer = Buffer.allocUnsafe(65_536);
  private filled = 0;

  /** Gives the body once it is whole. It is good until the next call. */
  push(bytes: Uint8Array): Buffer | undefined {
    if (this.filled + bytes.length > this.buffer.length) {
      const size = 2 * (this.filled + bytes.length);
      this.buffer = Buffer.concat([this.buffer.subarray(0, this.filled)], size);
    }
    this.buffer.set(bytes, this.filled);
    this.filled += bytes.length;

    const received = this.buffer.subarray(0, this.filled);
    const headEnd = received.indexOf('\r\n\r\n');
    if (headEnd < 0) return undefined;
    const head = received.toString('latin1', 0, headEnd);
    const rest = received.subarray(headEnd + 4);
    const length = /\r\ncontent-length: *(\d+)/i.exec(head)?.[1];
    const body = length ? (rest.length < Number(length) ? undefined : rest) : unchunk(rest);
    if (!body) return undefined;
    if (!head.startsWith('HTTP/1.1 200')) {
      throw new Error(`it is ${head.split('\r\n')[0]}: ${body.toString('utf8', 0, 500)}`);
    }
    this.filled = 0;
    this.closing = /\r\nconnection: *close/i.test(head);
    return body;
  }
}

function unchunk(bytes: Buffer): Buffer | undefined {
  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const start = bytes.indexOf('\r\n', at) + 2;
    if (start < 2) return undefined;
    const size = parseInt(bytes.toString('latin1', at, start), 16);
    if (Number.isNaN(size)) throw new Error('it has neither a length nor chunks');
    at = start + size + 2;
    if (at > bytes.length) return undefined;
    if (size === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    chunks.push(bytes.subarray(start, start + size));
  }
}
