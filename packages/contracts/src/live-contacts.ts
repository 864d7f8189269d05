import { contract, operation, t } from '@samewire/core';
import { Contact, IContactProvider } from './contacts.js';

const { name, namespace, operations } = IContactProvider;

/** What `ILiveContactProvider` calls on its subscribers. The last call has the latest list. */
export const IListChangedCallback = contract(
  'IListChangedCallback',
  { namespace },
  {
    OnCallback: operation({
      doc: 'Gives the whole list after a change. Changes that are close together come as one.',
      input: { contacts: t.array(Contact) },
      oneWay: true,
    }),
  },
);

/**
 * `IContactProvider` as duplex clients know it, with the same name and actions on the wire. It is
 * a contract of its own because one with callbacks cannot go on a binding that has no sessions.
 */
export const ILiveContactProvider = contract(
  name,
  { namespace, callback: IListChangedCallback, soap: { service: 'LiveContactService' } },
  {
    ...operations,
    // No transaction flows in: it could send the call to a host that has no way back to the caller.
    GetContacts: operation({
      doc: 'Gives all contacts, in the order of their ids, and subscribes the caller to changes.',
      output: t.array(Contact),
      action: 'http://tempuri.org/GetContacts',
      idempotent: true,
    }),
  },
);
