import { bufferOf, plainMessage } from '../compare/read-body.js';
import { holdsStandIn, isStandIn, standInId } from '../compare/stand-in.js';
import type { RecordedExchange, RecordedRequest } from '../recording/entries.js';
import { editMessage, valuesOf } from '../values/edit-message.js';
import { type FoundValue, nameOf } from '../values/found-value.js';
import type { Settings } from './options.js';
import { type SignIns, userFinder } from './sign-ins.js';

/** A request that can be sent, and the secrets that went into it. */
export interface FilledRequest {
  readonly request: RecordedRequest;
  readonly secrets: readonly string[];
}

/** Puts real values in the place of a recording's stand-ins. */
export class SuppliedValues {
  readonly #given: ReadonlyMap<string, string>;

  constructor(
    { fill }: Settings,
    private readonly signIns: SignIns,
  ) {
    const keyOf = (name: string) => name.replace(/^\[?redacted[:-](\w+)\]?$/, '$1').toLowerCase();
    this.#given = new Map(fill.map(([name, value]) => [keyOf(name), value]));
  }

  readonly cookie = (standIn: string) => this.#given.get(standIn.slice('redacted-'.length));

  /** Gives the reason if a value is lacking. `followed` knows those that a server handed out. */
  fill(
    exchange: RecordedExchange,
    followed: ((value: FoundValue) => string | undefined) | undefined,
  ): FilledRequest | string {
    const { operation, template, request: recorded } = exchange;
    const isRedacted = recorded.redacted !== undefined;
    if (recorded.redacted?.includes('query (cookieless session)'))
      return 'the request names a cookieless session';
    if (!isRedacted && !followed) return { request: recorded, secrets: [] };

    const terms = { operation, template, isAnswer: false };
    const plain = withoutNonce(plainMessage(recorded));
    const userOf = userFinder(isRedacted ? valuesOf(plain, terms) : []);
    const secrets: string[] = [];
    let lacking: string | undefined;
    const edit = (value: FoundValue) => {
      const { text } = value;
      // Version 1 redacted a token's user name too, so scripts give one.
      if (
        isRedacted &&
        /^soap:Header,Security,.*,Username$/.test(value.place[0]!.join()) &&
        !isStandIn(text)
      )
        return this.#given.get('username');
      if (!isRedacted || !isStandIn(text)) return followed?.(value);
      const [id, name, user] = [standInId(text), nameOf(value), userOf(text)];
      const found =
        this.#given.get(id ?? '') ??
        followed?.(value) ??
        this.signIns.passwordOf(user, text) ??
        this.#given.get(name.toLowerCase()) ??
        this.#given.get(nameOf({ ...value, label: undefined }).toLowerCase()) ??
        this.signIns.wrongValue(text);
      // A header is left out instead, since --header may give it.
      if (found !== undefined) secrets.push(found);
      else if (value.part !== 'header') lacking ??= advice(name, id, user);
      return found;
    };
    const request = editMessage(plain, { ...terms, edit });
    if (isRedacted && holdsStandIn(bufferOf(request.body).toString('latin1')))
      lacking ??= 'a part of the request was redacted';
    return lacking ?? { request, secrets };
  }
}

function advice(name: string, id: string | undefined, user: string | undefined): string {
  const byStandIn = id && ` or --fill ${id}=VALUE`;
  const byUser = id && user !== undefined && `, or --user ${user.slice(0, 100)}=PASSWORD`;
  return `the request's ${name} was redacted; give it with --fill ${name}=VALUE${byStandIn || ''}${byUser || ''}`;
}

/** A token's nonce is good for one use, and a plain password needs none. */
function withoutNonce(request: RecordedRequest): RecordedRequest {
  const bytes = bufferOf(request.body);
  const end = request.redacted ? bytes.lastIndexOf('UsernameToken') : -1;
  if (end < 0) return request;
  const start = bytes
    .toString('latin1', 0, end)
    .replace(/<((?:[\w.-]+:)?(?:Nonce|Created))(?:\s[^<>]*)?>\[redacted[:\w]*\]<\/\1>/g, '');
  return { ...request, body: Buffer.concat([Buffer.from(start, 'latin1'), bytes.subarray(end)]) };
}
