import { join } from 'node:path';
import {
  asmxDescription,
  at,
  rules,
  web,
  basic,
  bindings,
  endpoint,
  folder,
  IAdmin,
  IOrders,
  model,
  plan,
  read,
  service,
  wcfDescription,
  write,
} from '../../test/sites.js';
import { planServices } from './plan-services.js';
import { readServiceConfig } from './read-service-config.js';

/** What WCF allows where a binding says nothing. */
const limits = { maxMessageBytes: 65_536, receiveTimeoutMs: 600_000 };
const userName = { security: 'transportWithMessageCredential', clientCredential: 'userName' };
const secured = (mode, part, type) =>
  `<security mode="${mode}"><${part} clientCredentialType="${type}"/></security>`;

describe('a binding', () => {
  it.each([
    ['basicHttpBinding', '', '', { kind: 'basicHttp' }],
    [
      'basicHttpsBinding',
      '',
      '',
      { kind: 'basicHttp', security: 'transport', clientCredential: 'none' },
    ],
    ['wsHttpBinding', '', '', { kind: 'wsHttp', security: 'message' }],
    [
      'wsHttpBinding',
      '<security><message/></security>',
      '',
      { kind: 'wsHttp', security: 'message' },
    ],
    ['wsHttpBinding', '<security mode="None"/>', '', { kind: 'wsHttp' }],
    [
      'wsHttpBinding',
      '<security mode="None"/><reliableSession enabled="True"/>',
      'messageEncoding="Mtom" transactionFlow="true"',
      { kind: 'wsHttp', encoding: 'mtom', requires: ['reliableSession', 'transactionFlow'] },
    ],
    [
      'netTcpBinding',
      '',
      '',
      { kind: 'netTcp', security: 'transport', clientCredential: 'windows' },
    ],
    ['udpBinding', '', '', { kind: 'custom', requires: ['udpBinding'] }],
    [
      'customBinding',
      '<textMessageEncoding messageVersion="Soap11"/><httpTransport/>',
      '',
      { kind: 'custom', soap: '1.1', addressing: 'none' },
    ],
    [
      'customBinding',
      '<gzip/><httpTransport authenticationScheme="Ntlm"/>',
      '',
      {
        kind: 'custom',
        security: 'transportCredentialOnly',
        clientCredential: 'ntlm',
        requires: ['gzip'],
      },
    ],
    ['customBinding', '<security/><httpsTransport/>', '', { kind: 'custom', security: 'message' }],
    ['customBinding', '<tcpTransport/>', '', { kind: 'netTcp' }],
    [
      'customBinding',
      '<textMessageEncoding/><namedPipeTransport transferMode="Streamed"/>',
      '',
      { kind: 'custom', transport: 'pipe', transferMode: 'streamed' },
    ],
    [
      'customBinding',
      '<binaryMessageEncoding compressionFormat="GZip"/><tcpTransport/>',
      '',
      { kind: 'netTcp', requires: ['GZip compression'] },
    ],
    [
      'customBinding',
      '<sslStreamSecurity requireClientCertificate="true"/><tcpTransport/>',
      '',
      { kind: 'netTcp', security: 'transport', clientCredential: 'certificate' },
    ],
    [
      'customBinding',
      '<security authenticationMode="UserNameOverTransport"/><httpsTransport/>',
      '',
      { kind: 'custom', ...userName },
    ],
    [
      'netTcpBinding',
      '<security mode="None"/>',
      'transferMode="StreamedResponse" receiveTimeout="Infinite"',
      { kind: 'netTcp', transferMode: 'streamedResponse', idleTimeoutMs: Infinity },
    ],
    [
      'netTcpBinding',
      secured('TransportWithMessageCredential', 'message', 'UserName'),
      '',
      { kind: 'netTcp', ...userName, secureConversation: true },
    ],
    [
      'netNamedPipeBinding',
      '',
      '',
      { kind: 'netNamedPipe', security: 'transport', clientCredential: 'windows' },
    ],
    [
      'netHttpBinding',
      '<webSocketSettings transportUsage="Always"/>',
      'messageEncoding="Text" receiveTimeout="00:00:05"',
      { kind: 'netHttp', encoding: 'text', webSockets: 'always', idleTimeoutMs: 5000 },
    ],
    [
      'wsHttpBinding',
      '<security mode="Transport"/>',
      '',
      { kind: 'wsHttp', security: 'transport', clientCredential: 'windows' },
    ],
    [
      'basicHttpBinding',
      '<security mode="TransportWithMessageCredential"/>',
      '',
      { kind: 'basicHttp', ...userName },
    ],
    [
      'wsHttpBinding',
      '<security mode="TransportWithMessageCredential"><message clientCredentialType="UserName" establishSecurityContext="false"/></security>',
      '',
      { kind: 'wsHttp', ...userName, secureConversation: false },
    ],
    [
      'basicHttpBinding',
      secured('TransportCredentialOnly', 'transport', 'InheritedFromHost'),
      '',
      {
        kind: 'basicHttp',
        security: 'transportCredentialOnly',
        clientCredential: 'none',
        requires: [expect.stringContaining('InheritedFromHost')],
      },
    ],
  ])('%s with %s %s', async (type, body, attributes, expected) => {
    const { services } = await read(
      model(service(endpoint(type)) + bindings(type, body, attributes)),
    );
    expect(services[0].endpoints[0].binding).toEqual(expected);
  });

  it('with a name inherits nothing from the nameless one', async () => {
    const both = '<binding><security mode="None"/></binding><binding name="Own"/>';
    const { services } = await read(
      model(
        service(endpoint('wsHttpBinding', 'bindingConfiguration="Own"')) +
          `<bindings><wsHttpBinding>${both}</wsHttpBinding></bindings>`,
      ),
    );
    expect(services[0].endpoints[0].binding.security).toBe('message');
  });

  it('that the file lacks cannot be served', async () => {
    const { messages } = await plan(
      model(service(endpoint('basicHttpBinding', 'bindingConfiguration="Parent"'))),
    );
    expect(messages).toContain('needs the binding configuration "Parent", which the file lacks');
  });

  it('is never weakened by the WSDL, nor by the config', async () => {
    const open = wcfDescription([{ address: '', binding: { kind: 'wsHttp' } }]);
    const closed = wcfDescription([
      { address: '', binding: { kind: 'wsHttp', security: 'message' } },
    ]);
    const none = bindings('wsHttpBinding', '<security mode="None"/>');
    for (const [extra, description] of [
      ['', open],
      [none, closed],
    ]) {
      const result = await plan(model(service(endpoint('wsHttpBinding')) + extra), description);
      expect(result.endpoints[0].endpoints).toEqual([
        { address: '', binding: { kind: 'wsHttp', security: 'message' }, limits },
      ]);
      expect(result.warnings).toHaveLength(1);
    }
  });

  const tls = (clientCredential) => ({ security: 'transport', clientCredential });
  it.each([
    [{}, secured('Transport', 'transport', 'Basic'), tls('basic')],
    [tls('basic'), '', tls('basic')],
    [tls('none'), secured('TransportCredentialOnly', 'transport', 'Windows'), tls('windows')],
    [tls('none'), secured('TransportWithMessageCredential', 'message', 'UserName'), userName],
    [
      tls('basic'),
      secured('Transport', 'transport', 'Certificate'),
      { ...tls('basic'), requires: ['certificate credentials as well'] },
    ],
  ])('keeps the credentials of both: %j and %s', async (described, security, expected) => {
    const { endpoints } = await plan(
      model(service(endpoint('basicHttpBinding')) + bindings('basicHttpBinding', security)),
      wcfDescription([{ address: '', binding: { kind: 'basicHttp', ...described } }]),
    );
    expect(endpoints[0].endpoints[0].binding).toEqual({ kind: 'basicHttp', ...expected });
  });

  it('for HTTPS shares a path with one for HTTP only where it asks no more', () => {
    const pair = (credential) => {
      const secure = { address: '', binding: { kind: 'basicHttp', ...tls(credential) } };
      return planServices(wcfDescription([basic, secure])).services[0].endpoints[0].endpoints;
    };
    expect(pair('none')).toEqual([basic, { address: 'mex', binding: 'mex' }]);
    expect(pair('basic')).toMatchObject([
      { binding: { requires: [expect.stringContaining('an address of its own')] } },
      { binding: tls('basic') },
      { binding: 'mex' },
    ]);
  });
});

