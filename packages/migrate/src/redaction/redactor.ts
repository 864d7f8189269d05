import type {
  RecordedAnswer,
  RecordedExchange,
  RecordedHeader,
  RecordedMessage,
} from '../recording/entries.js';
import { CookieTokens } from './cookie-tokens.js';
import { redactBody } from './redact-body.js';
import { redactAddress } from './redact-form.js';
import {
  parsePatterns,
  type Patterns,
  placeholder,
  type RedactionOptions,
  Secrets,
} from './secrets.js';

export interface RedactorOptions extends RedactionOptions {
  /** The names of session cookies, besides `ASP.NET_SessionId`. */
  readonly sessionCookies?: readonly string[];
  /** The most that a compressed body may grow to. */
  readonly maxBodyBytes: number;
}

/** Takes credentials, cookies and named members out of exchanges, and links their conversations. */
export class Redactor {
  readonly #patterns: Patterns;
  readonly #cookies: CookieTokens;
  readonly #maxBodyBytes: number;

  constructor(options: RedactorOptions) {
    this.#patterns = parsePatterns(options);
    this.#cookies = new CookieTokens(options.sessionCookies ?? []);
    this.#maxBodyBytes = options.maxBodyBytes;
  }

  redact(exchange: RecordedExchange): RecordedExchange {
    const { operation, request, response, shadow } = exchange;
    const answer = (given: RecordedAnswer | undefined) =>
      given && this.#message(given, new Secrets(this.#patterns, operation, true));
    const secrets = new Secrets(this.#patterns, operation, false);
    const target = redactAddress(request.target, secrets);
    return {
      ...exchange,
      conversation: this.#cookies.conversationOf(request.headers, response?.headers),
      request: this.#message({ ...request, target }, secrets),
      response: answer(response),
      shadow: shadow && { ...shadow, response: answer(shadow.response) },
    };
  }

  #message<Message extends RecordedMessage>(given: Message, secrets: Secrets): Message {
    const message = redactBody(given, secrets, this.#maxBodyBytes);
    const headers = message.headers.map(([name, value]): RecordedHeader => {
      const shown = this.#header(name, value, secrets);
      if (shown !== value) secrets.note('header', name);
      return [name, shown];
    });
    const redacted = secrets.notes.size > 0 ? [...secrets.notes] : undefined;
    return { ...given, ...message, headers, redacted };
  }

  #header(name: string, value: string, secrets: Secrets): string {
    const place = [[`http:${name}`]];
    const isNamed = secrets.isNamed(place);
    if (!isNamed && secrets.isKept(place)) return value;
    const token = (pair: string) => {
      const start = pair.indexOf('=') + 1;
      const cookie = { name: pair.slice(0, start - 1).trim(), value: pair.slice(start).trim() };
      // An empty value is how a server deletes a cookie.
      return cookie.value === '' ? pair : pair.slice(0, start) + this.#cookies.token(cookie);
    };
    switch (name.toLowerCase()) {
      case 'cookie':
        return value.split(';').map(token).join(';');
      case 'set-cookie':
        return value.replace(/^[^;]*/, token);
      case 'authorization':
      case 'proxy-authorization':
        return value.replace(/^([a-z-]+ )?.*/is, `$1${placeholder}`);
      case 'www-authenticate':
        return value.replace(/\b(NTLM|Negotiate) [^\s,]+/gi, `$1 ${placeholder}`);
      case 'location':
      case 'referer':
        return isNamed ? placeholder : redactAddress(value, secrets);
      case 'content-type':
      case 'soapaction':
        return value;
      default:
        return secrets.hides(place, value, true) || /^x-.*auth/i.test(name) ? placeholder : value;
    }
  }
}
