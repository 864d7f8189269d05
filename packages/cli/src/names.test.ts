import { compareAnswers, formatDifference } from '@samewire/migrate';
import {
  asmx,
  connect,
  contract,
  diffContracts,
  disconnect,
  implement,
  importWsdl,
  operation,
  rest,
  startHost,
  t,
  wcf,
  webHttp,
  webSocket,
} from '@samewire/samewire';

// Every name here means something to JavaScript, and must mean nothing to Samewire.
const names = ['__proto__', 'constructor', 'toString', 'then', 'hasOwnProperty', 'toJSON'];
const each = (make) => Object.fromEntries(names.map((name) => [name, make(name)]));
const strings = each(() => t.string);
const texts = each((name) => `a ${name}`);
const records = each((name) => t.record(name, strings, { namespace: 'urn:types' }));
const apart = { namespace: 'urn:types' };
const headers = each((name) => t.field(records[name], { xml: apart, dataContract: apart }));
const entries = (object) =>
  names.map((name) => [name, Object.hasOwn(object, name) && object[name]]);

const Names = contract(
  'INames',
  { namespace: 'urn:names' },
  {
    ...each((name) => operation({ input: strings, output: records[name] })),
    Outs: operation({ out: strings }),
    Headers: operation({ output: records.then, requestHeaders: headers, responseHeaders: headers }),
    Keys: operation({
      input: { map: t.dictionary(t.string, t.string) },
      output: t.dictionary(t.string, t.string),
    }),
    Fail: operation({ input: { name: t.string }, faults: records }),
  },
);
const handlers = {
  ...each(() => (input) => input),
  Outs: () => texts,
  Headers(_, { requestHeaders, responseHeaders }) {
    for (const name of names) responseHeaders[name] = requestHeaders[name];
    return each((name) => requestHeaders[name]?.[name] ?? null);
  },
  Keys: ({ map }) => map,
  Fail({ name }, { fault }) {
    throw fault(name, texts, 'As asked.');
  },
};
const Lookup = contract(
  'ILookup',
  { namespace: 'urn:lookup' },
  {
    Find: operation({
      input: strings,
      output: t.string,
      web: { method: 'GET', responseFormat: 'json' },
    }),
    Remember: operation({ input: { key: t.string }, output: t.string, session: true }),
  },
);

let host;
const logger = { info() {}, warn() {}, error() {} };
beforeAll(async () => {
  const service = implement(Names, () => handlers);
  const lookup = implement(Lookup, {
    Find: (input) => names.map((name) => input[name] ?? '-').join(),
    Remember({ key }, { session }) {
      const before = session.get(key) ?? null;
      session.set(key, key);
      return before;
    },
  });
  const bindings = ['basicHttp', 'netHttp'].map((binding) => ({ binding, address: binding }));
  const endpoints = [
    asmx('/n.asmx', service, { logger }),
    wcf('/n.svc', service, {
      logger,
      endpoints: [...bindings, { binding: 'netTcp', address: 'net.tcp://localhost/n' }],
    }),
    rest('/api', service, { logger }),
    webSocket('/live', service, { logger }),
    asmx('/l.asmx', lookup, { logger, protocols: { httpGet: true } }),
    rest('/lookup', lookup, { logger }),
    webHttp('/web', lookup, { logger }),
  ];
  host = await startHost({ port: 0, tcp: { port: 0 }, logger, endpoints });
});
afterAll(() => host.close());

const call = (client, name, ...rest) => client[name === 'then' ? '$then' : name](...rest);

