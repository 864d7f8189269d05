import { join } from 'node:path';
import { connect } from '@samewire/client';
import { transactionScope } from '@samewire/runtime';
import { sql } from '@samewire/sql';
import { databases, run, scratchDatabases } from '../test/databases.js';
import { sqlContacts } from './contacts/sql-contacts.js';
import { openXmlFileContacts } from './contacts/xml-file/xml-file-contacts.js';
import { openServices } from './open-services.js';

const { folder, stores, cleanUps, removeAll } = scratchDatabases();
afterAll(removeAll);

const auditing = {
  SQLite: 'AFTER INSERT ON Contact BEGIN INSERT INTO Audit VALUES (NEW.ContactID); END',
  'SQL Server': 'ON Contact AFTER INSERT AS INSERT INTO Audit SELECT ContactID FROM inserted',
};

async function open(database, contactsFile) {
  const services = await openServices({ database, contactsFile });
  cleanUps.push(() => services.close());
  const client = (name, options) => connect(services[name].contract, services[name], options);
  return {
    database: services.database,
    contacts: client('contacts'),
    inJson: client('contacts', { protocol: 'rest' }),
    documents: client('documents'),
    configuration: client('configuration'),
  };
}

const refused = (call, fault, value) => expect(call).rejects.toMatchObject({ fault, value });

describe.each([...databases, 'an XML file'])('contacts in %s', (store) => {
  let contacts, inJson, repository;
  const blank = { FirstName: null, LastName: null, Phone: null };
  const add = (contact) => contacts.AddContact({ contact });
  const find = async (id) => (await contacts.GetContacts()).find((each) => each.ContactID === id);

  beforeAll(async () => {
    const file = stores[store] ? undefined : join(folder, 'contacts.xml');
    const services = await open(await (stores[store] ?? stores.SQLite)(), file);
    ({ contacts, inJson } = services);
    repository = file ? await openXmlFileContacts(file) : sqlContacts(services.database);
  });

  test.each([
    `'; DROP TABLE Contact; --`,
    '"<b>&amp;</b>" ]]>',
    ':id ? @0 $1 %_\\',
    'Ли 李 \uFFFD',
    '😀'.repeat(25),
    ' a\tb\nc ',
    '007',
    '',
  ])('%j comes back as it was given', async (text) => {
    const { ContactID } = await add({ FirstName: text, LastName: text });
    expect(await find(ContactID)).toEqual({ ...blank, FirstName: text, LastName: text, ContactID });
  });

  test.each([
    ['FirstName', 'x'.repeat(51), 'TooLong', 50],
    ['LastName', `${'😀'.repeat(25)}x`, 'TooLong', 50],
    ['Phone', `${'1'.repeat(15)} `, 'TooLong', 15],
    ['LastName', 'a\0b', 'BadCharacter', null],
    ['FirstName', '\uD83D', 'BadCharacter', null],
    ['Phone', '\x1B', 'BadCharacter', null],
  ])('a %s of %j is refused', async (Member, text, Problem, MaxLength) => {
    const before = await add({ Phone: '1'.repeat(15) });
    const contact = { ...before, [Member]: text };
    const value = { Member, Problem, MaxLength };
    await refused(inJson.AddContact({ contact }), 'InvalidValue', value);
    await refused(inJson.UpdateContact({ contact, id: before.ContactID }), 'InvalidValue', value);
    expect((await contacts.GetContacts()).at(-1)).toEqual(before);
  });

  test('writes to one contact at once all succeed', async () => {
    const { ContactID: id } = await add({});
    const names = [...'abcdefgh'];
    await Promise.all(
      names.map((FirstName) => contacts.UpdateContact({ id, contact: { FirstName } })),
    );
    expect(names).toContain((await find(id)).FirstName);
  });

  test('an update replaces every member, by either id', async () => {
    const { ContactID: id } = await add({ FirstName: 'A', LastName: 'B', Phone: '1' });
    await contacts.UpdateContact({ contact: { ContactID: id, Phone: '2' } });
    expect(await find(id)).toEqual({ ...blank, Phone: '2', ContactID: id });
    await contacts.UpdateContact({ id, contact: { ContactID: 0, FirstName: 'C' } });
    expect(await find(id)).toEqual({ ...blank, FirstName: 'C', ContactID: id });
    const update = (input) => contacts.UpdateContact(input);
    await refused(update({ contact: blank }), 'InvalidValue', { Problem: 'Missing' });
    const other = { ContactID: id + 1 };
    await refused(update({ id, contact: other }), 'InvalidValue', { Problem: 'Conflict' });
  });

  test("a deleted contact's id is unknown, and is not used again", async () => {
    const { ContactID: id } = await add(blank);
    await contacts.DeleteContact({ id });
    const value = { Kind: 'Contact', Id: id };
    await refused(contacts.DeleteContact({ id }), 'NotFound', value);
    await refused(contacts.UpdateContact({ id, contact: blank }), 'NotFound', value);
    expect((await add({ ContactID: id })).ContactID).toBeGreaterThan(id);
  });

  test('writes in a scope commit together or vanish together', async () => {
    const before = await repository.list();
    const write = () => Promise.all([repository.add(blank), repository.add(blank)]);
    const failing = transactionScope(async () => {
      await write();
      await repository.remove(before[0].ContactID);
      expect(await repository.list()).toHaveLength(before.length + 1);
      throw new Error('A change of mind.');
    });
    await expect(failing).rejects.toThrow('A change of mind.');
    expect(await repository.list()).toEqual(before);
    await transactionScope(write);
    expect(await repository.list()).toHaveLength(before.length + 2);
  });
});

