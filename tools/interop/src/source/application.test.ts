import { join, relative } from 'node:path';
import { asmx } from '@samewire/asmx';
import { allFields } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { compareWithWsdl } from '@samewire/source';
import { generateProject, importWsdl } from '@samewire/wsdl';
import { asmxCases } from '../asmx-cases/index.js';
import { problemsWith } from '../asmx-conformance.js';
import { startPortsFromSource } from '../asmx-ports/port.js';
import { createSender } from '../exchange.js';
import { readAnswers, recordedWsdlPath } from '../recordings.js';
import { folderOf, importFixture } from './fixtures.js';

let shop;
beforeAll(async () => {
  shop = await importFixture('shop');
});

const endpointsOf = ({ services }) => services.flatMap(({ endpoints }) => endpoints);
const gapsAt = (address, from = shop) =>
  endpointsOf(from).find((each) => each.address === address).gaps;
const serviceAt = (address) =>
  shop.services.find(({ endpoints }) => endpoints.some((each) => each.address === address));
const plannedAt = (address) =>
  shop.plan.services.find(({ contract }) => contract === serviceAt(address).contract);
const operation = (address, name) => serviceAt(address).operations.find((it) => it.name === name);
const placeOf = ({ file, line }) => `${relative(folderOf('shop'), file)}:${line}`;

