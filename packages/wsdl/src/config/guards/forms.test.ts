import {
  asmxDescription,
  at,
  basic,
  plan,
  rules,
  wcfDescription,
  web,
} from '../../../test/sites.js';
import { generateProject } from '../../generate/generate-project.js';

const site = (forms = '', more = '') =>
  web(`<authentication mode="Forms"><forms ${forms}/></authentication>${more}`);
const known = rules('<deny users="?"/>');
const staff = rules('<allow roles="Staff"/><deny users="*"/>');
const key = 'C0FFEE'.repeat(8);
const keys = (more = '') => `<machineKey validationKey="${key}" decryptionKey="${key}" ${more}/>`;

async function imported(body, description = asmxDescription('/A.asmx'), options = {}) {
  const result = await plan(body, description, options);
  const config = (await generateProject(result)).files['samewire.config.ts'].replace(/\s+/g, ' ');
  return { ...result, config, options: result.endpoints[0].forms?.options };
}

test('<forms> is carried over, and no key is', async () => {
  const attributes = `name="Shop" loginUrl="~/Account/Login.aspx" timeout="90" requireSSL="true"
    slidingExpiration="false" domain=".shop.invalid" path="/Shop" cookieSameSite="None"`;
  const description = asmxDescription('/Shop/A.asmx');
  const result = await imported(site(attributes, keys()) + known, description, {
    appPath: '/shop',
  });
  expect(result.options).toEqual({
    cookieName: 'Shop',
    loginUrl: '/Shop/Account/Login.aspx',
    timeoutMinutes: 90,
    requireSsl: true,
    slidingExpiration: false,
    domain: '.shop.invalid',
    path: '/Shop',
    sameSite: 'None',
    machineKey: { compatibilityMode: 'Framework20SP2', validation: 'HMACSHA256' },
  });
  expect(result.config).toContain('authentication: forms,');
  expect([result.endpoints[0].requires, result.warnings]).toEqual([undefined, []]);
  expect(JSON.stringify(result)).not.toContain('C0FFEE');
});

test.each([
  ['<httpRuntime targetFramework="4.7.2"/>', { compatibilityMode: 'Framework45' }],
  [
    `<httpRuntime targetFramework="4.5"/>${keys('compatibilityMode="Framework20SP1" decryption="3DES"')}`,
    { compatibilityMode: 'Framework20SP1', decryption: '3DES' },
  ],
  ['<compilation targetFramework="4.8"/>', { compatibilityMode: 'Framework20SP2' }],
  [
    '<compilation><assemblies><add assembly="System.Core, Version=3.5.0.0"/></assemblies></compilation>',
    { validation: 'SHA1' },
  ],
])('%s decides the format of tickets', async (more, expected) => {
  expect(
    (await plan(site('', more) + known, asmxDescription('/A.asmx'))).endpoints[0].forms.options
      .machineKey,
  ).toMatchObject(expected);
});

test('auto-generated keys get advice', async () => {
  expect((await plan(site() + known, asmxDescription('/A.asmx'))).messages).toContain(
    'Generate Keys',
  );
});

test('an open service needs no keys, and a guarded one beside it takes no anonymous caller', async () => {
  expect((await imported(site())).config).toContain(
    'authentication: forms && [forms, anonymous()]',
  );
  const { config } = await imported(
    site() + at('B.asmx', known),
    asmxDescription('/A.asmx', '/B.asmx'),
  );
  expect(config).toMatch(
    /A\.asmx', authentication: \[forms, anonymous\(\)\].*B\.asmx', authentication: forms,/,
  );
});

test("roles come from the site's provider, or are to be filled in", async () => {
  const manager = (type) =>
    `<roleManager enabled="true" defaultProvider="P"><providers><add name="P" type="${type}" applicationName="Shop"/></providers></roleManager>`;
  const configWith = async (type) => (await imported(site('', manager(type)) + staff)).config;
  expect(await configWith('System.Web.Security.SqlRoleProvider')).toContain(
    "identify: sqlMembership(membership, { applicationName: 'Shop' }).identify",
  );
  const universal =
    'System.Web.Providers.DefaultRoleProvider, System.Web.Providers, Version=2.0.0.0';
  expect(await configWith(universal)).toContain(
    "identify: universalMembership(membership, { applicationName: 'Shop' }).identify",
  );
  expect(await configWith('WebMatrix.WebData.SimpleRoleProvider')).toContain(
    'simpleMembership(membership)',
  );
  expect(await configWith('Shop.Roles')).toContain('FILL IN');
});

test.each([
  [site('protection="None"') + known, '<forms protection="None">'],
  [site('', keys('validation="alg:Own"')) + known, 'the algorithm of <machineKey>'],
  [
    site() + rules('<deny roles="Guests"/>'),
    '<deny> with names that its authenticator may not give',
  ],
])('%s stops start-up', async (body, expected) => {
  expect((await plan(body, asmxDescription('/A.asmx'))).endpoints[0].requires).toEqual([expected]);
});

test("a ticket beside a binding's own credentials stops start-up", async () => {
  const binding = { ...basic.binding, security: 'transport', clientCredential: 'basic' };
  const { endpoints } = await plan(site() + known, wcfDescription([{ ...basic, binding }]));
  expect(endpoints[0].requires).toEqual(['a Forms ticket as well']);
});
