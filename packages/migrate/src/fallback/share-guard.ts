import type { GuardSettings } from './options.js';

/** Watches a handler's latest calls, and trips for good once too many of them have failed. */
export class ShareGuard {
  /** Why it has tripped. */
  tripped: string | undefined;
  readonly #latest: boolean[] = [];
  #errors = 0;

  constructor(private readonly settings: GuardSettings) {}

  /** Says whether this call made it trip. */
  count(isError: boolean): boolean {
    const { errorRate, minCalls, window } = this.settings;
    if (this.tripped) return false;
    this.#errors += Number(isError);
    if (this.#latest.push(isError) > Math.max(window, minCalls))
      this.#errors -= Number(this.#latest.shift());
    const calls = this.#latest.length;
    // Among fewer calls, errors count once they would be too many for `minCalls`.
    if (this.#errors / Math.max(calls, minCalls) <= errorRate) return false;
    const limit = Number((errorRate * 100).toPrecision(10));
    this.tripped = `${this.#errors} of the handler's last ${calls} calls failed, and the limit is ${limit}%`;
    return true;
  }
}