describe.each([
  ['/n.asmx', {}],
  ['/n.svc/basicHttp', {}],
  ['/n.svc/netHttp', { binding: 'netHttp' }],
  ['net.tcp', {}],
  ['/api', { protocol: 'rest' }],
  ['/live', { protocol: 'webSocket' }],
])('at %s', (path, options) => {
  let client;
  beforeAll(() => {
    const address = path === 'net.tcp' ? `${host.tcpOrigin}/n` : host.origin + path;
    client = connect(Names, address, options);
  });
  afterAll(() => disconnect(client));

  test('operations, parameters, types and members may have those names', async () => {
    for (const name of names) {
      expect(entries(await call(client, name, texts))).toEqual(entries(texts));
      expect(entries(await call(client, name, {}))).toEqual(entries(each(() => null)));
    }
    expect(entries(await client.Outs())).toEqual(entries(texts));
  });

  test("so may a dictionary's keys", async () => {
    const map = new Map(entries(texts));
    expect(await client.Keys({ map })).toEqual(map);
  });

  test('and headers', async () => {
    let answered;
    const onResponse = ({ soapHeaders }) => (answered = soapHeaders);
    const sent = await client.Headers({}, { soapHeaders: each(() => texts), onResponse });
    expect(entries(sent)).toEqual(entries(texts));
    expect(names.map((name) => entries(answered[name]))).toEqual(names.map(() => entries(texts)));
    expect(entries(await client.Headers())).toEqual(entries(each(() => null)));
  });

  test('and faults', async () => {
    for (const name of names) {
      const { value } = await client.Fail({ name }).catch((error) => error);
      expect(entries(value)).toEqual(entries(texts));
    }
  });
});

test.each(['/l.asmx/Find', '/lookup/ILookup/Find', '/web/Find'])(
  'a query string at %s may have them',
  async (path) => {
    const answer = await fetch(`${host.origin}${path}?${new URLSearchParams(entries(texts))}`);
    expect(await answer.text()).toContain(names.map((name) => `a ${name}`).join());
  },
);

test("a session's keys may have them", async () => {
  const client = connect(Lookup, `${host.origin}/l.asmx`);
  for (const key of names) {
    expect([await client.Remember({ key }), await client.Remember({ key })]).toEqual([null, key]);
  }
});

test('OpenAPI lists them all', async () => {
  const { paths, components } = await (await fetch(`${host.origin}/api/openapi.json`)).json();
  expect(Object.keys(paths)).toEqual(
    expect.arrayContaining(names.map((name) => `/INames/${name}`)),
  );
  for (const name of names) {
    const [, key] = /schemas\/([^"]+)/.exec(
      JSON.stringify(paths[`/INames/${name}`].post.responses[200]),
    );
    expect(Object.keys(components.schemas[key].properties)).toEqual(names);
  }
});

test.each(['/n.asmx', '/n.svc'])('the WSDL of %s imports with them all', async (path) => {
  const description = await importWsdl(`${host.origin}${path}?wsdl`);
  expect(description.warnings).toEqual([]);
  const imported = description.services[0]?.contract ?? description.wcfServices[0].contracts[0];
  const client = connect(imported, host.origin + path + (path === '/n.svc' ? '/basicHttp' : ''));
  for (const name of names)
    expect(entries(await call(client, name, texts))).toEqual(entries(texts));
  expect(diffContracts(description, description).changes).toEqual([]);
});

test('diff names each that is removed', () => {
  const offering = (operations) => [contract('I', {}, { Stay: operation(), ...operations })];
  const { changes } = diffContracts(offering(each(() => operation())), offering({}));
  expect(changes.map(({ path }) => path).sort()).toEqual(names.map((name) => `I.${name}`).sort());
});

test.each([
  ['application/json', (name, value) => `{"${name}":${value}}`],
  ['text/xml', (name, value) => `<r><${name}>${value}</${name}></r>`],
])("replay's comparison sees them change in %s", (type, make) => {
  const answer = (text) => ({
    status: 200,
    headers: [['Content-Type', type]],
    body: Buffer.from(text),
  });
  for (const name of names) {
    const compared = (other) =>
      compareAnswers(answer(make(name, 1)), answer(other)).map(formatDifference);
    expect(compared(make(name, 1))).toEqual([]);
    expect(compared(make(name, 2))).toEqual([expect.stringContaining(`${name}: 1 → 2`)]);
    expect(compared(make('other', 1))).toContainEqual(
      expect.stringContaining(`${name}: 1 → (absent)`),
    );
  }
});
