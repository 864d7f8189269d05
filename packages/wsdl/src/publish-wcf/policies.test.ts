import { contract, operation, t } from '@samewire/core';
import { mapWcfContract, wcfScopes } from '@samewire/soap';
import { planServices } from '../config/plan-services.js';
import { generateProject } from '../generate/generate-project.js';
import { importTexts } from '../import/test-descriptions.js';
import { publishWcf } from './publish-wcf.js';

const http = 'http://localhost/Shop.svc';
const https = 'https://localhost/Shop.svc';
const ws = 'ws://localhost/Shop.svc';
const tcp = 'net.tcp://localhost:9000/Shop.svc';

const Shop = contract('IShop', {}, { Ping: operation() });
const Price = t.record('Price', () => ({ Amount: t.decimal }));
const Offer = t.record('Offer', () => ({ Until: t.dateTime }), { base: Price });
const Events = contract(
  'IEvents',
  { knownTypes: [Offer] },
  {
    OnPrice: operation({ input: { price: Price }, oneWay: true }),
    Confirm: operation({ input: { text: t.string }, output: t.boolean }),
  },
);
const Ticker = contract(
  'ITicker',
  { sessionMode: 'required', callback: Events },
  { Join: operation(), Leave: operation({ initiating: false, terminating: true }) },
);

function publish(binding, address, of = Shop, more = {}) {
  const scopes = wcfScopes([of]);
  const endpoints = [{ address, binding, contract: mapWcfContract(of, scopes), ...more }];
  const service = { name: 'Shop', namespace: 'http://tempuri.org/', scopes, endpoints };
  return publishWcf(service, http).documents.get('singlewsdl');
}

