import { column, type Database } from '@samewire/sql';
import { EntitySchema } from 'typeorm';
import type { ContactRepository, StoredContact } from './contact-repository.js';

export const contactEntity = new EntitySchema<StoredContact>({
  name: 'Contact',
  schema: 'dbo',
  tableName: 'Contact',
  columns: {
    ContactID: column('int', { primary: true, generated: 'increment' }),
    FirstName: column('nvarchar(50)', { nullable: true }),
    LastName: column('nvarchar(50)', { nullable: true }),
    Phone: column('nvarchar(15)', { nullable: true }),
  },
});

export function sqlContacts({ orm }: Database): ContactRepository {
  const contacts = orm.getRepository(contactEntity);
  return {
    list: () => contacts.find({ order: { ContactID: 'ASC' } }),
    async add(fields) {
      const { identifiers } = await contacts.insert({ ...fields });
      return identifiers[0]!.ContactID as number;
    },
    update: async (ContactID, fields) =>
      (await contacts.update({ ContactID }, fields)).affected !== 0,
    remove: async (ContactID) => (await contacts.delete({ ContactID })).affected !== 0,
  };
}