describe('a WCF service', () => {
  it('gets its quotas and behaviours, and the rest is listed', async () => {
    const { endpoints, notCarried, left } = await plan(
      model(`
        ${service(endpoint('basicHttpBinding') + '<endpoint address="meta" binding="mexHttpBinding" contract="IMetadataExchange"/>')}
        ${bindings(
          'basicHttpBinding',
          '<readerQuotas maxDepth="2147483647" maxArrayLength="5"/>',
          'maxReceivedMessageSize="1000" receiveTimeout="00:02:00" sendTimeout="00:01:00" textEncoding="utf-8"',
        )}
        <behaviors><serviceBehaviors><behavior name="">
          <serviceMetadata httpGetEnabled="true"/><serviceDebug includeExceptionDetailInFaults="true"/>
          <dataContractSerializer maxItemsInObjectGraph="70"/><serviceThrottling/>
        </behavior><behavior name="Idle"/></serviceBehaviors></behaviors>`),
    );
    const own = {
      ...limits,
      maxMessageBytes: 1000,
      maxDepth: 500,
      receiveTimeoutMs: 120_000,
      maxByteArrayLength: 5,
      maxItems: 70,
    };
    expect(endpoints).toEqual([
      {
        kind: 'wcf',
        path: '/Shop/Orders.svc',
        name: 'Orders',
        namespace: 'urn:shop',
        includeErrorDetail: true,
        endpoints: [
          { ...basic, limits: own },
          { address: 'meta', binding: 'mex' },
        ],
      },
    ]);
    expect(left).toEqual([
      'bindings/basicHttpBinding/binding/@sendTimeout',
      'bindings/basicHttpBinding/binding/readerQuotas/@maxDepth',
      'behaviors/serviceBehaviors/behavior[Idle]',
    ]);
    expect(notCarried[2]).toMatchObject({ file: join(folder, 'web.config'), line: 7 });
  });

  it('with no config has MEX, and with one only the metadata that it turns on', async () => {
    const [bare] = planServices(wcfDescription()).services[0].endpoints;
    expect(bare.endpoints).toEqual([basic, { address: 'mex', binding: 'mex' }]);
    const { endpoints } = await plan(model(service(endpoint('basicHttpBinding'))));
    expect(endpoints[0]).toMatchObject({ metadata: false, endpoints: [basic] });
  });

  it('that is not listed gets default endpoints by protocolMapping', async () => {
    const { endpoints, left } = await plan(
      model(
        `<protocolMapping><add scheme="http" binding="basicHttpBinding" bindingConfiguration="Big"/>
          <add scheme="https" binding="basicHttpsBinding"/></protocolMapping>` +
          bindings('basicHttpBinding', '', 'name="Big" maxReceivedMessageSize="9"'),
      ),
    );
    expect(endpoints[0].endpoints).toEqual([
      { ...basic, limits: { ...limits, maxMessageBytes: 9 } },
    ]);
    expect(left).toEqual(['protocolMapping/add[https]']);
  });

  it('is found by its activation, whatever its names', async () => {
    const { endpoints, left } = await plan(
      model(`<serviceHostingEnvironment><serviceActivations>
          <add relativeAddress="~/orders.svc" service="A.Impl, A"/><add relativeAddress="x.svc" service="A.X"/>
        </serviceActivations></serviceHostingEnvironment>
        <services><service name="A.X"/><service name="A.Impl">
          <endpoint address="more" binding="basicHttpBinding" contract="A.IRenamed" name="More"/>
        </service></services>`),
    );
    expect(endpoints[0].endpoints).toEqual([
      basic,
      { ...basic, address: 'more', name: 'More', limits },
    ]);
    expect(left).toEqual([
      'serviceHostingEnvironment/serviceActivations/add',
      'services/service[A.X]',
    ]);
  });

  it('that hosts itself keeps its port and its base address', async () => {
    const { port, endpoints, messages } = await plan(
      model(
        service(
          `<host><baseAddresses><add baseAddress="http://*:8000/shop/"/>
            <add baseAddress="net.tcp://localhost:9000/shop"/></baseAddresses></host>` +
            endpoint('basicHttpBinding', 'address="a"') +
            endpoint('netTcpBinding') +
            endpoint('basicHttpBinding', 'address="http://localhost:8000/other"'),
        ),
      ),
      wcfDescription([basic], { path: '/shop/a' }),
    );
    expect(port).toBe(8000);
    expect(
      endpoints.map(({ path, endpoints }) => [path, ...endpoints.map((each) => each.address)]),
    ).toEqual([
      ['/shop', 'a', 'net.tcp://localhost:9000/shop'],
      ['/other', ''],
    ]);
    expect(messages).toContain('(Windows transport security)');
  });

  it('on net.tcp and a pipe keeps its port, its MEX and its throttles', async () => {
    const open = '<binding><security mode="None"/></binding>';
    const { tcp, pipe, services, endpoints, left } = await plan(
      model(`${service(`<host><baseAddresses><add baseAddress="net.tcp://localhost:9000/shop"/>
          <add baseAddress="net.pipe://localhost/shop"/></baseAddresses></host>
          ${endpoint('netTcpBinding')}${endpoint('netNamedPipeBinding', 'address="local"')}
          <endpoint address="mex" binding="mexTcpBinding" contract="IMetadataExchange"/>`)}
        <bindings><netTcpBinding>${open}</netTcpBinding><netNamedPipeBinding>${open}</netNamedPipeBinding></bindings>
        <behaviors><serviceBehaviors><behavior>
          <serviceThrottling maxConcurrentCalls="4" maxConcurrentSessions="9" maxConcurrentInstances="13"/>
        </behavior></serviceBehaviors></behaviors>`),
      wcfDescription([{ address: 'net.tcp://box/shop', binding: { kind: 'netTcp' } }]),
    );
    expect([tcp, pipe]).toEqual([{ port: 9000 }, { path: 'local.sock' }]);
    expect(services[0].throttles).toMatchObject({
      maxConcurrentCalls: 4,
      maxConcurrentSessions: 9,
    });
    expect(endpoints[0].endpoints).toEqual([
      { address: 'net.tcp://localhost:9000/shop', binding: { kind: 'netTcp' }, limits },
      { address: 'net.pipe://localhost/shop/local', binding: { kind: 'netNamedPipe' }, limits },
      { address: 'net.tcp://localhost:9000/shop/mex', binding: 'mex' },
    ]);
    expect(left).toEqual([expect.stringContaining('@maxConcurrentInstances')]);
  });

  it('whose callers .NET code checks does not start', async () => {
    const { endpoints } = await plan(
      model(`${service(endpoint('basicHttpBinding'))}<behaviors><serviceBehaviors><behavior>
        <serviceAuthorization serviceAuthorizationManagerType="Shop.Keys"/>
      </behavior></serviceBehaviors></behaviors>`),
    );
    expect(endpoints[0].requires).toEqual(['<serviceAuthorization>']);
  });

  it('with several contracts has a share for each, and lists an unknown one', async () => {
    const { services, left } = await plan(
      model(
        service(`${endpoint('basicHttpBinding')}
          <endpoint address="admin" binding="basicHttpBinding" contract="Shop.IAdmin"/>
          <endpoint address="x" binding="basicHttpBinding" contract="Shop.IUnknown"/>`),
      ),
      wcfDescription([basic, { ...basic, address: 'admin', contract: 'IAdmin' }], {
        contracts: [IOrders, IAdmin],
      }),
    );
    expect(services[1]).toEqual({
      contract: IAdmin,
      endpoints: [
        {
          kind: 'wcf',
          path: '/Shop/Orders.svc',
          endpoints: [{ ...basic, address: 'admin', limits }],
        },
      ],
    });
    expect(left).toEqual(['services/service[Shop.Orders]/endpoint']);
  });

  it('gets the webHttp endpoints that its WSDL lacks', async () => {
    const { endpoints, messages } = await plan(
      model(
        service(
          endpoint('webHttpBinding', 'address="json" behaviorConfiguration="Web"') +
            endpoint('webHttpBinding', 'address="tls" bindingConfiguration="Tls"'),
        ) +
          bindings('webHttpBinding', '<security mode="Transport"/>', 'name="Tls"') +
          `<behaviors><endpointBehaviors><behavior name="Web">
            <webHttp defaultOutgoingResponseFormat="Json" defaultBodyStyle="WrappedRequest"/>
          </behavior></endpointBehaviors></behaviors>`,
      ),
    );
    expect(endpoints.slice(1)).toEqual([
      {
        kind: 'webHttp',
        path: '/Shop/Orders.svc/json',
        defaultOutgoingResponseFormat: 'json',
        defaultBodyStyle: 'wrappedRequest',
        limits,
      },
      { kind: 'webHttp', path: '/Shop/Orders.svc/tls', requireTls: true, limits },
    ]);
    expect(messages).toContain('`web:` settings');
  });
});

