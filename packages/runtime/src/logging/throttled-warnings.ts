import { type Logger, logSafely } from './logger.js';

const windowMs = 60_000;
const warningsPerWindow = 20;

/**
 * Logs what callers can cause at will, so that they cannot flood the log: each distinct warning
 * once a minute, and only so many in all.
 */
export class ThrottledWarnings {
  readonly #logger: Logger;
  readonly #seen = new Set<string>();
  #windowStart = 0;
  #suppressed = 0;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  warn(fields: Record<string, unknown>, message: string): void {
    const now = Date.now();
    if (now - this.#windowStart >= windowMs) {
      this.#windowStart = now;
      this.#seen.clear();
    }
    if (this.#seen.size >= warningsPerWindow || this.#seen.has(message)) {
      this.#suppressed++;
      return;
    }
    this.#seen.add(message);
    const suppressed = this.#suppressed;
    this.#suppressed = 0;
    logSafely(() =>
      this.#logger.warn(suppressed > 0 ? { ...fields, suppressed } : fields, message),
    );
  }
}
