import { plainMessage } from '../compare/read-body.js';
import type { SourceExchange } from '../sources/source-entry.js';
import { valuesOf } from '../values/edit-message.js';
import type { FoundValue } from '../values/found-value.js';
import { FollowedValues } from './followed-values.js';
import type { Settings } from './options.js';
import { SignIns } from './sign-ins.js';

/** Exchanges that no cookie joins may still rest on each other, so they count as one conversation. */
const noConversation = '';

/** What a replay must know of the whole recording before it sends the first request. */
export class Survey {
  readonly signIns: SignIns;
  readonly followed: FollowedValues;
  /** For each conversation that took a value from another, that other one. */
  readonly #joined = new Map<string, string>();
  readonly #conversationOfSource = new Map<string, string>();
  readonly #groups: boolean;
  readonly #hasValues: boolean;

  constructor({ users, fill, follow, eachConversation, focus }: Settings) {
    this.signIns = new SignIns(users);
    this.followed = new FollowedValues(follow);
    this.#groups = eachConversation !== undefined || focus !== undefined;
    this.#hasValues = users.length > 0 || fill.some(([name]) => /[\da-f]{12}\]?$/.test(name));
  }

  take(exchange: SourceExchange & { readonly operation: string }): void {
    const { operation, template, request, conversation = noConversation } = exchange;
    let values: FoundValue[] | undefined;
    const requestValues = () =>
      (values ??= valuesOf(plainMessage(request), { operation, template, isAnswer: false }));
    if (this.#hasValues && request.redacted) this.signIns.note(exchange, requestValues());
    const sources = this.followed.survey(exchange, requestValues);
    if (!this.#groups) return;
    this.#conversationOfSource.set(exchange.id, conversation);
    for (const id of sources) {
      const own = this.groupOf(exchange);
      const other = this.groupOf({ conversation: this.#conversationOfSource.get(id) });
      if (own !== other) this.#joined.set(own, other);
    }
  }

  /** The same for conversations that hand each other values. */
  groupOf({ conversation = noConversation }: Pick<SourceExchange, 'conversation'>): string {
    let group = conversation;
    for (let next; (next = this.#joined.get(group)) !== undefined;) group = next;
    return group;
  }
}