describe('a solution', () => {
  test('has its services found, however they are hosted', () => {
    const open = endpointsOf(shop).filter(({ gaps }) => gaps.length === 0);
    expect(open.map(({ address, binding }) => `${address} ${binding}`).sort()).toEqual([
      '/Admin/Users.asmx asmx',
      '/Cart.aspx asmx',
      '/Configured.svc/secure basicHttp',
      '/Orders.svc basicHttp',
      '/Orders.svc/status basicHttp',
      '/Plain.svc basicHttp',
      '/Till.svc basicHttp',
      '/Twice.svc webHttp',
      '/api/catalog webHttp',
      '/constant/basic basicHttp',
      '/constant/binary custom',
      '/from/config basicHttp',
      '/v2/Status.svc basicHttp',
      '/variable/plain basicHttp',
      'net.tcp://localhost/status netTcp',
    ]);
    expect(shop.plan.port).toBe(8731);
  });

  test('tells each site its configs', () => {
    const configs = shop.sites.map((site) => site.configs.map((it) => relative(site.folder, it)));
    expect(configs).toEqual([['Web.config', join('Admin', 'Web.config')], ['App.config']]);
  });

  test('takes the path that the site had', async () => {
    const moved = await importFixture('shop', { appPath: '/store' });
    expect(gapsAt('/store/Orders.svc', moved)).toEqual([]);
    expect(gapsAt('/from/config', moved)).toEqual([]);
  });

  test("has WCF's names for inherited, asynchronous and released operations", () => {
    const { operations, namespace } = serviceAt('/Orders.svc').contract;
    expect(namespace).toBe('urn:shop:orders');
    expect(Object.keys(operations)).toEqual(['Ping', 'Find', 'Cancel', 'Purge', 'Refund', 'Count']);
    expect(operations.Ping.declaredIn).toEqual({ name: 'IStatus', namespace: 'urn:shop' });
    expect([...operations.Count.input.keys(), ...operations.Count.out.keys()]).toEqual([
      'sku',
      'more',
    ]);
    expect(operations.Cancel.transaction).toEqual({
      flow: 'allowed',
      scope: true,
      isolation: 'snapshot',
    });
  });

  test('joins the parts of a class, and sends a [Serializable] one by its fields', () => {
    const { fields } = serviceAt('/Orders.svc').contract.operations.Find.output.type;
    expect([...fields.keys()]).toEqual(['Id', 'Lines']);
    expect(fields.get('Lines').type.item.type.fields.get('Sku').dataContract).toEqual({
      name: '<Sku>k__BackingField',
      isRequired: true,
    });
  });

  test("gives a method's text, comment and place, and what its callees use", () => {
    const find = operation('/Orders.svc', 'Find');
    expect(placeOf(find)).toBe(join('Contracts', 'Services.cs:33'));
    expect(find.text).toMatch(/^ {8}public async Task<Order> FindAsync\(int id\)\n.*\}$/s);
    expect(find.doc).toBe('Finds an order by its number.');
    expect(find.uses).toContain('System.Data.CommandType.StoredProcedure');
    expect(operation('/Admin/Users.asmx', 'Current').uses).toContain(
      'System.Web.Services.WebService.Session',
    );
  });

  test('keeps doc comments in the code, and out of what callers see', async () => {
    const { files } = await generateProject({ services: [plannedAt('/Orders.svc')] });
    const text = Object.values(files).join('\n');
    expect(text).toContain('/** What a customer has Lines of. */');
    expect(text).toContain('/** At least one. */');
    expect(text).not.toMatch(/\bdoc:/);
  });

  test('loses only the operation that has an unresolved type, and names the place', () => {
    const { leftOut } = operation('/Orders.svc', 'Bill');
    expect(leftOut.message).toBe('the type Billing.Account cannot be resolved');
    expect(placeOf(leftOut)).toBe(join('Contracts', 'Contracts.cs:30'));
  });

  test('loses only the operation that its endpoint could not serve', () => {
    expect(Object.keys(serviceAt('/api/catalog').contract.operations)).toEqual(['Items']);
    expect(operation('/api/catalog', 'Rename').leftOut.message).toMatch(/a bare body holds one/);
  });

  test('names a .svc whose class is missing', () => {
    expect(shop.warnings.map(({ message }) => message)).toContain(
      '/Gone.svc is left out: its class Shop.Contracts.Gone is in no source or DLL here.',
    );
  });

  test('gives a script service its CLR names, and sessions where they were', () => {
    expect(plannedAt('/Admin/Users.asmx').endpoints[0].script).toEqual({
      clrNamespace: 'Shop.Web.Admin',
      typeNames: { User: 'Shop.People.User' },
    });
    const sessions = (address) =>
      Object.entries(serviceAt(address).contract.operations).map(([key, it]) => [key, it.session]);
    expect(sessions('/Admin/Users.asmx').filter(([, on]) => on)).toEqual([['Current', true]]);
    expect(sessions('/Cart.aspx')).toEqual([['Add', true]]);
  });

  test("gives a script service's JSON and its XML the members that each had", async () => {
    const { contract, endpoints } = plannedAt('/Admin/Users.asmx');
    const user = { Name: 'Ann', Password: 'secret', Visits: 2, Greeting: 'Hello, Ann' };
    const service = implement(contract, { Current: () => user });
    const endpoint = asmx('/Users.asmx', service, { script: endpoints[0].script });
    const host = await startHost({ port: 0, endpoints: [endpoint] });
    const post = async (type, body) => {
      const options = { method: 'POST', headers: { 'content-type': type }, body };
      return (await fetch(`${host.origin}/Users.asmx/Current`, options)).text();
    };
    try {
      expect(await post('application/json', '{}')).toBe(
        '{"d":{"__type":"Shop.People.User","Name":"Ann","Visits":2,"Greeting":"Hello, Ann"}}',
      );
      const xml = await post('application/x-www-form-urlencoded', '');
      expect(xml.match(/(?<=<)\w+/g)).toEqual(['User', 'Name', 'Password']);
    } finally {
      await host.close();
    }
  });

  test('has header arrays, and exceptions as the details of faults', () => {
    const { wcf, faults } = serviceAt('/Till.svc').contract.operations.Stamp;
    expect(wcf.request).toEqual({ name: 'Stamps', headerArrays: ['Stamp'] });
    expect([...allFields(faults.get('InvalidOperationException').detail.type).keys()]).toContain(
      'Message',
    );
  });

  test('carries over a constant binding', () => {
    const [{ metadata, endpoints }] = plannedAt('/constant/basic').endpoints;
    expect(metadata).toBeUndefined();
    expect(endpoints[0]).toMatchObject({
      binding: { security: 'transportCredentialOnly', clientCredential: 'basic' },
      limits: { maxMessageBytes: 1 << 20 },
    });
    expect(endpoints[2].binding).toEqual({ kind: 'custom', encoding: 'binary' });
    expect(plannedAt('/Configured.svc/secure').endpoints[0].endpoints).toMatchObject([
      { address: 'secure', binding: { security: 'transport' } },
    ]);
  });
});

