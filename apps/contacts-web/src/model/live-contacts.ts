import { channelOf, connect, disconnect } from '@samewire/client';
import { ILiveContactProvider } from '@samewire/contracts';
import { type Connection, ContactsModel } from './contacts-model.js';

/** A view model that follows the service at `address`, and reconnects until it is closed. */
export function liveContacts(address: URL): { model: ContactsModel; close(): Promise<void> } {
  const client = connect(ILiveContactProvider, address, {
    protocol: 'webSocket',
    timeoutMs: 15_000,
    reconnect: { delayMs: 500, maxDelayMs: 5000 },
    callbacks: { OnCallback: ({ contacts }) => model.pushed(contacts) },
    // A subscription ends with its connection, so each new one asks again.
    onOpen: () => model.load(),
  });
  const channel = channelOf(client);
  // The channel's state tells of a failure.
  const open = () => void channel.open().catch(() => {});
  const model: ContactsModel = new ContactsModel(client, open);

  function connection(): Connection {
    if (channel.state === 'opened') return 'live';
    if (channel.reconnecting) return 'reconnecting';
    return channel.state === 'opening' ? 'connecting' : 'offline';
  }
  channel.watch(() => model.connectionChanged(connection()));
  open();
  return { model, close: () => disconnect(client) };
}
