import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { currentTransaction, Transaction } from '@samewire/runtime';
import Sqlite from 'libsql';
import { openServices } from '../open-services.js';
import { readStorageSettings } from '../storage-settings.js';
import { ListWatchers } from './list-watchers.js';
import { fileSource } from './xml-file/file-source.js';
import { openXmlFileContacts } from './xml-file/xml-file-contacts.js';

jest.setTimeout(30_000);

const folder = mkdtempSync(join(tmpdir(), 'samewire-watch-'));
const cleanUps = [];
let count = 0;
const newPath = (name) => join(folder, String(count++), name);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const named = (FirstName) => ({ FirstName, LastName: null, Phone: null });
const names = (contacts) => contacts?.map(({ FirstName }) => FirstName).join();
const xml = (...all) =>
  `<ArrayOfContact>${all.map((name) => `<Contact><FirstName>${name}</FirstName></Contact>`).join('')}</ArrayOfContact>`;

/** `next` gives each list that was published, in turn, so one too many fails the test. */
async function listen(repository) {
  const events = new EventEmitter();
  const lists = [];
  const stop = await repository.watch((contacts) => {
    lists.push(currentTransaction() ? 'in a transaction' : names(contacts));
    events.emit('list');
  });
  cleanUps.push(stop);
  async function next() {
    if (lists.length === 0) await once(events, 'list');
    return lists.shift();
  }
  return { next, stop, lists };
}

async function open(settings) {
  const services = await openServices(settings);
  cleanUps.push(() => services.close());
  return services;
}

function outside(database, text) {
  const tool = new Sqlite(database, { timeout: 5000 });
  tool.exec(text);
  tool.close();
}

describe.each([true, undefined])('contacts in a table, with changeFeed %s', (changeFeed) => {
  test("show an outside tool's changes and the host's own, but none that rolled back", async () => {
    const database = newPath('a.db');
    const services = await open({ database, changeFeed });
    const contacts = services.contactRepository;
    const feed = services.database.changeFeed('Contact');
    expect(await feed.status()).toBe(changeFeed ? 'enabled' : 'disabled');
    const doomed = new Transaction({ isolation: 'readCommitted' });
    const { next } = await doomed.run(async () => {
      await contacts.add(named('Never'));
      return listen(contacts);
    });
    await doomed.run(() => contacts.add(named('Nor this')));
    await doomed.rollback('the test says so');
    outside(database, "UPDATE Contact SET FirstName = 'Ada' WHERE ContactID = 1");
    expect(await next()).toBe('Ada,Second');
    await contacts.remove(2);
    expect(await next()).toBe('Ada');
    await feed.disable();
    outside(database, 'DELETE FROM Contact');
    expect(await next()).toBe('');
  });
});

test("the feed is on by itself only in the hosts' own file", () => {
  const wanted = (env) => readStorageSettings(env).changeFeed;
  expect(wanted({})).toBe(true);
  expect(wanted({ CHANGE_FEED: 'OFF' })).toBe(false);
  expect(wanted({ DATABASE: 'ours.db', CHANGE_FEED: '' })).toBeUndefined();
  expect(wanted({ DATABASE: 'ours.db', CHANGE_FEED: 'on' })).toBe(true);
  expect(() => wanted({ CHANGE_FEED: 'maybe' })).toThrow('CHANGE_FEED is "maybe"');
});

test('a feed stays until the setting is off', async () => {
  const database = newPath('a.db');
  const statuses = [];
  for (const changeFeed of [true, undefined, false]) {
    const services = await open({ database, changeFeed });
    statuses.push(await services.database.changeFeed('Contact').status());
  }
  expect(statuses).toEqual(['enabled', 'enabled', 'disabled']);
});

describe('contacts in a file', () => {
  async function openFile() {
    const path = newPath('contacts.xml');
    const log = new EventEmitter();
    const logger = { info() {}, warn: ({ err }) => log.emit('warn', err), error() {} };
    const contacts = await openXmlFileContacts(path, { logger });
    writeFileSync(path, xml('Old'));
    return { path, contacts, log, ...(await listen(contacts)) };
  }

  test('follow writes in place, renames, a new folder and their own writes', async () => {
    const { path, contacts, next } = await openFile();
    writeFileSync(path, xml('New'));
    expect(await next()).toBe('New');
    for (const name of ['One', 'Two']) {
      writeFileSync(`${path}~`, xml(name));
      renameSync(`${path}~`, path);
      expect(await next()).toBe(name);
    }
    rmSync(dirname(path), { recursive: true });
    mkdirSync(dirname(path));
    writeFileSync(path, xml('Back'));
    expect(await next()).toBe('Back');
    await contacts.add(named('Own'));
    expect(await next()).toBe('Back,Own');
    writeFileSync(path, xml());
    expect(await next()).toBe('');
  });

  test('publish nothing of a half-written file, and log why', async () => {
    const { path, log, next } = await openFile();
    const whole = xml('One', 'Two');
    writeFileSync(path, whole.slice(0, 70));
    expect((await once(log, 'warn'))[0].message).toContain(path);
    writeFileSync(path, whole.slice(70), { flag: 'a' });
    expect(await next()).toBe('One,Two');
  });

  test('are not empty while the file is truncated or briefly gone', async () => {
    const path = join(folder, 'brief.xml');
    const source = fileSource(path, Infinity);
    writeFileSync(path, xml('Old'));
    expect(names(await source.read())).toBe('Old');
    writeFileSync(path, '');
    expect(await source.read()).toBeUndefined();
    rmSync(path);
    expect(await source.read()).toBeUndefined();
    expect(await fileSource(path, 0).read()).toEqual([]);
    writeFileSync(path, xml('New'));
    expect(names(await source.read())).toBe('New');
  });

  test('reach each listener until it stops, whatever another throws', async () => {
    const { path, contacts, lists, stop } = await openFile();
    cleanUps.push(await contacts.watch(() => Promise.reject(new Error('Oops'))));
    const { next } = await listen(contacts);
    stop();
    writeFileSync(path, xml('New'));
    expect([await next(), lists]).toEqual(['New', []]);
  });
});

test('a caller that saw a passing list is given the lasting one', async () => {
  const source = { read: async () => [named('Lasting')], pauseMs: () => 1, close: jest.fn() };
  const watchers = new ListWatchers(async () => source as any, {});
  const { next, stop } = await listen(watchers);
  watchers.listed([named('Passing')] as any);
  expect(await next()).toBe('Lasting');
  stop();
  expect(source.close).toHaveBeenCalled();
});