describe('an ASMX service', () => {
  it('gets its protocols, size limit, sessions and error detail', async () => {
    const { endpoints, left } = await plan(
      web(`<webServices><protocols><clear/><add name="HttpSoap"/><add name="HttpGet"/></protocols>
          <wsdlHelpGenerator href="a.aspx"/></webServices>
        <httpRuntime maxRequestLength="8" executionTimeout="9"/><customErrors mode="Off"/>
        <sessionState mode="InProc" timeout="45" cookieName="Sid"/>`),
      asmxDescription('/A.asmx'),
    );
    expect(endpoints).toEqual([
      {
        kind: 'asmx',
        path: '/A.asmx',
        protocols: {
          soap11: true,
          soap12: false,
          httpGet: true,
          httpPost: false,
          documentation: false,
        },
        script: true,
        sessions: { operations: 'all', idleMinutes: 45, cookieName: 'Sid' },
        includeErrorDetail: true,
        limits: expect.objectContaining({ maxMessageBytes: 8192 }),
      },
    ]);
    expect(left).toEqual(['system.web/webServices/wsdlHelpGenerator']);
  });

  it('gets the settings of its <location> alone', async () => {
    const size = (kibibytes) => web(`<httpRuntime maxRequestLength="${kibibytes}"/>`);
    const { endpoints, notCarried } = await plan(
      `<location path="admin/B.asmx">${size(3)}</location><location path=".">${size(1)}</location>
       <location path="Admin">${web('<authorization><deny users="?"/></authorization>')}</location>
       <location path="None">${size(4)}</location>`,
      asmxDescription('/app/A.asmx', '/app/Admin/B.asmx'),
    );
    expect(endpoints.map(({ limits }) => limits.maxMessageBytes)).toEqual([1024, 3072]);
    expect(endpoints.map((each) => each.clientCredential)).toEqual([undefined, 'windows']);
    expect(notCarried.at(-1)).toMatchObject({
      setting: 'location[None]/system.web/httpRuntime',
      reason: 'No imported service is at this location.',
    });
  });
});

