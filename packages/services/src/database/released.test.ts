// The fixtures are what released hosts wrote. They never change: a later release adds its own.
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@samewire/client';
import { sql } from '@samewire/sql';
import Sqlite from 'libsql';
import { openXmlFileContacts } from '../contacts/xml-file/xml-file-contacts.js';
import { openServices } from '../open-services.js';

const fixture = (name) => join(__dirname, 'fixtures', name);
const zoe = { FirstName: 'Zoë 😀', LastName: "O'Neil <&>", Phone: null };
let folder, services;
const client = (name) => connect(services[name].contract, services[name]);

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'samewire-released-'));
  const database = join(folder, 'old.db');
  const connection = new Sqlite(database);
  // A dump has its tables in the order of their names.
  connection.exec(`PRAGMA foreign_keys = OFF; ${readFileSync(fixture('0.1.0.sql'), 'utf8')}`);
  connection.close();
  services = await openServices({ database });
});

afterAll(async () => {
  await services?.close();
  rmSync(folder, { recursive: true, force: true });
});

describe('what 0.1.0 wrote keeps', () => {
  test('its contacts, and the id of one that was deleted', async () => {
    expect(await client('contacts').GetContacts()).toEqual([
      { FirstName: 'First', LastName: 'Sample', Phone: '555-0101', ContactID: 1 },
      { FirstName: 'Second', LastName: 'Sample', Phone: '555-0102', ContactID: 2 },
      { ...zoe, ContactID: 3 },
    ]);
    expect(await client('contacts').AddContact({ contact: zoe })).toMatchObject({ ContactID: 5 });
  });

  test('its categories, cards, files and content', async () => {
    const lines = ({ Code, Description, ChildNodes, DocumentCardList }, above = '') => [
      `${above}${Code} ${Description}`,
      ...DocumentCardList.map(({ Number, Title, Revision, Disciplines, Files }) => {
        const files = Files.map(({ Name, FileType, Size }) => `${Name}:${FileType}:${Size}`);
        return `${Number}|${Title}|${Revision}|${Disciplines}|${files}`;
      }),
      ...ChildNodes.flatMap((child) => lines(child, `${above}${Code}/`)),
    ];
    expect((await client('documents').GetCategories()).flatMap((top) => lines(top))).toEqual([
      'GEN General',
      'GEN-001|Numbering rules|1||numbering.txt:Text:35',
      'ENG Engineering',
      'ENG-001|null|0|Architectural,Civil,Structural,Mechanical,Electrical,Piping|' +
        'Other:Other:0,Spreadsheet:Spreadsheet:0',
      'ENG/STR Structures',
      'STR-101|Deck plan|2|Architectural,Structural|deck.dwg:Drawing:0,deck.pdf:Pdf:0',
      'ENG/STR/FND Foundations',
      'FND-201|Pile layout|null|Civil,Structural|piles.dwg:Drawing:0',
      'ENG/ELE Electrical',
      'ELE-301|Lighting|null|Electrical|',
    ]);
    const bytes = await services.database.scalar(sql`SELECT Bytes FROM DocumentFileContent`);
    expect(Buffer.from(bytes).toString()).toBe('Drawings are numbered by category.\n');
  });

  test('its settings', async () => {
    const settings = await client('configuration').GetConfiguration({});
    expect(settings.map(({ Value }) => Value)).toEqual([null, 'en', 'Harbour bridge']);
  });

  test('room for the agent service, whose tables came later', async () => {
    const identity = { name: 'demo', method: 'test', roles: [] };
    const agents = connect(services.agents.contract, services.agents, { identity });
    const [{ Id }] = await agents.GetGroups();
    expect(await agents.SignIn({ groupId: Id })).toBe(true);
  });

  test("its transaction's outcome", async () => {
    const log = await services.database.transactionLog();
    expect(await log.resolve('9c6bdb95b3ba9fc9a16924f9dc62a8ea')).toBe(true);
  });

  test('its contacts file, and the id of a contact that was deleted there', async () => {
    copyFileSync(fixture('0.1.0-contacts.xml'), join(folder, 'contacts.xml'));
    const contacts = await openXmlFileContacts(join(folder, 'contacts.xml'));
    expect(await contacts.list()).toEqual([{ ...zoe, ContactID: 1 }]);
    expect(await contacts.add(zoe)).toBe(3);
  });
});