test('a scope that needs both the file and a database writes to neither', async () => {
  const table = sqlContacts((await open(await stores.SQLite())).database);
  const file = await openXmlFileContacts(join(folder, 'second.xml'));
  const contact = { FirstName: 'A', LastName: null, Phone: null };
  for (const [first, second] of [
    [table, file],
    [file, table],
  ]) {
    const both = transactionScope(() => first.add(contact).then(() => second.add(contact)));
    await expect(both).rejects.toMatchObject({ kind: 'distributed' });
  }
  expect([await file.list(), (await table.list()).length]).toEqual([[], 2]);
});

describe.each(databases)('on %s', (store) => {
  let source, database, contacts, documents, configuration;
  const numbers = async (filter) =>
    (await documents.FindDocumentCards({ filter })).map(({ Number }) => Number);

  beforeAll(async () => {
    source = await stores[store]();
    [{ database, contacts, documents, configuration }] = await Promise.all([
      open(source),
      open(source),
    ]);
  });

  test('two hosts that start at once add the samples once, and a restart adds none', async () => {
    expect(await contacts.GetContacts()).toHaveLength(2);
    for (const id of [1, 2]) await contacts.DeleteContact({ id });
    expect(await (await open(source)).contacts.GetContacts()).toEqual([]);
  });

  test("a team's own Contact table is used as it is", async () => {
    const theirs = await stores[store]();
    const key = store === 'SQLite' ? 'INTEGER' : 'int IDENTITY(100, 1)';
    await run(
      theirs,
      sql`CREATE TABLE Contact (ContactID ${sql.raw(key)} PRIMARY KEY, FirstName nvarchar(50),
        LastName nvarchar(50), Phone nvarchar(15), Note nvarchar(9) DEFAULT 'theirs')`,
      sql`CREATE TABLE Audit (Id int)`,
      sql.raw(`CREATE TRIGGER Auditing ${auditing[store]}`),
      sql`INSERT INTO Contact (FirstName) VALUES ('Old')`,
    );
    const services = await open(theirs);
    const added = await services.contacts.AddContact({ contact: { FirstName: 'New' } });
    expect((await services.contacts.GetContacts()).at(-1)).toEqual(added);
    expect(await services.database.scalar(sql`SELECT COUNT(*) FROM Audit`)).toBe(2);
    expect(
      await services.database.query(sql`SELECT FirstName, Note FROM Contact ORDER BY ContactID`),
    ).toEqual(['Old', 'New'].map((FirstName) => ({ FirstName, Note: 'theirs' })));
  });

  test('categories form a tree, with their cards and files', async () => {
    const [general, engineering] = await documents.GetCategories();
    expect(general.DocumentCardList[0].Files).toEqual([
      { Id: 1, Name: 'numbering.txt', FileType: 'Text', Size: 35n },
    ]);
    expect(engineering.ChildNodes[0].ChildNodes).toMatchObject([
      { Code: 'FND', ChildNodes: [], DocumentCardList: [{ Disciplines: ['Civil', 'Structural'] }] },
    ]);
  });

  test.each([
    [{}, ['GEN-001', 'STR-101', 'FND-201', 'ELE-301']],
    [{ Revision: null }, ['FND-201', 'ELE-301']],
    [{ Revision: 2 }, ['STR-101']],
    [{ Revision: 0 }, []],
    [{ CategoryId: 5 }, ['ELE-301']],
    [{ Disciplines: ['Architectural', 'Electrical'] }, ['STR-101', 'ELE-301']],
    [{ FileType: 'Drawing', Revision: null }, ['FND-201']],
  ])('the filter %j finds %j', async (filter, found) => {
    expect(await numbers({ Disciplines: [], ...filter })).toEqual(found);
  });

  test('a card that is found by a file type has all its files', async () => {
    const filter = { Disciplines: [], FileType: 'Pdf' };
    expect((await documents.FindDocumentCards({ filter }))[0].Files).toHaveLength(2);
  });

  const file = (Name) => ({ Id: 0, Name, FileType: 'Pdf', Size: 0n });
  const card = { Id: 0, CategoryId: 1, Number: 'N', Revision: 0, Disciplines: ['Piping'] };

  test('one key gets a card, gets its files and deletes both with their content', async () => {
    const added = await documents.AddDocumentCard({ card: { ...card, Files: [file('ä.pdf')] } });
    expect(added).toMatchObject({
      Revision: 0,
      Disciplines: ['Piping'],
      Files: [{ Name: 'ä.pdf' }],
    });
    const key = { CardId: added.Id };
    expect(await documents.GetDocumentCard({ key })).toEqual(added);
    expect(await documents.GetDocumentFiles({ key })).toEqual(added.Files);
    await documents.DeleteDocumentCard({ key });
    for (const name of ['GetDocumentCard', 'GetDocumentFiles', 'DeleteDocumentCard']) {
      await refused(documents[name]({ key }), 'NotFound', { Kind: 'DocumentCard', Id: added.Id });
    }
    const pieces = () => database.scalar(sql`SELECT COUNT(*) FROM DocumentFileContent`);
    expect(await pieces()).toBe(1);
    await documents.DeleteDocumentCard({ key: { CardId: 1 } });
    expect(await pieces()).toBe(0);
  });

  test.each([
    [{ CategoryId: 99 }, 'NotFound', { Kind: 'Category' }],
    [{ Number: '' }, 'InvalidValue', { Member: 'Number' }],
    [{ Files: [null] }, 'InvalidValue', { Member: 'Files[0]' }],
    [{ Files: [file('a'), file('x'.repeat(256))] }, 'InvalidValue', { Member: 'Files[1].Name' }],
  ])('a bad card leaves nothing (%#)', async (changes, fault, value) => {
    await refused(documents.AddDocumentCard({ card: { ...card, ...changes } }), fault, value);
    expect(await numbers(null)).not.toContain('N');
  });

  test('categories nest ten deep', async () => {
    const below = (parentId) => documents.AddCategory({ parentId, code: 'C' });
    let id = null;
    for (let level = 1; level <= 10; level++) id = (await below(id)).Id;
    await refused(below(id), 'InvalidValue', { Member: 'parentId' });
    await refused(below(999), 'NotFound', { Id: 999 });
    expect(await documents.GetCategories()).toHaveLength(3);
  });

  test('settings come from the procedure, by a prefix in any case and with no wildcards', async () => {
    const get = (prefix) => configuration.GetConfiguration({ prefix });
    expect(await get(null)).toEqual([
      { Key: 'Contacts.DialPrefix', Value: null },
      { Key: 'Documents.Language', Value: 'en' },
      { Key: 'Documents.ProjectName', Value: 'Harbour bridge' },
    ]);
    expect(await get('documents.l')).toEqual([{ Key: 'Documents.Language', Value: 'en' }]);
    expect(await get('%')).toEqual([]);
  });
});
