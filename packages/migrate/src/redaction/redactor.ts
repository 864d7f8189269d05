import { createHmac, randomBytes } from 'node:crypto';
import { parseContentType } from '@samewire/http';
import { isScriptProxy } from '../compare/script-proxy.js';
import { bufferOf, headerOf, uncompressed } from '../compare/read-body.js';
import { placeholder } from '../compare/stand-in.js';
import type {
  RecordedAnswer,
  RecordedExchange,
  RecordedHeader,
  RecordedMessage,
  RecordedRequest,
} from '../recording/entries.js';
import { editBody, withInnerDocuments } from '../values/edit-body.js';
import { editHead } from '../values/edit-message.js';
import type { ValueEditor } from '../values/found-value.js';
import { CookieTokens } from './cookie-tokens.js';
import { noteOf, type RedactionOptions, SecretRules, Secrets } from './secrets.js';

export interface RedactorOptions extends RedactionOptions {
  /** The names of session cookies, besides `ASP.NET_SessionId`. */
  readonly sessionCookies?: readonly string[];
  /** The most that a compressed body may grow to. */
  readonly maxBodyBytes: number;
  /** Of the stand-ins. By default one that ends with the process. */
  readonly key?: Buffer;
  /** `hidden` is for reports, where a stand-in matches only its like. */
  readonly mark?: 'redacted' | 'hidden';
}

const maxNotes = 100;

/** Takes credentials, cookies and named members out of exchanges, and links their conversations. */
export class Redactor {
  readonly #rules: SecretRules;
  readonly #cookies: CookieTokens;
  readonly #options: RedactorOptions;
  readonly #key: Buffer;

  constructor(options: RedactorOptions) {
    this.#options = options;
    this.#key = options.key ?? randomBytes(32);
    this.#rules = new SecretRules(options);
    this.#cookies = new CookieTokens(options.sessionCookies ?? [], this.#key);
  }

  redact(exchange: RecordedExchange): RecordedExchange {
    const { request, response, shadow } = exchange;
    const own = this.#forExchange(exchange);
    return {
      ...exchange,
      conversation:
        exchange.conversation ?? this.#cookies.conversationOf(request.headers, response?.headers),
      request: own.request(),
      response: own.answer(response),
      shadow: shadow && { response: own.answer(shadow.response), error: own.error(shadow.error) },
    };
  }

  /** A request and several answers to it, for a report. `known` are secrets that they may repeat. */
  hide<Answers extends readonly (RecordedAnswer | undefined)[]>(
    exchange: RecordedExchange,
    answers: Answers,
    known: readonly string[],
  ): { request: RecordedRequest; answers: Answers } {
    const own = this.#forExchange(exchange, known);
    const all = () => ({
      request: own.request(),
      answers: answers.map(own.answer) as unknown as Answers,
    });
    // What is found to be secret in one answer must be hidden in the others too.
    all();
    return all();
  }

  /** Notes a token, which is then secret wherever it appears. */
  remember(token: string): void {
    this.#rules.remember(token);
  }

