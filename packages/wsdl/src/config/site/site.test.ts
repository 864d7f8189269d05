import { join } from 'node:path';
import {
  asmxDescription,
  at,
  basic,
  bindings,
  configuration,
  endpoint,
  folder,
  model,
  plan,
  rules,
  service,
  wcfDescription,
  web,
  write,
} from '../../../test/sites.js';
import { planServices } from '../plan-services.js';
import { readServiceConfig } from '../read-service-config.js';

const known = rules('<deny users="?"/>');
const anyone = rules('<allow users="*"/>');

/** Whether an anonymous caller would reach the service. */
async function isOpen(body, path, options) {
  const [{ clientCredential, requires }] = (await plan(body, asmxDescription(path), options))
    .endpoints;
  return !clientCredential && !requires;
}

describe('the configs on the way to a service', () => {
  it.each([
    ['Admin/web.config', '/Admin/A.asmx', false],
    ['ADMIN/Web.Config', '/admin/v1/A.asmx', false],
    ['Admin/V1/web.config', '/shop/Admin/V1/A.asmx', false],
    ['My Admin/web.config', '/My%20Admin/A.asmx', false],
    ['C#/web.config', '/c%23/A.asmx', false],
    ['Bu\u0308ro/web.config', '/B%C3%BCro/A.asmx', false],
    ['Admin/web.config', '/Public/A.asmx', true],
    ['Admin/V1/web.config', '/Admin/A.asmx', true],
  ])('a rule in %s, for %s', async (file, path, expected) => {
    write(file, configuration(known));
    expect(await isOpen('', path)).toBe(expected);
  });

  it.each([
    [at('Admin', known) + at('A.asmx', anyone), '/Admin/A.asmx', false],
    [known + at('Public', anyone), '/Admin/Public/A.asmx', false],
    [known + at('Public', anyone), '/Public/A.asmx', true],
    [at('Admin\\A.asmx', known), '/shop/admin/a.ASMX', false],
  ])('a <location> is anchored at its file: %s for %s', async (body, path, expected) => {
    expect(await isOpen(body, path)).toBe(expected);
  });

  it('apply in the order of their paths, whichever file they are in', async () => {
    write('Admin/web.config', configuration(anyone + at('B.asmx', known)));
    const root = known + at('Admin/A.asmx', known);
    const results = [];
    for (const name of 'ABC') results.push(await isOpen(root, `/Admin/${name}.asmx`));
    expect(results).toEqual([false, false, true]);
  });

  it('include those above the one that is named', async () => {
    write('web.config', configuration(at('Services/V1', known)));
    const config = await readServiceConfig(write('Services/V1/web.config', configuration('')));
    const { services, configFiles } = planServices(asmxDescription('/services/v1/A.asmx'), config);
    expect(services[0].endpoints[0].clientCredential).toBe('windows');
    expect(configFiles).toContain(join(folder, 'web.config'));
  });

  it('are found from a folder with no config of its own', async () => {
    write('Admin/web.config', configuration(known));
    const { services } = planServices(
      asmxDescription('/Admin/A.asmx'),
      await readServiceConfig(folder),
    );
    expect(services[0].endpoints[0].clientCredential).toBe('windows');
  });

  it('stop the import when one is broken, and others are not opened', async () => {
    write('Admin/web.config', '<configuration>');
    await expect(isOpen('', '/Admin/A.asmx')).rejects.toThrow(join('Admin', 'web.config'));
    expect(await isOpen('', '/A.asmx')).toBe(true);
  });
});

describe('where it is unknown', () => {
  it("where the application begins, the service's file or --app-path settles it", async () => {
    const body = known + at('Public', anyone);
    const path = '/shop/Public/A.asmx';
    expect((await plan(body, asmxDescription(path))).messages).toContain('--app-path');
    expect(await isOpen(body, path)).toBe(false);
    expect(await isOpen(body, path, { appPath: '/Shop/' })).toBe(true);
    await expect(isOpen(body, path, { appPath: '/other' })).rejects.toThrow('not under --app-path');
    write('public/a.asmx', '');
    expect(await isOpen(body, path)).toBe(true);
  });

  it('whether a folder was an application, what only its parent allowed is closed', async () => {
    const body = known + at('.', anyone, 'inheritInChildApplications="false"');
    write('Child/web.config', configuration(''));
    expect(await isOpen(body, '/Child/A.asmx')).toBe(true);
    write('Child/Global.asax', '');
    expect(await isOpen(body, '/Child/A.asmx')).toBe(false);
  });

  it('what overrode a locked section, the lock holds', async () => {
    write('Admin/web.config', configuration(anyone));
    expect(await isOpen(at('Admin', known, 'allowOverride="false"'), '/Admin/A.asmx')).toBe(false);
  });
});