describe('a guard in code', () => {
  test.each([
    ['/Private.svc', /^\[SignedIn\]$/],
    ['/Licensed.svc', /^\[Licensed\], which cannot be resolved$/],
    ['/Guarding.svc', /^Authorization.ServiceAuthorizationManager, which is set in code/],
    ['/Vendor.svc', /^the service host factory Vendor.HostFactory$/],
    ['/inspected', /^the behaviour ServiceAuthorizationBehavior \(Program.cs:27\)$/],
    ['/escaped', /^what Vendor.Security.Apply \(Program.cs:30\) does/],
    ['/variable/chosen', /Mode, which is not constant \(Program.cs:53\)/],
    ['/variable/early', /Mode, which is not constant/],
    ['/variable/parsed', /Mode, which is not constant/],
    ['/handed', /^what the caller of Program.ForPlugIn does to it$/],
    ['/Unlisted', /^its <service>, which is in no config here/],
    ['/Sessions.svc', /^a binding that fits its contract's sessions$/],
    ['/variable/debug', /^the condition under which it is added/],
  ])('stops %s by name', (address, gap) => {
    expect(gapsAt(address)).toEqual([expect.stringMatching(gap)]);
  });

  test('stops only the operation that has it', () => {
    expect(plannedAt('/Orders.svc').requires).toEqual({
      Refund: ['[Audited]'],
      Count: [expect.stringContaining('[PrincipalPermission]')],
    });
    expect(plannedAt('/Admin/Users.asmx').requires).toEqual({ Remove: ['[Signed]'] });
  });

  test("becomes permissions where it can, beside the config's own rules", () => {
    expect(plannedAt('/Orders.svc').permissions).toEqual({
      Cancel: [{ role: 'Clerk' }, { role: 'Admin' }],
      Purge: [{ name: 'ann' }],
    });
    expect(plannedAt('/Admin/Users.asmx')).toMatchObject({
      authorization: [
        { action: 'allow', roles: ['Admin', 'Clerk'] },
        { action: 'deny', users: ['*'] },
      ],
      permissions: { Promote: [{ role: 'Admin' }], Audit: [{ role: 'Auditor' }] },
    });
  });

  test('is found on the override of an operation', () => {
    expect(plannedAt('/Till.svc').permissions).toEqual({ Open: [{ role: 'Clerk' }] });
  });

  test('in Global.asax stops every service of a web site with App_Code and inline code', async () => {
    const gaps = ['BeginRequest in Global.asax'];
    const site = await importFixture('site');
    expect(endpointsOf(site)).toEqual([
      { address: '/Clock.svc', binding: 'webHttp', gaps },
      { address: '/Notes.asmx', binding: 'asmx', gaps },
      { address: '/Search.aspx', binding: 'asmx', gaps },
    ]);
    expect(site.plan.services[0].endpoints[0].enableWebScript).toBe(true);
  });
});

test("a web site's typed DataSet comes from its .xsd in App_Code", async () => {
  const { services } = await importFixture('site');
  const { schema } = services[1].contract.operations.Books.output.type;
  expect(schema.tables.map(({ name }) => name)).toEqual(['Book']);
});

describe('Visual Basic', () => {
  test("gives Mono's recorded answers to its C# twin", async () => {
    const host = await startPortsFromSource('basic');
    const [send, recorded] = [createSender(host.origin), readAnswers('Styles')];
    const cases = asmxCases.filter(({ service }) => service === 'Styles');
    try {
      expect(cases.length).toBeGreaterThan(20);
      for (const sent of cases) {
        const problems = problemsWith(sent, recorded.get(sent.name), await send(sent));
        expect([sent.name, problems]).toEqual([sent.name, []]);
      }
    } finally {
      await host.close();
    }
  });

  test('has its hosts, methods and comments read', async () => {
    const { services } = await importFixture('basic');
    expect(services[1].endpoints).toEqual([
      { address: 'net.tcp://localhost:9000/clock', binding: 'netTcp', gaps: [] },
    ]);
    expect(services[1].operations[0].text).toContain('Private Function CurrentHour()');
    expect(services[0].operations[0]).toMatchObject({
      language: 'VB',
      doc: 'Adds two numbers.',
      uses: expect.arrayContaining(['System.Math.Max']),
    });
  });
});

test('a WSDL is compared with the source', async () => {
  const basic = await importFixture('basic');
  const differences = async (name) =>
    compareWithWsdl(basic, await importWsdl(recordedWsdlPath(name))).map((it) => it.message);
  // The server that published it had GET and POST turned on.
  expect(await differences('Styles')).toEqual([
    expect.stringContaining('The HTTP GET endpoint at /Styles.asmx was removed'),
    expect.stringContaining('The form POST endpoint at /Styles.asmx was removed'),
  ]);
  expect(await differences('Arrays')).toEqual(['the source has no ASMX service Arrays.']);
});