describe('who may call', () => {
  const iis = (body) => `<system.webServer><security>${body}</security></system.webServer>`;
  const known = '<deny users="?"/>';
  const deny = (...users) => ({ action: 'deny', users });
  const windows = (...authorization) => ({ clientCredential: 'windows', authorization });
  const unmet = { clientCredential: 'windows', requires: ['<authorization>'] };
  const forRoles = (...roles) => windows({ action: 'allow', roles }, deny('*'));
  const onlyA = '<remove users="*"/><add accessType="Allow" roles="A"/>';

  it.each([
    [rules('<allow users="*"/><deny users="?"/>'), {}],
    ['<system.web><authentication mode="Windows"/></system.web>', {}],
    [rules(known) + at('A.svc', rules('<allow users="*"/>')), {}],
    [at('Other/A.svc', rules('<deny users="*"/>')), {}],
    [rules(`${known}<allow users="*"/>`), windows(deny('?'))],
    [
      rules(`<allow users="*" verbs="OPTIONS"/>${known}`),
      windows({ action: 'allow', users: ['*'], verbs: ['OPTIONS'] }, deny('?')),
    ],
    [rules('<allow roles="Sales, Staff"/><deny users="*"/>'), forRoles('Sales', 'Staff')],
    [
      rules('<allow users="ann"/><deny users="*"/>'),
      windows({ action: 'allow', users: ['ann'] }, deny('*')),
    ],
    [rules('<deny users="*" verbs="GET"/>'), windows({ ...deny('*'), verbs: ['GET'] })],
    [
      rules(known, '<authentication mode="None"/>'),
      { authorization: [deny('?')], requires: ['<authentication mode="None">'] },
    ],
    [
      rules('<deny users="CORP\\bob"/>'),
      { ...windows(deny('CORP\\bob')), requires: [expect.stringContaining('<deny> with names')] },
    ],
    [rules('<deny user="?"/>'), unmet],
    ['<system.web><authorization configSource="gone.config"/></system.web>', unmet],
    [at('A.svc/admin', rules(known)), { requires: ['<authorization> for a part of the service'] }],
    [iis('<authorization><add accessType="Deny" users="?"/></authorization>'), windows(deny('?'))],
    [iis(`<authorization>${onlyA}</authorization>`), forRoles('A')],
    [
      iis(`<authorization>${onlyA}</authorization>`) + rules('<allow roles="B"/><deny users="*"/>'),
      unmet,
    ],
    [iis('<ipSecurity allowUnlisted="false"/>'), { requires: ['<ipSecurity>'] }],
    [
      iis('<access sslFlags="Ssl, SslRequireCert"/>'),
      { clientCredential: 'certificate', requireTls: true },
    ],
    [
      iis(
        '<authentication><anonymousAuthentication enabled="false"/><basicAuthentication enabled="true"/></authentication>',
      ),
      { clientCredential: 'basic' },
    ],
  ])('is carried over, or stops start-up: %s', async (body, expected) => {
    for (const description of [
      asmxDescription('/A.svc'),
      wcfDescription([basic], { path: '/A.svc' }),
    ]) {
      const { services, endpoints, messages } = await plan(body, description);
      const { clientCredential, requireTls, requires } = endpoints[0];
      const { authorization } = services[0];
      expect({ clientCredential, requireTls, requires, authorization }).toEqual(expected);
      expect(messages.includes('will not start')).toBe('requires' in expected);
    }
  });

  it('by role at one of two paths does not start there', async () => {
    const { services, endpoints } = await plan(
      at('B.asmx', rules('<allow roles="Staff"/><deny users="*"/>')),
      asmxDescription('/A.asmx', '/B.asmx'),
    );
    expect(services[0].authorization).toBeUndefined();
    expect(endpoints.map(({ requires }) => requires?.length)).toEqual([undefined, 1]);
  });
});

