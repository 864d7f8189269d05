import { contract, operation } from '@samewire/core';
import {
  asmxDescription,
  at,
  basic,
  configuration,
  endpoint,
  model,
  plan,
  server,
  service,
  wcfDescription,
  web,
  write,
} from '../../../test/sites.js';

const requiresOf = async (body, path = '/Api/A.asmx') =>
  (await plan(body, asmxDescription(path))).endpoints[0].requires;

const modules = (body) => server(`<modules>${body}</modules>`);
const handlers = (body, attributes = '') => server(`<handlers ${attributes}>${body}</handlers>`);
const filtering = (body) =>
  server(`<security><requestFiltering>${body}</requestFiltering></security>`);
const rule = (url, action, conditions = '') =>
  server(`<rewrite><rules><rule name="R"><match url="${url}"/><conditions>${conditions}</conditions>
    <action ${action}/></rule></rules></rewrite>`);
const keys = '<add name="Keys" type="Shop.Keys, Shop"/>';
const scripts = 'type="System.Web.Script.Services.ScriptHandlerFactory, System.Web.Extensions"';

it.each([
  [modules(keys), 'the module Shop.Keys'],
  [web(`<httpModules>${keys}</httpModules>`), 'the module Shop.Keys'],
  [modules('<add name="RsaAgent"/>'), 'the module RsaAgent'],
  [modules(keys) + at('Api', modules('<remove name="Keys"/>')), 'the module Shop.Keys'],
  [server('<modules configSource="gone.config"/>'), '<modules>'],
  [handlers('<add name="H" path="*.asmx" verb="POST" type="Shop.Gate"/>'), 'the handler Shop.Gate'],
  [
    web(
      '<httpHandlers><add path="x.axd,api/*" verb="*" type="System.Web.HttpForbiddenHandler"/></httpHandlers>',
    ),
    'the handler System.Web.HttpForbiddenHandler',
  ],
  [
    web('<httpHandlers><remove path="*.asmx" verb="*"/></httpHandlers>'),
    'the removal of its handler',
  ],
  [at('Api', handlers('<clear/>')), 'the removal of its handler'],
  [handlers('', 'accessPolicy="Read"'), 'the accessPolicy of <handlers>'],
  [
    web(
      '<webServices><soapExtensionTypes><add type="Shop.Auth, Shop"/></soapExtensionTypes></webServices>',
    ),
    'the SOAP extension Shop.Auth',
  ],
  [
    web(
      '<webServices><soapServerProtocolFactory type="Microsoft.Web.Services3.WseProtocolFactory"/></webServices>',
    ),
    'the policy of WSE',
  ],
  ['<microsoft.web.services2/>', 'the policy of WSE'],
  [server('<ModSecurity enabled="true"/>'), '<ModSecurity>'],
  [server('<httpRedirect enabled="true" destination="/"/>'), '<httpRedirect>'],
  [
    server(
      '<security><dynamicIpSecurity><denyByRequestRate enabled="true"/></dynamicIpSecurity></security>',
    ),
    '<dynamicIpSecurity>',
  ],
  [filtering('<hiddenSegments><add segment="API"/></hiddenSegments>'), '<hiddenSegments>'],
  [
    filtering('<denyUrlSequences><add sequence="/Delete"/></denyUrlSequences>'),
    '<denyUrlSequences>',
  ],
  [
    filtering('<fileExtensions><add fileExtension=".asmx" allowed="false"/></fileExtensions>'),
    '<fileExtensions>',
  ],
  [filtering('<verbs allowUnlisted="false"><add verb="POST" allowed="true"/></verbs>'), '<verbs>'],
  [filtering('<filteringRules><filteringRule name="Bots"/></filteringRules>'), '<filteringRules>'],
  [
    rule(
      '^api/',
      'type="AbortRequest"',
      '<add input="{REMOTE_ADDR}" pattern="^10" negate="true"/>',
    ),
    'the rewrite rule R',
  ],
  [rule('a\\.asmx/Delete', 'type="CustomResponse" statusCode="403"'), 'the rewrite rule R'],
  [at('Api', rule('^a\\.', 'type="Redirect" url="/login"')), 'the rewrite rule R'],
  [
    web('<urlMappings><add url="~/Api/A.asmx" mappedUrl="~/gone.aspx"/></urlMappings>'),
    '<urlMappings>',
  ],
  [web('<httpRuntime enable="false"/>'), '<httpRuntime>'],
  [
    '<appSettings><add key="owin:AppStartup" value="Shop.Startup"/></appSettings>',
    'the OWIN middleware',
  ],
  [at('Api/A.asmx/Delete', handlers('<clear/>')), '<handlers> for a part of the service'],
])('%s stops start-up', async (body, expected) => {
  const { endpoints, messages, notCarried } = await plan(body, asmxDescription('/Api/A.asmx'));
  expect(endpoints[0].requires).toEqual([expected]);
  expect(messages).toContain(`${expected} is not carried over, so /Api/A.asmx will not start`);
  expect(JSON.stringify(notCarried)).not.toContain('not the service');
});

