import { column, type Database } from '@samewire/sql';
import { EntitySchema } from 'typeorm';
import { foundRow } from '../database/found-row.js';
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
    update: async (ContactID, fields) => foundRow(await contacts.update({ ContactID }, fields)),
    remove: async (ContactID) => foundRow(await contacts.delete({ ContactID })),
  };
}
