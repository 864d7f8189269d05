import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { interopFolder } from '../folders.js';
import { run } from '../published-wsdl/tools.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { contactsWindow, wcfSubscriber } from './subscribers.js';

const pageFolder = join(interopFolder, '..', '..', 'dist', 'private', 'contacts-web');
let folder, settings, host, left, right;

const sqlite3 = (text) => run('sqlite3', ['-cmd', '.timeout 30000', settings.database, text]);
const set = (column, value) =>
  sqlite3(`UPDATE Contact SET ${column} = '${value}' WHERE ContactID = 1`);

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'samewire-live-'));
  const database = join(folder, 'samewire.db');
  settings = { host: '127.0.0.1', port: 0, database, changeFeed: true, pageFolder };
  host = await startModernHost(settings);
  // The root sends a browser to the page.
  left = await contactsWindow(host.origin);
  right = await contactsWindow(`${host.origin}/app`);
});

afterAll(async () => {
  await Promise.all([left?.close(), right?.close()]);
  await host?.close();
  await rm(folder, { recursive: true, force: true });
});

beforeEach(async () => {
  await sqlite3(`BEGIN IMMEDIATE; DELETE FROM Contact;
    INSERT INTO Contact (ContactID, FirstName) VALUES (1, 'Ada'), (2, 'Bo'); COMMIT`);
  for (const window of [left, right]) await window.namesWith('Ada');
});

const present = hasDotnet();
if (!present) console.warn("Skipping Microsoft's WCF client: install the .NET 10 SDK to run it.");

(present ? describe : describe.skip)("with Microsoft's WCF client", () => {
  let client, tcp, webSocket;
  beforeAll(async () => {
    client = await buildWcfClient('live-contacts', 'LiveContacts');
    tcp = wcfSubscriber(client.start(`${host.tcpOrigin}/contacts`));
    const address = `${host.origin.replace('http', 'ws')}/LiveContactService.svc`;
    webSocket = wcfSubscriber(client.start(address));
  });
  afterAll(async () => {
    await Promise.all([tcp?.close(), webSocket?.close()]);
    await client?.remove();
  });

  async function allShow(changed, names) {
    for (const each of [tcp, webSocket, left, right]) {
      expect(await each.namesWith(changed)).toEqual(names);
    }
  }

  test("sqlite3's changes show over net.tcp and a WebSocket, and in both windows", async () => {
    await allShow('Ada', ['Ada', 'Bo']);
    await sqlite3("BEGIN IMMEDIATE; INSERT INTO Contact (FirstName) VALUES ('Never'); ROLLBACK");
    await set('LastName', '<img src=x> & Zoë 😀');
    await allShow('Ada <img src=x> & Zoë 😀', ['Ada <img src=x> & Zoë 😀', 'Bo']);
    await sqlite3(`BEGIN IMMEDIATE; DELETE FROM Contact WHERE ContactID = 1;
      INSERT INTO Contact (FirstName) VALUES ('Cy'); COMMIT`);
    await allShow('Cy', ['Bo', 'Cy']);
    tcp.add('Di');
    await allShow('Di', ['Bo', 'Cy', 'Di']);
  });
});

test('one window adds, edits and deletes by keyboard, and the other follows', async () => {
  await left.click('#add');
  await left.type('Cy\t\t1234567890123456\r');
  await left.has('#Phone[aria-invalid=true]');
  expect(await left.read('#Phone-note')).toBe('Use at most 15 characters.');
  await left.type('\b\r');
  expect(await right.namesWith('Cy')).toEqual(['Ada', 'Bo', 'Cy']);
  await left.has('#editor:not([open])');

  await left.click('[aria-label="Delete Bo"]');
  await left.type('\t\r');
  await left.has('#confirm:not([open])');
  await left.click('[aria-label="Edit Ada"]');
  await left.type('\tKing\r');
  expect(await right.namesWith('Ada King')).toEqual(['Ada King', 'Cy']);
  await left.has('#editor:not([open])');
});

test('an edit outlasts a pushed change and a restart of the host', async () => {
  await left.click('[aria-label="Edit Ada"]');
  await left.type('\tKi');
  await set('FirstName', 'Augusta');
  await left.namesWith('Augusta');

  await host.close();
  await left.has('[data-connection=reconnecting] #banner:not([hidden])');
  expect(await left.read('#connection')).toBe('Reconnecting');
  await set('FirstName', 'A.');
  host = await startModernHost({ ...settings, port: Number(new URL(host.origin).port) });
  await left.namesWith('A.');
  expect(await left.read('#connection')).toBe('Live');

  await left.type('ng\r');
  expect(await right.namesWith('A. King')).toEqual(['A. King', 'Bo']);
});
