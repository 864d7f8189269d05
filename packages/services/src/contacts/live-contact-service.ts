import { type IListChangedCallback, ILiveContactProvider } from '@samewire/contracts';
import {
  type Callbacks,
  ChannelClosedError,
  type ChannelSession,
  type Handlers,
  implement,
  type ServiceOptions,
} from '@samewire/runtime';
import type { ContactRepository, StoredContact } from './contact-repository.js';
import { contactHandlers } from './contact-service.js';

type Callback = Callbacks<typeof IListChangedCallback>;

/**
 * The contacts for duplex clients. Each host watches the store for its own clients, so hosts need
 * no word from each other, and a client hears of a change once.
 */
export function liveContactService(contacts: ContactRepository, options?: ServiceOptions) {
  const subscriptions = new WeakMap<ChannelSession, Subscription>();
  const handlers: Handlers<typeof ILiveContactProvider> = {
    ...contactHandlers(contacts),
    GetContacts(_input, { channel, callback }) {
      if (!channel || !callback) return contacts.list();
      if (!subscriptions.has(channel)) {
        subscriptions.set(channel, new Subscription(contacts, channel, callback));
      }
      return subscriptions.get(channel)!.list();
    },
  };
  // On the wire its contract has the plain one's name, which other hosts must not take it for.
  return implement(ILiveContactProvider, handlers, { name: 'LiveContactService', ...options });
}

/** One client's watch, which lasts as long as its session. */
class Subscription {
  readonly #watching: Promise<unknown>;
  #lastSent: readonly StoredContact[] = [];

  constructor(
    private readonly contacts: ContactRepository,
    session: ChannelSession,
    private readonly callback: Callback,
  ) {
    this.#watching = contacts
      .watch((list) => this.#send(list))
      .then((stop) => void session.closed.then(stop));
  }

  async list(): Promise<StoredContact[]> {
    // The watch comes first, so that no change falls between the list and it.
    await this.#watching;
    const before = this.#lastSent;
    const list = await this.contacts.list();
    // A callback has overtaken this reply, and may be the newer. It must have the last word.
    if (this.#lastSent !== before) {
      // A list that cannot be sent has been logged the first time.
      setImmediate(() => void this.#send(this.#lastSent).catch(() => {}));
    }
    return list;
  }

  async #send(list: readonly StoredContact[]): Promise<void> {
    this.#lastSent = list;
    try {
      await this.callback.OnCallback({ contacts: [...list] });
    } catch (error) {
      if (!ChannelClosedError.is(error)) throw error;
    }
  }
}
