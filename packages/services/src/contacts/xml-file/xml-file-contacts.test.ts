import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Transaction, transactionScope } from '@samewire/runtime';
import { openXmlFileContacts } from './xml-file-contacts.js';

let folder, path;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'samewire-contacts-'));
  path = join(folder, 'contacts.xml');
});
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

const open = (content) => (fs.writeFileSync(path, content), openXmlFileContacts(path));
const text = () => fs.readFileSync(path, 'utf8');
const array = (inside, attributes = '') =>
  `<ArrayOfContact${attributes}>${inside}</ArrayOfContact>`;
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\r\n`;
const xsi = ' xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const zoe = '<Contact><FirstName>Zoë</FirstName><Phone>1</Phone></Contact>';
const stored = { FirstName: 'Zoë', LastName: null, Phone: '1', ContactID: 1 };
const fields = { FirstName: 'Ли 😀', LastName: '<a> & "b"\r\n', Phone: null };

test.each([
  ['no namespace', array(zoe)],
  ['the namespace', array(zoe, ' xmlns="ContactService"')],
  ['the namespace on members alone', array(zoe.replace(/(?<=<[FP]\w+)>/g, ' xmlns="urn:c">'))],
  ['a prefix', array(zoe, ' xmlns:c="ContactService"').replace(/(?<=<\/?)(?=\w)/g, 'c:')],
  ['nil', array(`<Contact i:nil="true"/>${zoe.replace('<P', '<LastName i:nil="1"/><P')}`, xsi)],
  ['a byte order mark', `\uFEFF${array(zoe)}`],
  ['a blank first line', `\n${declared('utf-8')}${array(zoe)}`],
  ['UTF-16', Buffer.from(`\uFEFF${declared('utf-16')}${array(zoe)}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${array(zoe)}`, 'utf16le').swap16()],
  ["a StringWriter's claim of UTF-16", declared('utf-16') + array(zoe)],
  ['a code page', Buffer.from(declared('Windows-1252') + array(zoe), 'latin1')],
])('a file with %s is read, and keeps its contact when written', async (_, content) => {
  const contacts = await open(content);
  expect(await contacts.list()).toEqual([stored]);
  expect(fs.readFileSync(path)).toEqual(Buffer.from(content));
  await contacts.add(fields);
  expect(await contacts.list()).toEqual([stored, { ...fields, ContactID: 2 }]);
});

test('contacts with no id get one above all others, which a later change keeps', async () => {
  const contact = (name, id) => `<Contact><LastName>${name}</LastName>${id}</Contact>`;
  const contacts = await open(
    array(
      contact('a', '') +
        contact('b', '<ContactID> 7 </ContactID>') +
        contact('c', '<ContactID>0</ContactID>'),
    ),
  );
  const ids = async () => (await contacts.list()).map((each) => each.LastName + each.ContactID);
  expect(await ids()).toEqual(['b7', 'a8', 'c9']);
  await contacts.remove(7);
  expect(await ids()).toEqual(['a8', 'c9']);
});

test('comments, unknown members and CRLF are written back', async () => {
  const lines = (...each) => [declared('utf-8').trim(), '<!-- ours -->', ...each, ''].join('\r\n');
  const contacts = await open(
    lines(
      '<ArrayOfContact>',
      '  <Contact vip="yes">',
      '    <Email>a@example.test</Email>',
      '    <Phone>1</Phone>',
      '  </Contact>',
      '</ArrayOfContact>',
    ),
  );
  await contacts.update(1, { FirstName: 'A', LastName: null, Phone: '2' });
  await contacts.add({ FirstName: null, LastName: 'B', Phone: null });
  expect(text()).toBe(
    lines(
      '<ArrayOfContact LastContactID="2">',
      '  <Contact vip="yes">',
      '    <ContactID>1</ContactID>',
      '    <Email>a@example.test</Email>',
      '    <FirstName>A</FirstName>',
      '    <Phone>2</Phone>',
      '  </Contact>',
      '  <Contact>',
      '    <ContactID>2</ContactID>',
      '    <LastName>B</LastName>',
      '  </Contact>',
      '</ArrayOfContact>',
    ),
  );
});

const withId = (id) => `<Contact><ContactID>${id}</ContactID></Contact>`;

test.each([
  [array(zoe).slice(0, -5), /line 1/i],
  ['<Orders/>', /root is <Orders>/],
  [array('<contact/>'), /Element 1 .* is <contact>/],
  [array(withId(3) + withId(3)), /Element 2 .* repeats the ContactID 3/],
  [array(withId('x')), /ContactID is "x"/],
  [array('<Contact><Phone/><Phone/></Contact>'), /<Phone> twice/],
  [`<!DOCTYPE a>${array('')}`, /DTD/],
  [Buffer.from(`\n${array(zoe)}`, 'latin1'), /Line 2 .* name its code page/],
])('%s is refused and never overwritten', async (content, reason) => {
  const contacts = await openXmlFileContacts(path);
  await expect(open(content)).rejects.toThrow(reason);
  await expect(contacts.add(fields)).rejects.toThrow(reason);
  expect(fs.readFileSync(path)).toEqual(Buffer.from(content));
  fs.writeFileSync(path, array(zoe));
  expect(await contacts.add(fields)).toBe(2);
});

test('a link is written through, and the file keeps its permissions', async () => {
  fs.writeFileSync(path, array(zoe), { mode: 0o600 });
  fs.symlinkSync(path, join(folder, 'link.xml'));
  await (await openXmlFileContacts(join(folder, 'link.xml'))).add(fields);
  expect(text()).toContain(fields.FirstName);
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
});

test('writers that share the file lose nothing', async () => {
  const both = [await openXmlFileContacts(path), await openXmlFileContacts(path)];
  const ids = await Promise.all(Array.from({ length: 20 }, (_, n) => both[n % 2].add(fields)));
  expect(new Set(ids).size).toBe(20);
  expect(await both[0].list()).toHaveLength(20);
});

test("an editor's save during a transaction is kept, and the commit fails", async () => {
  const contacts = await open(array(''));
  const work = transactionScope(async () => {
    await contacts.add(fields);
    fs.writeFileSync(path, array(zoe));
  });
  await expect(work).rejects.toThrow('could not commit');
  expect(await contacts.list()).toEqual([stored]);
});

test("a caller's transaction may read the file, and is refused a write", async () => {
  const contacts = await open(array(zoe));
  const flowed = new Transaction({}, 'an id');
  expect(await flowed.run(() => contacts.list())).toEqual([stored]);
  await expect(flowed.run(() => contacts.add(fields))).rejects.toMatchObject({
    kind: 'distributed',
  });
  expect(text()).toBe(array(zoe));
});

test('a writer that waits for the lock gives up with its transaction', async () => {
  const contacts = await open(array(''));
  const holder = new Transaction();
  await holder.run(() => contacts.add(fields));
  const waiter = transactionScope(() => contacts.add(fields), { timeoutMs: 20 });
  await expect(waiter).rejects.toThrow('longer than 20 ms');
  await holder.commit();
  expect(await contacts.list()).toHaveLength(1);
});
