import { contract, type Infer, operation, t } from '@samewire/core';
import { InvalidValue, NotFound } from './faults.js';
import { reads, writes } from './transactions.js';

/**
 * A contact. The names may have 50 UTF-16 units each, and the phone number 15. A character that XML
 * cannot carry is refused, since one stored row would break a SOAP client's whole list.
 */
export const Contact = t.record(
  'Contact',
  {
    FirstName: t.string,
    LastName: t.string,
    Phone: t.string,
    // Clients that are older than this member leave it out.
    ContactID: t.optional(t.nullable(t.int)),
  },
  { namespace: 'ContactService' },
);
export type Contact = Infer<typeof Contact>;

/** Its actions are ASMX's on every binding, so an old proxy needs only the `.svc` address. */
export const IContactProvider = contract(
  'IContactProvider',
  { namespace: 'http://tempuri.org/', soap: { service: 'ContactService' } },
  {
    GetContacts: operation({
      doc: 'Gives all contacts, in the order of their ids.',
      output: t.array(Contact),
      action: 'http://tempuri.org/GetContacts',
      web: { method: 'GET', uriTemplate: 'contacts' },
      ...reads,
    }),
    AddContact: operation({
      doc: 'Stores a contact under a new id, and gives it back with that id.',
      input: { contact: Contact },
      output: Contact,
      faults: { InvalidValue },
      action: 'http://tempuri.org/AddContact',
      web: { method: 'POST', uriTemplate: 'contacts' },
      ...writes,
    }),
    UpdateContact: operation({
      doc: "Replaces the contact that id names, or else the contact's own ContactID.",
      input: { contact: Contact, id: t.optional(t.int) },
      output: Contact,
      faults: { InvalidValue, NotFound },
      action: 'http://tempuri.org/UpdateContact',
      web: { method: 'PUT', uriTemplate: 'contacts/{id}' },
      ...writes,
    }),
    DeleteContact: operation({
      doc: 'Deletes a contact. Its id is not used again.',
      input: { id: t.int },
      faults: { NotFound },
      action: 'http://tempuri.org/DeleteContact',
      web: { method: 'DELETE', uriTemplate: 'contacts/{id}' },
      ...writes,
    }),
  },
);