describe('the file', () => {
  const text = `<?xml version="1.0"?>\r\n<configuration xmlns="urn:old">\r\n<system.web>\r\n<httpRuntime maxRequestLength="2"/>\r\n<trace/></system.web></configuration>`;

  it.each(['utf8', 'utf16le'])('may be %s with a BOM, CRLF and a namespace', async (encoding) => {
    const config = await readServiceConfig(
      write('web.config', Buffer.from(`\uFEFF${text}`, encoding)),
    );
    expect(config.asmx.limits).toMatchObject({ maxMessageBytes: 2048 });
    expect(config.notCarried).toMatchObject([{ line: 5, setting: 'system.web/trace' }]);
  });

  it('may keep sections in other files, named as Windows would find them', async () => {
    const file = write(
      'Config/Bindings.config',
      `\n${bindings('basicHttpBinding', '', 'maxReceivedMessageSize="7" allowCookies="true"')}`,
    );
    const config = await read(
      model(
        `${service(endpoint('basicHttpBinding'))}<bindings configSource="config\\bindings.CONFIG"/>`,
      ),
    );
    expect(config.services[0].endpoints[0].limits).toMatchObject({ maxMessageBytes: 7 });
    expect(config.notCarried).toMatchObject([{ file, line: 2 }]);
  });

  it.each([
    [model('<bindings configSource="none.config"/>'), 'the configSource "none.config" is missing'],
    [model('<bindings configSource="..\\b.config"/>'), 'must lie in or below this folder'],
    [model('<services configProtectionProvider="Rsa"/>'), '<services> is encrypted'],
    [model(service('<endpoint contract="I"/>')), 'needs a "binding"'],
    [
      model(
        service(endpoint('wsHttpBinding')) + bindings('wsHttpBinding', '<security mode="Off"/>'),
      ),
      'web.config:1: mode of <security> must be one of None, Transport',
    ],
  ])('is refused where a guess could weaken it: %#', async (body, message) => {
    await expect(read(body)).rejects.toThrow(message);
  });

  it('never has a secret repeated', async () => {
    const result = await plan(
      `<connectionStrings><add name="Db" connectionString="Password=hunter2"/></connectionStrings>
       <appSettings><add key="Key" value="hunter2"/></appSettings>
       <system.web><identity password="hunter2"/></system.web>` +
        model(
          service(endpoint('netTcpBinding', 'address="net.tcp://me:hunter2@host/a?key=hunter2"')) +
            '<client><endpoint address="http://me:hunter2@host/"/></client>',
        ),
    );
    expect(result.left).toEqual([
      'connectionStrings',
      'appSettings',
      'system.web/identity',
      'client',
    ]);
    expect(JSON.stringify(result)).not.toContain('hunter2');
    for (const broken of ['<add a="x&hunter2;"/>', '<add a="x" hunter2 "/>']) {
      const { message } = await read(broken).catch((error) => error);
      expect(message).toMatch(/web\.config(:1)?: this is not well-formed XML/);
      expect(message).not.toContain('hunter2');
    }
  });
});
