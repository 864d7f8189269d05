import { createHmac, timingSafeEqual } from 'node:crypto';

/** What is signed for one purpose is worthless for another, so an id never passes for a request. */
type Purpose = 'id' | 'holder' | 'request' | 'answer';

/** Signs with the secret that the hosts of one database share. */
export class Signer {
  readonly #secret: Uint8Array;

  constructor(secret: Uint8Array) {
    if (!(secret?.length >= 16)) {
      throw new RangeError("A transaction log's secret must have at least 16 bytes.");
    }
    this.#secret = secret;
  }

  sign(purpose: Purpose, ...parts: readonly (string | Uint8Array)[]): string {
    const hmac = createHmac('sha256', this.#secret).update(purpose);
    for (const part of parts) hmac.update('\n').update(part);
    return hmac.digest('base64url');
  }

  signed(signature: unknown, purpose: Purpose, ...parts: (string | Uint8Array)[]): boolean {
    if (typeof signature !== 'string') return false;
    const [given, own] = [Buffer.from(signature), Buffer.from(this.sign(purpose, ...parts))];
    return given.length === own.length && timingSafeEqual(given, own);
  }
}