/** The assertions with their attributes, less namespace declarations and WS-Policy's own elements. */
const outline = (text) =>
  [...(/<wsp:All>(.*)<\/wsp:All>/.exec(text)?.[1] ?? '').matchAll(/<(?!wsp:Policy)(\w[^>]*?)\/?>/g)]
    .map(([, tag]) => tag.replace(/ (xmlns:\w+|sp:IncludeToken)="[^"]*"/g, ''))
    .join(' ');

// The order and the content are those of .NET Framework's policy exporters.
const suite = (layout = 'Strict') => `sp:AlgorithmSuite sp:Basic256 sp:Layout sp:${layout}`;
const overHttps = (certificate, layout) =>
  `sp:TransportBinding sp:TransportToken sp:HttpsToken RequireClientCertificate="${certificate}" ${suite(layout)}`;
const overStream = (token) =>
  `msb:BinaryEncoding sp:TransportBinding sp:TransportToken ${token} ${suite()} wsaw:UsingAddressing`;
const token =
  'sp:IncludeTimestamp sp:SignedSupportingTokens sp:UsernameToken sp:WssUsernameToken10';
const binary = 'msb:BinaryEncoding wsaw:UsingAddressing';
const tls = (kind, clientCredential) => ({ kind, security: 'transport', clientCredential });
const userName = { security: 'transportWithMessageCredential', clientCredential: 'userName' };

test.each([
  [{ kind: 'netTcp' }, tcp, 'soap/tcp', binary],
  [
    { kind: 'netNamedPipe', transferMode: 'streamed' },
    'net.pipe://localhost/Shop.svc',
    'soap/named-pipe',
    'msb:BinaryEncoding msf:Streamed wsaw:UsingAddressing',
  ],
  [{ kind: 'custom', transport: 'tcp' }, tcp, 'soap/tcp', 'wsaw:UsingAddressing'],
  [{ kind: 'netHttp' }, http, 'soap/http', binary],
  [{ kind: 'netHttp', webSockets: 'always' }, ws, 'soap/websocket', binary],
  [
    { kind: 'netHttp', webSockets: 'always', encoding: 'text' },
    ws,
    'soap/websocket',
    'wsaw:UsingAddressing',
  ],
  [{ kind: 'basicHttp', encoding: 'mtom' }, http, 'soap/http', 'wsoma:OptimizedMimeSerialization'],
  [tls('basicHttp', 'none'), https, 'soap/http', overHttps(false)],
  [tls('basicHttp', 'certificate'), https, 'soap/http', overHttps(true)],
  [tls('basicHttp', 'basic'), https, 'soap/http', `http:BasicAuthentication ${overHttps(false)}`],
  [
    { kind: 'basicHttp', security: 'transportCredentialOnly', clientCredential: 'windows' },
    http,
    'soap/http',
    'http:NegotiateAuthentication',
  ],
  [
    { kind: 'basicHttp', ...userName },
    https,
    'soap/http',
    `${overHttps(false, 'Lax')} ${token} sp:Wss10`,
  ],
  [
    { kind: 'wsHttp', ...userName, secureConversation: false },
    https,
    'soap/http',
    `${overHttps(false)} ${token} sp:Wss11 sp:Trust10 sp:MustSupportIssuedTokens sp:RequireClientEntropy sp:RequireServerEntropy wsaw:UsingAddressing`,
  ],
  [tls('netTcp', 'none'), tcp, 'soap/tcp', overStream('msf:SslTransportSecurity')],
  [
    tls('netTcp', 'certificate'),
    tcp,
    'soap/tcp',
    overStream('msf:SslTransportSecurity msf:RequireClientCertificate'),
  ],
  [
    tls('netTcp', 'windows'),
    tcp,
    'soap/tcp',
    overStream('msf:WindowsTransportSecurity msf:ProtectionLevel'),
  ],
])('%j is published, and imported as itself', async (binding, address, transport, assertions) => {
  const text = publish(binding, address);
  expect(outline(text)).toBe(assertions);
  expect(text).toMatch(new RegExp(`:binding transport="[^"]*/${transport}"`));
  const { wcfServices } = await importTexts(text);
  expect(wcfServices[0].endpoints).toEqual([
    { address: address.startsWith('net.') ? address : '', binding, contract: 'IShop' },
  ]);
});

test('streaming over HTTP has no assertion', () => {
  expect(publish({ kind: 'basicHttp', transferMode: 'streamed' }, http)).not.toContain(
    'wsp:Policy',
  );
});

test('several schemes are alternatives, and then no certificate is required', () => {
  const text = publish('basicHttp', https, Shop, {
    credentials: ['basic', 'windows', 'certificate'],
  });
  expect(outline(text)).toBe(
    `wsp:ExactlyOne http:NegotiateAuthentication http:BasicAuthentication ${overHttps(false)}`,
  );
});

describe('a duplex contract', () => {
  const action = 'http://tempuri.org/ITicker';

  it('has its sessions and callbacks in one port type', () => {
    const text = publish('netTcp', tcp, Ticker);
    expect(text).toContain('<wsdl:portType msc:usingSession="true" name="ITicker">');
    expect(text).toContain('msc:isInitiating="false" msc:isTerminating="true" name="Leave"');
    expect(text).toContain(
      '<wsdl:operation msc:isInitiating="true" msc:isTerminating="false" name="Confirm">' +
        `<wsdl:output wsaw:Action="${action}/Confirm" message="tns:ITicker_Confirm_OutputCallbackMessage"/>` +
        `<wsdl:input wsaw:Action="${action}/ConfirmResponse" message="tns:ITicker_Confirm_InputCallbackMessage"/>`,
    );
    expect(text).toContain(`"${action}/Confirm" style="document"/><wsdl:output>`);
    expect(text).toContain('<xs:complexType name="Offer">');
  });

  it.each([
    ['netTcp', tcp],
    ['netHttp', ws],
  ])('on %s is imported so that it publishes the same again', async (kind, address) => {
    const text = publish(kind, address, Ticker);
    const { wcfServices, warnings } = await importTexts(text);
    const [imported] = wcfServices[0].contracts;
    expect(warnings).toEqual([]);
    expect(wcfServices[0].endpoints[0].binding).toEqual({ kind });
    expect(imported.operations).toEqual(Ticker.operations);
    expect(imported.callback.operations.Confirm).toEqual(Events.operations.Confirm);
    expect(publish(kind, address, imported)).toBe(text);
  });

  it("keeps the action and the namespace of another contract's callback", async () => {
    const Base = contract('IBase', { namespace: 'urn:base', callback: Events }, {});
    const Heir = contract('IHeir', { extends: [Base] }, { Ping: operation() });
    const text = publish('netTcp', tcp, Heir);
    expect(text).toContain('wsaw:Action="urn:base/IBase/Confirm"');
    const [imported] = (await importTexts(text)).wcfServices[0].contracts;
    expect(publish('netTcp', tcp, imported)).toBe(text);
  });

  it('is generated with its callback contract, its port and a note for its handlers', async () => {
    const description = await importTexts(publish('netTcp', tcp, Ticker));
    const { files } = await generateProject(planServices(description));
    expect(files['contract.ts']).toMatch(/const ITickerCallback = .*callback: ITickerCallback/s);
    expect(files['handlers.ts']).toContain('context.callback.Confirm() calls the client');
    expect(files['samewire.config.ts']).toContain('tcp: { port: 9000 }');
    expect(files['samewire.config.ts']).not.toContain('ITickerCallback');
  });
});

test('a contract that allows no session says so', async () => {
  const text = publish(
    'basicHttp',
    http,
    contract('IShop', { sessionMode: 'notAllowed' }, Shop.operations),
  );
  expect(text).toContain('msc:usingSession="false"');
  expect(text).not.toContain('isInitiating');
  expect((await importTexts(text)).wcfServices[0].contracts[0].sessionMode).toBe('notAllowed');
});

test('a generated config has a place for credentials, and holds none', async () => {
  const description = await importTexts(publish(tls('basicHttp', 'certificate'), https));
  const config = (await generateProject(planServices(description))).files['samewire.config.ts'];
  expect(config).toMatch(/\/\/ FILL IN.*\/\/ authentication: clientCertificate\(/s);
  expect(config).toMatch(/\/\/ tls: .*clientCertificates: true/);
  expect(config).not.toMatch(/^\s*(authentication|tls):/m);
});
