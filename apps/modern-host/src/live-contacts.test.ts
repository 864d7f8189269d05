import { EventEmitter, once } from 'node:events';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, disconnect } from '@samewire/client';
import { ILiveContactProvider } from '@samewire/contracts';
import request from 'supertest';
import { startModernHost } from './host.js';

const folder = mkdtempSync(join(tmpdir(), 'samewire-live-'));
const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function start(settings) {
  const host = await startModernHost({
    host: '127.0.0.1',
    port: 0,
    database: ':memory:',
    ...settings,
  });
  cleanUps.push(() => host.close());
  return host;
}

const named = (FirstName) => ({ contact: { FirstName, LastName: null, Phone: null } });
const names = (contacts) => contacts.map(({ FirstName }) => FirstName).join();

/** `next` gives each list that was pushed, in turn, so one too many fails the test. */
function client(address, options = {}) {
  const events = new EventEmitter();
  const lists = [];
  const OnCallback = ({ contacts }) => void events.emit('list', lists.push(names(contacts)));
  const calls = connect(ILiveContactProvider, address, { ...options, callbacks: { OnCallback } });
  cleanUps.push(() => disconnect(calls));
  async function next() {
    if (lists.length === 0) await once(events, 'list');
    return lists.shift();
  }
  return { calls, lists, next };
}

test('subscribers of two hosts hear of each change once, over every transport', async () => {
  const settings = { database: join(folder, 'shared.db'), changeFeed: true };
  const [one, other] = [await start(settings), await start(settings)];
  const subscribers = [
    client(`${one.tcpOrigin}/contacts`),
    client(`${one.origin}/LiveContactService.svc`, { binding: 'netHttp' }),
    client(`${other.origin}/live/contacts`, { protocol: 'webSocket' }),
  ];
  const writer = client(`${one.tcpOrigin}/contacts`);
  for (const { calls } of subscribers)
    expect(names(await calls.GetContacts())).toBe('First,Second');
  const allHear = async (list) => {
    for (const { next } of subscribers) expect(await next()).toBe(list);
  };

  await writer.calls.AddContact(named('Ann'));
  await allHear('First,Second,Ann');
  await request(other.origin).delete('/contacts/1').expect(204);
  await allHear('Second,Ann');
  await subscribers[2].calls.UpdateContact({ ...named('Bo'), id: 2 });
  await allHear('Bo,Ann');
  await expect(writer.calls.DeleteContact({ id: 1 })).rejects.toMatchObject({ fault: 'NotFound' });
  expect(writer.lists).toEqual([]);
});

test('a subscriber follows a contacts file that is saved by rename', async () => {
  const contactsFile = join(folder, 'contacts.xml');
  const { calls, next } = client(`${(await start({ contactsFile })).tcpOrigin}/contacts`);
  expect(await calls.GetContacts()).toEqual([]);
  const text = '<ArrayOfContact><Contact><FirstName>Zoë</FirstName></Contact></ArrayOfContact>';
  writeFileSync(`${contactsFile}~`, `\ufeff${text}`, 'utf16le');
  renameSync(`${contactsFile}~`, contactsFile);
  expect(await next()).toBe('Zoë');
});

test('the page has a policy, a browser finds it from the root, and nothing else is served', async () => {
  const pageFolder = mkdtempSync(join(folder, 'page-'));
  writeFileSync(join(pageFolder, 'index.html'), 'The page');
  writeFileSync(join(pageFolder, '.stamp'), '');
  const api = request((await start({ pageFolder })).origin);
  await api
    .get('/app/')
    .expect(200, 'The page')
    .expect('Content-Security-Policy', /script-src 'self';/);
  await api.get('/').accept('text/html').expect(302).expect('Location', './app/');
  await api.get('/').expect(200, /\/app\n/);
  await api.get('/app/.stamp').expect(404);
  await api.get('/app/missing.js').expect(404);
});
