import { type Contact, IContactProvider } from '@samewire/contracts';
import { type Handlers, implement, type ServiceOptions } from '@samewire/runtime';
import { invalid, notFound, present, storable } from '../refusals.js';
import type { ContactFields, ContactRepository } from './contact-repository.js';

export function contactService(contacts: ContactRepository, options?: ServiceOptions) {
  return implement(IContactProvider, contactHandlers(contacts), options);
}

export function contactHandlers(contacts: ContactRepository): Handlers<typeof IContactProvider> {
  return {
    GetContacts: () => contacts.list(),

    async AddContact({ contact }, context) {
      const fields = fieldsOf(present('contact', contact));
      const ContactID = await contacts.add(fields);
      context.http?.setStatus(201);
      return { ...fields, ContactID };
    },

    async UpdateContact(input) {
      const contact = present('contact', input.contact);
      const ContactID = idOf(contact, input.id);
      const fields = fieldsOf(contact);
      if (!(await contacts.update(ContactID, fields))) throw notFound('Contact', ContactID);
      return { ...fields, ContactID };
    },

    async DeleteContact({ id }) {
      if (!(await contacts.remove(id))) throw notFound('Contact', id);
    },
  };
}

function fieldsOf({ FirstName, LastName, Phone }: Contact): ContactFields {
  return {
    FirstName: storable('FirstName', FirstName, 50),
    LastName: storable('LastName', LastName, 50),
    Phone: storable('Phone', Phone, 15),
  };
}

function idOf({ ContactID }: Contact, id: number | undefined): number {
  if (id === undefined) return present('ContactID', ContactID);
  // A .NET client sends 0 for an `int` that it has not set.
  if (!ContactID || ContactID === id) return id;
  const message = `ContactID is ${ContactID}, but id is ${id}; make them agree, or leave one out.`;
  throw invalid('ContactID', 'Conflict', message);
}