describe('a transform', () => {
  const xdt = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';
  const transform = (body, file = 'Web.Release.config') =>
    write(file, `<configuration ${xdt}>${body}</configuration>`);
  const site = rules('<allow users="*"/><deny users="?"/>') + at('B.asmx', anyone);

  it.each([
    web('<authorization xdt:Transform="Replace"><deny users="?"/></authorization>'),
    rules('<allow xdt:Transform="Remove"/>'),
    rules('<allow xdt:Transform="RemoveAll" xdt:Locator="Condition(@users=\'*\' or @roles)"/>'),
    rules(
      '<allow users="*" verbs="OPTIONS" xdt:Transform="SetAttributes(verbs)" xdt:Locator="Match(users)"/>',
    ),
    rules(
      `<deny users="?" xdt:Transform="InsertBefore(/configuration/system.web/authorization/allow[@users='*'])"/>`,
    ),
    rules('<x xdt:Transform="Remove" xdt:Locator="XPath(//system.web/authorization/*[1])"/>'),
    at('A.asmx', known, 'xdt:Transform="InsertIfMissing" xdt:Locator="Match(path)"'),
    at('A.asmx', known, 'xdt:Transform="Insert"'),
  ])('that guards holds until another is picked: %s', async (body) => {
    transform(body);
    transform('', 'web.debug.config');
    for (const picked of [undefined, 'release', 'Debug,Release']) {
      const { endpoints } = await plan(site, asmxDescription('/A.asmx'), { transform: picked });
      expect([endpoints[0].clientCredential, endpoints[0].requires]).toEqual([
        'windows',
        undefined,
      ]);
    }
    expect(await isOpen(site, '/A.asmx', { transform: 'Debug' })).toBe(true);
    expect(await isOpen(site, '/A.asmx', { transform: 'none' })).toBe(true);
  });

  it('may remove attributes', async () => {
    transform(web('<customErrors xdt:Transform="RemoveAttributes(mode)"/>'));
    const body = web('<customErrors mode="Off"/>');
    const { endpoints } = await plan(body, asmxDescription('/A.asmx'), { transform: 'Release' });
    expect(endpoints[0].includeErrorDetail).toBeUndefined();
  });

  it('that opens counts only when it is picked', async () => {
    transform(web('<authorization xdt:Transform="Remove"/>'));
    expect(await isOpen(known, '/A.asmx')).toBe(false);
    expect(await isOpen(known, '/A.asmx', { transform: 'Release' })).toBe(true);
  });

  it('is named, and a name that none has is an error', async () => {
    const file = transform('');
    write('Web.Old.config', configuration(known));
    const { transforms, warnings } = await plan('', asmxDescription('/A.asmx'));
    expect([transforms, warnings]).toEqual([[{ name: 'Release', file, applied: false }], []]);
    await expect(isOpen('', '/A.asmx', { transform: 'Relaese' })).rejects.toThrow(
      'one of: Release, none',
    );
    await expect(readServiceConfig(file)).rejects.toThrow('this is a transform');
  });

  it("counts beside a folder's config and beside a configSource", async () => {
    write('Admin/web.config', configuration(''));
    transform(
      web('<authorization><deny users="?"/></authorization>').replace(
        '>',
        ' xdt:Transform="Insert">',
      ),
      'Admin/Web.Live.config',
    );
    expect(await isOpen('', '/Admin/A.asmx')).toBe(false);
    write('rules.config', '<authorization/>');
    const sourced = web('<authorization configSource="rules.config"/>');
    expect(await isOpen(sourced, '/A.asmx')).toBe(true);
    write(
      'rules.Live.config',
      `<authorization ${xdt}><deny users="?" xdt:Transform="Insert"/></authorization>`,
    );
    expect(await isOpen(sourced, '/A.asmx')).toBe(false);
  });

  it('that we cannot follow stops start-up, unless its section is not read', async () => {
    const step = '<add xdt:Transform="Remove" xdt:Locator="Condition(last())"/>';
    transform(`<appSettings>${step}</appSettings>`);
    expect(await isOpen(site, '/A.asmx')).toBe(true);
    transform(rules(step));
    expect(await isOpen(site, '/A.asmx')).toBe(false);
  });

  it('takes away error detail, protocols and room, until one is picked', async () => {
    const body = web(`<customErrors mode="Off"/><httpRuntime maxRequestLength="9"/>
      <webServices><protocols><add name="HttpGet"/></protocols></webServices>`);
    transform(
      web(`<customErrors mode="On" xdt:Transform="Replace"/><webServices xdt:Transform="Remove"/>
        <httpRuntime maxRequestLength="2" xdt:Transform="SetAttributes"/>`),
    );
    const planned = (options) => plan(body, asmxDescription('/A.asmx'), options);
    const summary = ({ endpoints: [each], messages }) => [
      each.includeErrorDetail,
      each.protocols.httpGet,
      each.limits.maxMessageBytes,
      messages,
    ];
    expect(summary(await planned())).toEqual([
      undefined,
      false,
      2048,
      expect.stringContaining('--transform'),
    ]);
    expect(summary(await planned({ transform: 'none' }))).toEqual([
      true,
      true,
      9216,
      expect.stringContaining('stack of each error'),
    ]);
  });

  it("adds to a binding's security", async () => {
    const security =
      '<security mode="Transport" xdt:Transform="Insert"><transport clientCredentialType="Basic"/></security>';
    transform(model(bindings('basicHttpBinding', security)));
    const { endpoints } = await plan(
      model(service(endpoint('basicHttpBinding')) + bindings('basicHttpBinding', '')),
      wcfDescription([basic]),
    );
    expect(endpoints[0].endpoints[0].binding).toEqual({
      kind: 'basicHttp',
      security: 'transport',
      clientCredential: 'basic',
    });
  });
});
