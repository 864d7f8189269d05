import { contract, operation, t } from '@samewire/core';
import {
  asmxDescription,
  bindings,
  endpoint,
  model,
  plan,
  server,
  service,
  wcfDescription,
  web,
  write,
} from '../../test/sites.js';

const headers = (body) =>
  server(`<httpProtocol><customHeaders>${body}</customHeaders></httpProtocol>`);

test.each([asmxDescription('/Orders.asmx'), wcfDescription()])(
  'headers and compression carry over (%#)',
  async (description) => {
    const added = `<add name="Access-Control-Allow-Origin" value="*"/><add name="X-Old" value="1"/>
    <remove name="x-old"/><add name="X-Powered-By" value="ASP.NET"/>
    <add name="Content-Security-Policy" value="default-src 'self';&#13;&#10;   img-src *"/>`;
    const { endpoints, left } = await plan(
      headers(added) + server('<urlCompression doDynamicCompression="True"/>'),
      description,
    );
    expect(endpoints[0].gzip).toBe(true);
    expect(endpoints[0].customHeaders).toEqual({
      'Access-Control-Allow-Origin': '*',
      'Content-Security-Policy': "default-src 'self'; img-src *",
    });
    expect(left).toEqual(['system.webServer/httpProtocol/customHeaders/add']);
  },
);

test.each([
  ['true', '', { operations: 'all' }],
  ['true', '<sessionState timeout="5"/>', { operations: 'all', idleMinutes: 5 }],
  ['true', '<sessionState mode="Off"/>', undefined],
  ['false', '', undefined],
])('aspNetCompatibilityEnabled=%s with %j', async (enabled, state, sessions) => {
  const hosting = model(`<serviceHostingEnvironment aspNetCompatibilityEnabled="${enabled}"/>`);
  expect((await plan(hosting + web(state))).endpoints[0].sessions).toEqual(sessions);
});

test.each([
  ['', 'buffered'],
  ['transferMode="StreamedResponse"', undefined],
])('a webHttp binding gives JSONP and its transfer mode: %s', async (mode, transferMode) => {
  const contracts = [contract('IOrders', {}, { Get: operation({ output: t.stream }) })];
  const binding = bindings('webHttpBinding', '', `crossDomainScriptAccessEnabled="true" ${mode}`);
  const { endpoints } = await plan(
    model(service(endpoint('webHttpBinding')) + binding),
    wcfDescription([], { contracts }),
  );
  const found = endpoints.find(({ kind }) => kind === 'webHttp');
  expect([found.crossDomainScriptAccessEnabled, found.transferMode]).toEqual([true, transferMode]);
});

test('a policy file is found in any letter case and encoding', async () => {
  write('ClientAccessPolicy.XML', Buffer.from('\uFEFF<access-policy/>', 'utf16le'));
  expect((await plan('')).policyFiles).toEqual({ 'clientaccesspolicy.xml': '<access-policy/>' });
});

test('the methods of a page are served as page methods', async () => {
  expect((await plan('', asmxDescription('/Default.aspx'))).endpoints[0].pageMethods).toBe(true);
});