it.each([
  modules(
    '<add name="S" type="System.Web.Handlers.ScriptModule, System.Web.Extensions"/><add name="E" type="Elmah.ErrorLogModule, Elmah"/>',
  ),
  modules(`${keys}<remove name="keys"/>`),
  web(
    '<httpHandlers><remove path="*.asmx" verb="*"/>' +
      `<add path="*.asmx" verb="*" ${scripts}/></httpHandlers>`,
  ),
  handlers(
    '<add name="C" path="ChartImg.axd" verb="*" type="Charts.Handler"/><add name="O" path="*" verb="OPTIONS" modules="ProtocolSupportModule"/>',
  ),
  handlers('<add name="X" path="*." verb="*" type="Shop.Pages"/>'),
  handlers(
    `<add name="S" path="*.asmx" verb="*" ${scripts}/><add name="Rest" path="*" verb="*" type="Shop.Pages"/>`,
  ),
  at('Views', handlers('<add name="B" path="*" verb="*" type="System.Web.HttpNotFoundHandler"/>')),
  filtering(
    '<hiddenSegments><add segment="App_Data"/></hiddenSegments><verbs><add verb="TRACE" allowed="false"/></verbs><denyUrlSequences><add sequence=".."/></denyUrlSequences>',
  ),
  rule('^blog/(.*)', 'type="Redirect" url="/news/{R:1}"'),
  rule(
    '.*',
    'type="Rewrite" url="/index.html"',
    '<add input="{REQUEST_FILENAME}" matchType="IsFile" negate="true"/>',
  ),
  server(
    '<validation/><directoryBrowse enabled="true"/><staticContent/><httpRedirect enabled="false"/>',
  ),
])('%s guards nothing', async (body) => {
  expect(await requiresOf(body)).toBeUndefined();
});

it('a redirect to HTTPS becomes requireTls', async () => {
  const body = rule(
    '(.*)',
    'type="Redirect" url="https://{HTTP_HOST}/{R:1}"',
    '<add input="{HTTPS}" pattern="off"/>',
  );
  const [{ requireTls, requires }] = (await plan(body, asmxDescription('/A.asmx'))).endpoints;
  expect([requireTls, requires]).toEqual([true, undefined]);
});

it('a child application may remove the module of its parent', async () => {
  write('Api/web.config', configuration(modules('<clear/>')));
  expect(await requiresOf(modules(keys))).toEqual(['the module Shop.Keys']);
  write('Api/bin/Api.dll', '');
  expect(await requiresOf(modules(keys))).toBeUndefined();
});

const compiled = 'the code of Global.asax that is not beside it';

