import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLegacyHost } from '../../../apps/legacy-host/src/index.js';
import { startModernHost } from '../../../apps/modern-host/src/index.js';
import { interopFolder } from './folders.js';
import { loadUrlInZeep, run } from './published-wsdl/tools.js';
import { buildWcfClient, hasDotnet } from './wcf-client/dotnet-client.js';

const services = ['ContactService', 'ProjectDocumentService', 'ConfigurationService'];
const expected = {
  contact: "Zoë <😀>|O'Neil|555",
  tree: 'GEN(GEN-001) ENG(STR(STR-101 FND(FND-201)) ELE(ELE-301))',
  absent: 'GEN-001 STR-101 FND-201 ELE-301',
  nil: 'FND-201 ELE-301',
  revision: 'STR-101',
  card: 'N-1||Civil, Piping|a.dwg|Drawing',
  settings: 'Documents.Language=en Documents.ProjectName=Harbour bridge',
};
const hosts = {};
let folder;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'samewire-host-services-'));
  const settings = { host: '127.0.0.1', port: 0, database: join(folder, 'samewire.db') };
  hosts.legacy = await startLegacyHost(settings);
  hosts.modern = await startModernHost(settings);
});

afterAll(async () => {
  for (const host of Object.values(hosts)) await host.close();
  await rm(folder, { recursive: true, force: true });
});

describe("proxies from Mono's wsdl", () => {
  beforeAll(async () => {
    const proxies = services.map((name) => join(folder, `${name}.cs`));
    for (const [index, name] of services.entries()) {
      const wsdl = `${hosts.legacy.origin}/${name}.asmx?wsdl`;
      await run('wsdl', ['-nologo', `-out:${proxies[index]}`, wsdl]);
    }
    const client = join(interopFolder, 'host-services', 'Client.cs');
    const options = ['-r:System.Web.Services', '-codepage:utf8', `-out:${folder}/Client.exe`];
    await run('mcs', [...options, client, ...proxies]);
  });

  test.each(['asmx', 'svc'])("call the legacy host's .%s", async (kind) => {
    const { stdout } = await run('mono', [`${folder}/Client.exe`, hosts.legacy.origin, kind]);
    const lines = [...stdout.matchAll(/^(\w+)=(.*)$/gm)].map((match) => match.slice(1));
    expect(Object.fromEntries(lines)).toEqual({
      ...expected,
      noContact: 'NotFound Contact',
      tooLong: 'InvalidValue Phone',
      noCard: 'NotFound DocumentCard',
    });
  });
});

test.each(['legacy', 'modern'])("zeep reads the %s host's WCF description", async (name) => {
  const operations = await loadUrlInZeep(`${hosts[name].origin}/ProjectDocumentService.svc?wsdl`);
  expect(operations).toContain('BasicHttpBinding_IProjectDocuments.DeleteDocumentCard');
});

const present = hasDotnet();
if (!present) console.warn("Skipping Microsoft's WCF client: install the .NET 10 SDK to run it.");

(present ? describe : describe.skip)("Microsoft's WCF client", () => {
  let client;
  beforeAll(async () => (client = await buildWcfClient()));
  afterAll(() => client?.remove());

  test.each([
    ['legacy', 'xmlSerializer'],
    ['modern', 'dataContract'],
  ])('calls the %s host in the %s format', async (name, format) => {
    const results = {
      ...expected,
      noContact: { detail: { Kind: 'Contact' } },
      tooLong: { detail: { Member: 'Phone', MaxLength: '15' } },
      noCard: { detail: { Kind: 'DocumentCard' } },
    };
    expect(await client.run('services', hosts[name].origin, format)).toMatchObject({
      basic: results,
      ws: results,
    });
  });
});