  #forExchange(
    { operation, template, request, response }: RecordedExchange,
    known: readonly string[] = [],
  ) {
    const secrets = new Secrets(this.#rules, operation);
    for (const each of known) secrets.addKnown(each);
    secrets.addNoted(response?.redacted);
    // A script proxy names parameters such as `password`, and has no values.
    const isProxy = (answer: RecordedAnswer) =>
      isScriptProxy(request.target.split('?', 1)[0]!) &&
      /javascript/i.test(headerOf(answer, 'content-type') ?? '');
    const terms = { operation, everySpelling: secrets.hasPatterns };
    return {
      request: () => this.#message(request, secrets, { ...terms, isAnswer: false, template }),
      answer: (given: RecordedAnswer | undefined) =>
        given && this.#message(given, secrets, { ...terms, isAnswer: true }, isProxy(given)),
      error: (text: string | undefined) =>
        text && secrets.hides({ text, place: [['error']], part: 'member' })
          ? 'The handler failed, with a message that holds a secret.'
          : text,
    };
  }

  #standIn(secret: string): string {
    const id = createHmac('sha256', this.#key).update(secret).digest('hex').slice(0, 12);
    return `[${this.#options.mark ?? 'redacted'}:${id}]`;
  }

  #message<Given extends RecordedMessage & { readonly target?: string }>(
    given: Given,
    secrets: Secrets,
    terms: Omit<ValueEditor, 'edit'>,
    keepsBody = false,
  ): Given {
    const notes = new Set<string>();
    const note = (text: string) => notes.size < maxNotes && notes.add(text);
    let isUnreadable = false;
    const editor: ValueEditor = {
      ...terms,
      edit: (value) => {
        if (!secrets.hides(value)) return undefined;
        note(noteOf(value));
        isUnreadable ||= Boolean(value.isOpaque) && /[\s<{\0]/.test(value.text);
        return this.#standIn(value.text);
      },
    };
    const omit = (omitted: string): Given =>
      this.#options.mark === 'hidden'
        ? { ...given, body: Buffer.from(this.#standIn(bufferOf(given.body).toString('latin1'))) }
        : { ...given, body: new Uint8Array(), omitted };
    const withoutSecrets = (): Given => {
      const plain = uncompressed(given, this.#options.maxBodyBytes);
      if (!plain) return omit('it could not be decompressed within maxBodyBytes');
      if (keepsBody) return plain;
      const { mediaType } = parseContentType(headerOf(plain, 'content-type'));
      try {
        const edited = editBody(plain, withInnerDocuments(editor));
        if (!isUnreadable || this.#options.mark === 'hidden') return edited;
      } catch {
        const isSearchable = /^multipart\/(?!related)/.test(mediaType);
        if (isSearchable && !secrets.mayBeIn(bufferOf(plain.body).toString('latin1'))) return plain;
        return omit(`it may hold a secret, which cannot be taken out of ${mediaType}`);
      }
      const reason = given.truncated ? 'is larger than maxBodyBytes' : 'is neither XML nor JSON';
      return omit(`it may hold a secret, and ${reason}`);
    };

    // First, so that a password in a header is known where the body repeats it.
    editHead(given, editor);
    const message = editHead(withoutSecrets(), editor);
    const inPath = (address: string) => this.#withoutPathSecrets(address, secrets, note);
    const headers = message.headers.map(([name, value]): RecordedHeader => {
      const isAddress = /^(?:location|referer)$/i.test(name);
      const shown = isAddress ? inPath(value) : this.#header(name, value, secrets);
      if (shown !== value) note(`header ${name}`);
      return [name, shown];
    });
    const target = message.target === undefined ? {} : { target: inPath(message.target) };
    return { ...message, ...target, headers, redacted: notes.size > 0 ? [...notes] : undefined };
  }

  /** Credentials before a host's name, and ASP.NET's cookieless sessions: /(S(id)F(ticket))/. */
  #withoutPathSecrets(address: string, secrets: Secrets, note: (text: string) => void): string {
    return address
      .replace(/^([a-z.]+:\/\/)[^/?#]*@/i, '$1')
      .replace(/\/\((?:[A-Z]\([^()/]+\))+\)(?=[/?]|$)/g, (segment) => {
        if (secrets.isKept([['http:Cookie']])) return segment;
        note('query (cookieless session)');
        return segment.replace(/(?<=[A-Z]\()[^()]+/g, 'redacted');
      });
  }

  #header(name: string, value: string, secrets: Secrets): string {
    const place = [[`http:${name}`]];
    if (!secrets.isNamed(place) && secrets.isKept(place)) return value;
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
      case 'www-authenticate':
        return value.replace(/\b(NTLM|Negotiate) [^\s,]+/gi, `$1 ${placeholder}`);
      default:
        return value;
    }
  }
}