it.each([
  [
    'Global.asax.cs',
    'void Application_BeginRequest(object s, EventArgs e)\r\n{ // Nothing\r\n}',
    undefined,
  ],
  [
    'global.asax.vb',
    "Sub Application_AuthenticateRequest(s As Object)\r\n ' Fires\r\nEnd Sub",
    undefined,
  ],
  [
    'Global.asax.cs',
    'var a = "*/*"; void Application_AuthorizeRequest() { Keys.Check(); } /**/',
    ['AuthorizeRequest in Global.asax.cs'],
  ],
  [
    'Global.asax',
    '<script runat="server">void Init() { BeginRequest += Check; }</script>',
    ['BeginRequest in Global.asax'],
  ],
  ['Global.asax', '<%@ Application Inherits="Shop.Global" %>', [compiled]],
  ['Global.asax', '<%@ Inherits="Shop.Global" %>', [compiled]],
  ['Global.asax', '<%@ Application Inherits="System.Web.HttpApplication" %>', undefined],
  ['Global.asax', '<script runat="server" src="Checks.cs"></script>', [compiled]],
  ['Bin/App_global.asax.dll', '', [compiled]],
  [
    'Global.asax.cs',
    'void FormsAuthentication_OnAuthenticate() { Check(); }',
    ['Authenticate in Global.asax.cs'],
  ],
  [
    'Global.asax.cs',
    'void Session_Start() { Response.End(); }',
    ['Session_Start in Global.asax.cs'],
  ],
  [
    'Global.asax.cs',
    'void Session_Start() { n++; } void Application_Error() { throw e; }',
    undefined,
  ],
  [
    'App_Start/Keys.cs',
    '[assembly: PreApplicationStartMethod(A)] RegisterModule(B);',
    ['the module that Keys.cs registers'],
  ],
  ['packages.config', '<package id="Microsoft.Owin.Host.SystemWeb"/>', ['the OWIN middleware']],
])('%s with %j', async (file, code, expected) => {
  write(file, Buffer.from(`\uFEFF${code}`, 'utf16le'));
  expect(await requiresOf('')).toEqual(expected);
});

it.each([
  ['System.Web.HttpApplication', undefined],
  ['Company.SecureApplication', [compiled]],
])('a Global.asax whose class is beside it, and derives from %s', async (base, expected) => {
  write('Global.asax', '<%@ Application Inherits="Shop.Global" %>');
  write('Global.asax.cs', `public class Global : ${base} {}`);
  expect(await requiresOf('')).toEqual(expected);
});

it.each([
  [
    web('<compilation><buildProviders><remove extension=".ASMX"/></buildProviders></compilation>'),
    ['<buildProviders>'],
  ],
  [
    web('<compilation><buildProviders><remove extension=".edmx"/></buildProviders></compilation>'),
    undefined,
  ],
  [web('<httpRuntime maxUrlLength="5"/>'), ['<httpRuntime>']],
  [web('<httpRuntime maxUrlLength="500"/>'), undefined],
  [web('<httpRuntime maxRequestLength="0"/>'), ['<httpRuntime>']],
  [
    web('<webServices><protocols><clear/></protocols></webServices>'),
    [expect.stringContaining('<protocols>')],
  ],
])('a setting that leaves no way to the service stops it: %s', async (body, expected) => {
  expect(await requiresOf(body)).toEqual(expected);
});

it('a site that is offline stays so', async () => {
  write('App_Offline.htm', '');
  expect(await requiresOf('')).toEqual(['app_offline.htm']);
});

it('sslFlags may be a number', async () => {
  const { endpoints } = await plan(server('<security><access sslFlags="104"/></security>'));
  expect(endpoints).toMatchObject([{ requireTls: true, clientCredential: 'certificate' }]);
});

it('a rewrite rule that names only an operation stops its service', async () => {
  const contracts = [contract('IOrders', {}, { Purge: operation() })];
  const rule = '<rule name="No"><match url="/purge$"/><action type="AbortRequest"/></rule>';
  const body = server(`<rewrite><rules>${rule}</rules></rewrite>`);
  const { endpoints } = await plan(body, wcfDescription(undefined, { contracts }));
  expect(endpoints[0].requires).toEqual(['the rewrite rule No']);
});

