import { at, configuration, model, plan, rules, write } from '../../test/sites.js';
import { importTexts, wsdl } from '../import/test-descriptions.js';
import { planServices } from './plan-services.js';

const webOnly = (sketch = {}) =>
  importTexts(wsdl({ ...sketch, addresses: [] }).replace(/<wsdl:binding.*<\/wsdl:binding>/s, ''));
const endpoint = (binding, contract, address = '') =>
  `<endpoint address="${address}" binding="${binding}" contract="App.${contract}"/>`;
const hosted = (endpoints = endpoint('webHttpBinding', 'IShop')) =>
  model(`<services><service name="App.Shop">${endpoints}</service></services>`);
const closed = rules('<deny users="?"/>');

describe('a service with only webHttp endpoints', () => {
  it('is served by the name of its service, with or without a config', async () => {
    const description = await webOnly();
    for (const { services } of [planServices(description), await plan(hosted(), description)]) {
      expect(Object.keys(services[0].contract.operations)).toEqual(['Ping']);
      expect(services[0].endpoints).toMatchObject([{ kind: 'webHttp', path: '/Shop.svc' }]);
    }
  });

  it('has the address by which its WSDL names its schemas', async () => {
    const types =
      '<xs:import namespace="urn:extra" schemaLocation="http://old/app/S.svc?xsd=xsd0"/>';
    expect((await webOnly({ types })).wcfServices[0].path).toBe('/app/S.svc');
  });

  it('is found in its site, with the rules of its folder', async () => {
    write('Admin/Api.svc', '<%@ ServiceHost Service="App.Shop" %>');
    write('Admin/Web.config', configuration(closed));
    const { endpoints } = await plan(hosted(), await webOnly(), { appPath: '/app' });
    expect(endpoints).toMatchObject([{ path: '/app/Admin/Api.svc', clientCredential: 'windows' }]);
  });

  it('does not start if it is not found, and the site guards by path', async () => {
    const { endpoints } = await plan(hosted() + at('Admin', closed), await webOnly());
    expect(endpoints[0].requires).toEqual([expect.stringContaining('its real address')]);
  });
});

it('a webHttp contract beside a SOAP one gets its endpoint from the config', async () => {
  const top =
    '<wsdl:portType name="IPages"><wsdl:operation name="Ping">' +
    '<wsdl:input wsaw:Action="urn:ping" message="tns:IShop_Ping_InputMessage"/></wsdl:operation></wsdl:portType>';
  const description = await importTexts(wsdl({ top }));
  const both = endpoint('basicHttpBinding', 'IShop') + endpoint('webHttpBinding', 'IPages', 'web');
  expect((await plan(hosted(both), description)).endpoints).toMatchObject([
    { kind: 'wcf' },
    { kind: 'webHttp', path: '/Shop.svc/web' },
  ]);
  expect(planServices(description).warnings[0].message).toMatch(/IPages is not served/);
});

it.each([false, true])('a contract with no operations gets a warning (ASMX: %s)', async (asmx) => {
  const { warnings } = await importTexts(wsdl({ asmx, operations: {} }));
  expect(warnings).toMatchObject([{ message: expect.stringContaining('has no operations') }]);
});
