import { column, type Database } from '@samewire/sql';
import { EntitySchema } from 'typeorm';
import { foundRow } from '../database/found-row.js';
import type { ContactRepository, StoredContact } from './contact-repository.js';
import { contactsFeed } from './contacts-feed.js';
import { ListWatchers, type WatchOptions } from './list-watchers.js';
import { tableSource } from './table-source.js';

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

export function sqlContacts(database: Database, options: WatchOptions = {}): ContactRepository {
  const contacts = database.orm.getRepository(contactEntity);
  const list = () => contacts.find({ order: { ContactID: 'ASC' } });
  const watchers = new ListWatchers(
    (wake) => tableSource(contactsFeed(database), list, wake),
    options,
  );
  const written = <Result>(write: Promise<Result>) => write.finally(() => watchers.wrote());
  return {
    list: async () => watchers.listed(await list()),
    async add(fields) {
      const { identifiers } = await written(contacts.insert({ ...fields }));
      return identifiers[0]!.ContactID as number;
    },
    update: async (ContactID, fields) =>
      foundRow(await written(contacts.update({ ContactID }, fields))),
    remove: async (ContactID) => foundRow(await written(contacts.delete({ ContactID }))),
    watch: (listener) => watchers.watch(listener),
  };
}
