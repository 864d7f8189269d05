import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importApplication, readerFolder, readFacts } from '@samewire/source';
import { command, run, whileServing } from '../corpus/command.js';
import { interopFolder } from '../folders.js';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { fixtures, folderOf, recordedFacts } from './fixtures.js';

const present = hasDotnet();
if (!present) console.warn('Skipping the import from source: install the .NET SDK to run it.');

const scratch = mkdtempSync(join(tmpdir(), 'samewire-source-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('without the .NET SDK, the import says what to install', async () => {
  const args = [command, 'import', folderOf('site'), '--out', join(scratch, 'none')];
  await expect(run(process.execPath, args, { env: { PATH: scratch } })).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/needs the \.NET SDK.*Install it.*a WSDL needs no SDK/s),
  });
});

(present ? describe : describe.skip)('Roslyn', () => {
  jest.setTimeout(600_000);

  test.each(Object.keys(fixtures))('still gives the recorded facts of %s', async (name) => {
    expect(await readFacts(folderOf(name))).toEqual(recordedFacts(name));
  });

  test('is asked by C# that dotnet format leaves alone', async () => {
    await run('dotnet', ['format', 'whitespace', readerFolder, '--folder', '--verify-no-changes']);
  });

  test('reads files as Windows saves them, and runs nothing of a project', async () => {
    const folder = join(scratch, 'saved');
    cpSync(folderOf('basic'), folder, { recursive: true });
    const resave = (name, encode) => {
      const text = readFileSync(join(folder, name), 'utf8').replaceAll('\n', '\r\n');
      writeFileSync(join(folder, name), encode(text));
    };
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
    const target = '<Target Name="Build"><Error Text="It ran." /></Target></Project>';
    resave('Styles.asmx', (text) => utf16(text.toUpperCase()));
    resave('Gallery.vbproj', (text) => utf16(text.replace('</Project>', target)));
    resave('Styles.asmx.vb', (text) => Buffer.from(text.replace('two', 'twø'), 'latin1'));
    const { services } = await importApplication(join(folder, 'Gallery.vbproj'));
    expect(services[0].operations).toHaveLength(12);
    expect(services[0].operations[0].doc).toBe('Adds twø numbers.');
  });

  test('reads a deployed site that has only bin, with its private members and permissions', async () => {
    const site = join(scratch, 'deployed');
    mkdirSync(join(site, 'Bin'), { recursive: true });
    const references = ['ServiceModel', 'Runtime.Serialization', 'Web.Services'];
    await run('mcs', [
      ...['-target:library', `-out:${join(site, 'Bin', 'Bank.dll')}`],
      ...references.map((name) => `-r:System.${name}`),
      join(interopFolder, 'source/deployed/Bank.cs'),
    ]);
    writeFileSync(join(site, 'Bin', 'native.dll'), 'not an assembly');
    writeFileSync(join(site, 'Accounts.svc'), '<%@ ServiceHost Service="Bank.Accounts" %>');
    writeFileSync(join(site, 'Rates.asmx'), 'This is a marker file of a precompiled site.');
    writeFileSync(
      join(site, 'Bin', 'rates.asmx.cdcab7d2.compiled'),
      '<preserve resultType="2" virtualPath="/Bank/Rates.asmx" assembly="Bank" type="Bank.Rates" />',
    );
    const [accounts, rates] = (await importApplication(site)).plan.services;
    const account = accounts.contract.operations.Find.output.type;
    expect(account.dataContract.namespace).toBe('urn:bank');
    expect([...account.fields.keys()]).toEqual(['balance', 'Owner']);
    expect([...account.fields.get('Owner').type.fields.keys()]).toEqual(['name']);
    expect(accounts.permissions).toEqual({ Close: [{ role: 'Teller' }] });
    expect(rates.endpoints[0].path).toBe('/Rates.asmx');
    expect(rates.contract.operations.Today.session).toBe(true);
  });

  test('gives the command a solution that serves, with no guarded call let through', async () => {
    const out = join(scratch, 'shop');
    await run(process.execPath, [
      command,
      'import',
      join(folderOf('shop'), 'Shop.sln'),
      '--out',
      out,
    ]);
    const args = [join(out, 'samewire.config.ts'), '--skip-unsupported', '--tcp-port', '0'];
    const statuses = await whileServing(args, async (address) => {
      const call = async (path, action) => {
        const body = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><${action.split('/')[2]} xmlns="${action.split('/')[0]}"/></s:Body></s:Envelope>`;
        const headers = { 'content-type': 'text/xml; charset=utf-8', soapaction: `"${action}"` };
        return (await fetch(new URL(path, address), { method: 'POST', headers, body })).status;
      };
      return {
        open: await call('/Orders.svc', 'urn:shop:orders/IOrders/Find'),
        route: (await fetch(new URL('/api/catalog/items/a1?n=2', address))).status,
        permission: await call('/Orders.svc', 'urn:shop:orders/IOrders/Purge'),
        behaviour: await call('/Orders.svc', 'urn:shop:orders/IOrders/Refund'),
        factory: await call('/Guarding.svc', 'urn:shop/IStatus/Ping'),
      };
    });
    expect(statuses).toEqual({
      open: 200,
      route: 200,
      permission: 403,
      behaviour: 500,
      factory: 404,
    });
  });
});