it("a compiler's reading of Global.asax decides", async () => {
  write('Global.asax', '<%@ Application Inherits="Shop.Global" %>');
  const { endpoints } = await plan('', wcfDescription(undefined, { isCodeRead: true }));
  expect(endpoints[0].requires).toBeUndefined();
});

describe('a WCF service', () => {
  const behaviors = (list, name, body) =>
    `<behaviors><${list}Behaviors><behavior name="${name}">${body}</behavior></${list}Behaviors></behaviors>`;
  const plain = endpoint('basicHttpBinding');
  const directive = (attributes) =>
    write('Orders.svc', `<%@ ServiceHost Language="C#" ${attributes} %>`);
  const needs = async (body, description) => {
    const [first] = (await plan(model(body), description)).endpoints;
    return [...(first.requires ?? []), ...(first.endpoints[0].binding.requires ?? [])];
  };

  it.each([
    [service(plain) + behaviors('service', '', '<apiKeys/><serviceDebug/>'), ['<apiKeys>']],
    [
      service(plain) +
        behaviors(
          'service',
          '',
          '<apiKeys/><remove name="apiKeys"/><serviceCredentials useIdentityConfiguration="true"/>',
        ),
      ['<serviceCredentials>'],
    ],
    [
      service(plain, 'behaviorConfiguration="Machine"'),
      ['the behaviour "Machine", which the file lacks'],
    ],
    [
      service(endpoint('basicHttpBinding', 'behaviorConfiguration="E"')) +
        behaviors('endpoint', 'E', '<inspector/>'),
      ['<inspector>'],
    ],
    [
      service(endpoint('basicHttpBinding', 'behaviorConfiguration="E" address="moved"')) +
        behaviors('endpoint', 'E', '<inspector/>'),
      ['<inspector>'],
    ],
    [behaviors('endpoint', '', '<inspector/>'), ['<inspector>']],
    [service(plain) + behaviors('endpoint', 'OfAClient', '<inspector/>'), []],
    [service(plain) + behaviors('service', 'OfAnother', '<apiKeys/>'), []],
  ])('with %s needs %j', async (body, expected) => {
    directive('Service="Shop.Orders"');
    expect(await needs(body)).toEqual(expected);
  });

  it("is stopped by a factory of the application's own", async () => {
    directive('Service="Shop.Orders" Factory="Shop.Hosts, Shop"');
    expect(await needs('')).toEqual(['the service host factory Shop.Hosts']);
    directive('Service="Shop.Orders" Factory="Autofac.Integration.Wcf.AutofacServiceHostFactory"');
    expect(await needs('')).toEqual([]);
  });

  it('gets nothing from a <service> that WCF ignored, and keeps the nameless guards', async () => {
    const dead = service(
      endpoint('wsHttpBinding') + endpoint('basicHttpBinding', 'address="old"'),
    ).replace('Shop.Orders', 'Shop.OrdersBehavior');
    const { endpoints, notCarried } = await plan(model(dead));
    expect(endpoints[0].endpoints).toMatchObject([basic]);
    expect(notCarried[0].reason).toContain('WCF ignored it');
    expect(await needs(dead + behaviors('service', '', '<apiKeys/>'))).toEqual(['<apiKeys>']);
  });

  it('whose class is known has the endpoints of the config alone', async () => {
    const known = (className) =>
      wcfDescription([], { className, contractNames: { IOrders: 'Shop.IOrders' } });
    const body = model(service(endpoint('wsHttpBinding', 'address="ws"')));
    const endpointsOf = async (name) => (await plan(body, known(name))).endpoints[0].endpoints;
    expect(await endpointsOf('Shop.Orders')).toMatchObject([
      { address: 'ws', binding: { security: 'message' } },
    ]);
    expect(await endpointsOf('Other.Orders')).toMatchObject([basic]);
  });
});
