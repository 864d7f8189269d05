import { validateHeaderName, validateHeaderValue } from 'node:http';
import { describeValue, escapeAttribute } from '@samewire/codecs';
import { isByteArray } from '@samewire/core';
import { type CookieOptions, type HttpResponse, ResponseEnded } from '@samewire/runtime';

/** What a response needs of its exchange. */
interface Surroundings {
  /** The public address of the application's root. */
  base(): string;
  isSent(): boolean;
  warn(message: string): void;
}

export function checkStatus(status: number): number {
  if (Number.isInteger(status) && status >= 200 && status <= 599) return status;
  throw new RangeError(`An answer's status is a whole number from 200 to 599, not ${status}.`);
}

/** `context.response`. It only gathers what the handler asks for, and `composeAnswer` applies that. */
export class OwnResponse implements HttpResponse {
  readonly headers: [name: string, value: string][] = [];
  readonly written: Uint8Array[] = [];
  wroteText = false;
  ended = false;
  readonly #around: Surroundings;
  #status: number | undefined;
  #statusText: string | undefined;
  #contentType: string | undefined;
  #contentLength: number | undefined;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  get status(): number | undefined {
    return this.#status;
  }

  set status(status) {
    if (this.isOpen('A status')) this.#status = status === undefined ? status : checkStatus(status);
  }

  get statusText(): string | undefined {
    return this.#statusText;
  }

  set statusText(text) {
    if (this.isOpen('A status text'))
      this.#statusText = text?.replace(/[^ -~]/g, '?').slice(0, 512);
  }

  get contentType(): string | undefined {
    return this.#contentType;
  }

  set contentType(type) {
    if (type !== undefined) validateHeaderValue('Content-Type', type);
    if (this.isOpen('A content type')) this.#contentType = type;
  }

  get contentLength(): number | undefined {
    return this.#contentLength;
  }

  set contentLength(length) {
    if (length !== undefined && !(Number.isSafeInteger(length) && length >= 0)) {
      throw new RangeError(`A content length is a whole number of bytes, not ${length}.`);
    }
    if (this.isOpen('A content length')) this.#contentLength = length;
  }

  addHeader(name: string, value: string): void {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    if (/^(transfer-encoding|connection)$/i.test(name))
      throw new TypeError(`The endpoint sets ${name} itself.`);
    if (/^content-type$/i.test(name)) this.contentType = value;
    else if (/^content-length$/i.test(name)) this.contentLength = Number(value);
    else if (this.isOpen(`The header ${name}`)) this.headers.push([name, value]);
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    const { path = '/', domain, expires, secure, httpOnly, sameSite } = options;
    if (
      !/^[^\s;=,]+$/.test(name) ||
      [value, path, domain, sameSite].some((each) => each?.includes(';'))
    ) {
      throw new TypeError(
        `The cookie ${JSON.stringify(name)} has a character that would end it. Escape it.`,
      );
    }
    const parts = [
      `${name}=${value}`,
      domain && `domain=${domain}`,
      expires && `expires=${expires.toUTCString().replace(/ (\w{3}) /, '-$1-')}`,
      `path=${path}`,
      secure && 'secure',
      httpOnly && 'HttpOnly',
      sameSite && `SameSite=${sameSite}`,
    ];
    // Node writes a header as Latin-1, and ASP.NET as UTF-8.
    this.addHeader('Set-Cookie', Buffer.from(parts.filter(Boolean).join('; ')).toString('latin1'));
  }

  write(content: string | Uint8Array): void {
    const isText = typeof content === 'string';
    if (!isText && !isByteArray(content)) {
      throw new TypeError(`response.write takes text or bytes, not ${describeValue(content)}.`);
    }
    if (!this.isOpen('A part of the body')) return;
    this.wroteText ||= isText;
    // A copy, since a handler may fill the same buffer again.
    this.written.push(Buffer.from(content));
  }

  clear(): void {
    if (this.isOpen('clear()')) this.written.length = 0;
  }

  end(): never {
    this.ended = true;
    throw new ResponseEnded();
  }

  redirect(url: string, { permanent = false } = {}): never {
    const root = () => `${this.#around.base().replace(/^\w+:\/\/[^/]*/, '')}/`;
    // After a second slash of either kind, a browser would read the name of another site.
    const whole = url.replace(/^~\/[/\\]*/, root);
    const location = whole.replace(/[^!-~]+/g, encodeURI);
    this.clear();
    this.status = permanent ? 301 : 302;
    this.contentType = 'text/html';
    this.addHeader('Location', location);
    this.write(`<!DOCTYPE html>\n<title>Moved</title>\n<p>See ${escapeAttribute(location)}</p>\n`);
    return this.end();
  }

  /** Warns if it is too late for `what`. */
  isOpen(what: string): boolean {
    if (!this.ended && !this.#around.isSent()) return true;
    this.#around.warn(
      `${what} was left out, since the response had already ${this.ended ? 'ended' : 'been sent'}.`,
    );
    return false;
  }
}
