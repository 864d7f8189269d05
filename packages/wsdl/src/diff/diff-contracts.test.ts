import { contract, operation, rawOperation, t } from '@samewire/core';
import { diffContracts } from './diff-contracts.js';

// What .NET does in each rule is checked in tools/interop. These are about what gets compared.

const shop = (operations, options = {}) => contract('IShop', options, operations);
const taking = (value) => shop({ Save: operation({ input: { value } }) });
const giving = (output) => shop({ Get: operation({ output }) });
const served = (contract, ...endpoints) => ({ services: [{ contract, endpoints }] });
const ping = shop({ Ping: operation() });

const lines = (old, next, options?) =>
  diffContracts(old, next, options).changes.map((c) => `${c.grade} ${c.rule} ${c.path}`);
const effects = (old, next, options?) =>
  diffContracts(old, next, options).changes.flatMap((change) =>
    change.effects.map(({ grade, format, direction }) => `${grade} ${format} ${direction}`),
  );

describe('where a type travels', () => {
  const [two, three] = [
    t.enum('Color', ['Red', 'Green']),
    t.enum('Color', ['Red', 'Green', 'Blue']),
  ];

  test('decides its grade', () => {
    expect(diffContracts(taking(two), taking(three)).grade).toBe('safe');
    expect(diffContracts(giving(two), giving(three))).toEqual({
      grade: 'wire',
      formats: ['xmlSerializer', 'dataContract'],
      changes: [
        {
          grade: 'wire',
          rule: 'enum-member-added',
          path: 'Color.Blue',
          description: 'It was added.',
          reason: 'The new service may send it, and an old client refuses it.',
          remedy: expect.stringContaining('only the old members'),
          effects: ['xmlSerializer', 'dataContract'].map((format) =>
            expect.objectContaining({ format, direction: 'response', grade: 'wire' }),
          ),
          operations: ['IShop.Get'],
        },
      ],
    });
  });

  test('includes headers, faults, dictionaries and known types', () => {
    const all = (Color) =>
      shop({
        Header: operation({ responseHeaders: { Color } }),
        Fault: operation({ faults: { Bad: t.record('Bad', { Color }) } }),
        Values: operation({ output: t.dictionary(t.string, Color) }),
        Object: operation({ output: t.objectOf([Color]) }),
        Other: operation({ output: t.int }),
      });
    const [change, ...others] = diffContracts(all(two), all(three)).changes;
    expect(change.operations).toEqual([
      'IShop.Fault',
      'IShop.Header',
      'IShop.Object',
      'IShop.Values',
    ]);
    expect(others).toEqual([]);
  });

  test('is nowhere for a type that no operation reaches', () => {
    const knowing = (type) => shop({ Ping: operation() }, { knownTypes: [type] });
    expect(lines(knowing(two), knowing(three))).toEqual([]);
  });

  test('is the other way round in a callback', () => {
    const duplex = (value) =>
      shop({ Ping: operation() }, { callback: contract('IEvents', {}, taking(value).operations) });
    expect(effects(duplex(two), duplex(three))).toEqual(['wire dataContract response']);
  });
});

test('reports a member of a recursive, shared and inherited type once', () => {
  const version = (Price) => {
    const Item = t.record('Item', () => ({ Price, Parts: t.array(Item), Owner }));
    const Owner = t.record('Owner', () => ({ Item }));
    const Book = t.record('Book', {}, { base: Item });
    return shop({ A: operation({ input: { Owner } }), B: operation({ output: Book }) });
  };
  const { changes } = diffContracts(version(t.int), version(t.guid));
  expect(changes).toMatchObject([{ path: 'Item.Price', operations: ['IShop.A', 'IShop.B'] }]);
});

test('follows a long chain in which each type has two ways to the next', () => {
  const chain = (Value) => {
    let type = t.record('T0', { Value });
    for (let n = 1; n < 3000; n++) {
      const next = type;
      type = t.record(`T${n}`, () => ({ Left: next, Right: next }));
    }
    return giving(type);
  };
  expect(lines(chain(t.int), chain(t.long))).toEqual(['wire member-retyped T0.Value']);
});

test('takes names such as constructor for ordinary ones', () => {
  const version = (names) =>
    giving(t.record('constructor', Object.fromEntries(names.map((name) => [name, t.int]))));
  expect(lines(version(['__proto__', 'toString']), version(['toString']))).toEqual([
    'wire member-removed constructor.__proto__',
  ]);
});

describe('a key that changes', () => {
  const old = giving(t.record('Order', { Price: t.int }));
  const names = { xml: { name: 'Price' }, dataContract: { name: 'Price' } };
  const next = giving(t.record('Order', { Cost: t.field(t.int, names) }));

  test('breaks only code where the name on the wire stays', () => {
    expect(lines(old, next)).toEqual(['code key-renamed Order.Price']);
  });

  test.each(['plainJson', 'scriptJson'])('breaks %s, which goes by keys', (format) => {
    expect(lines(old, next, { formats: [format] })).toEqual(['wire member-renamed Order.Price']);
  });
});

test('sees two members that swap their names on the wire', () => {
  const as = (name) => t.field(t.int, { xml: { name } });
  const [old, next] = [
    { A: t.int, B: t.int },
    { A: as('B'), B: as('A') },
  ];
  expect(
    lines(giving(t.record('R', old)), giving(t.record('R', next)), { formats: ['xmlSerializer'] }),
  ).toEqual(['wire member-renamed R.A', 'wire member-renamed R.B']);
});

test('reports a new namespace once for a type, not for each member', () => {
  const version = (namespace) => giving(t.record('R', { A: t.int, B: t.int }, { namespace }));
  expect(lines(version('urn:1'), version('urn:2'))).toEqual(['wire namespace-changed R']);
});

test("holds an Order against the new service's responses only, if just clients have one", () => {
  const echo = (fields) => {
    const value = t.record('R', fields);
    return shop({ Echo: operation({ input: { value }, output: value }) });
  };
  const sides = [echo({ A: t.int, B: t.int }), echo({ B: t.int, A: t.int })];
  expect(effects(...sides, { ordered: 'clients' })).toEqual([
    'wire xmlSerializer response',
    'safe xmlSerializer request',
  ]);
});

describe('endpoints', () => {
  const asmx = { kind: 'asmx', path: '/Shop.asmx' };
  const svc = (...endpoints) => served(ping, { kind: 'wcf', path: '/Shop.svc', endpoints });

  test('are the same under another letter case, host or spelling of a binding', () => {
    const old = svc({ binding: 'wsHttp' }, { binding: 'netTcp', address: 'net.tcp://a:1/Shop' });
    const next = svc(
      {
        binding: { kind: 'custom', transport: 'tcp', encoding: 'binary' },
        address: 'net.tcp://b/shop/',
      },
      { binding: 'custom' },
      { binding: 'mex', address: 'mex' },
    );
    expect(lines(old, next)).toEqual([]);
  });

  test('break when they ask for another credential, if both say which', () => {
    const asking = (clientCredential) =>
      svc({ binding: { kind: 'basicHttp', security: 'transport', clientCredential } });
    expect(lines(asking('basic'), asking('windows'))).toEqual(['wire binding-changed IShop']);
    expect(lines(asking('none'), asking('basic'))).toEqual(['wire binding-changed IShop']);
    expect(lines(asking('basic'), asking(undefined))).toEqual([]);
  });

  test('say what a binding gained and lost', () => {
    const next = svc({ binding: { kind: 'basicHttp', security: 'transport' } });
    expect(diffContracts(svc({ binding: 'basicHttp' }), next).changes[0].description).toBe(
      'The WCF SOAP 1.1 endpoint at /Shop.svc now has the security mode transport, and no ' +
        'longer has the security mode none.',
    );
  });

  test.each([
    [{ protocols: { soap12: false } }, {}, 'safe endpoint-added IShop'],
    [{}, { protocols: { soap12: false } }, 'wire endpoint-removed IShop'],
    [{ protocols: { httpGet: true } }, {}, 'wire endpoint-removed IShop'],
    [{ script: true }, {}, 'wire endpoint-removed IShop'],
    [{}, { path: '/v2/Shop.asmx' }, 'wire address-changed IShop'],
  ])('of ASMX change from %j to %j', (old, next, line) => {
    expect(lines(served(ping, { ...asmx, ...old }), served(ping, { ...asmx, ...next }))).toEqual([
      line,
    ]);
  });

  test('may change their serializer, which is judged by what it reads', () => {
    const orders = giving(t.record('Order', { B: t.int, A: t.int }));
    const wcf = (format) => served(orders, { kind: 'wcf', path: '/', format });
    expect(lines(wcf('xmlSerializer'), wcf('dataContract'))).toContain(
      'wire namespace-changed Order',
    );
  });

  test('are lent to a side that has only contracts', () => {
    const sides = [served(taking(t.int), asmx), taking(t.long)];
    expect(effects(...sides)).toEqual(['code xmlSerializer request']);
  });

  test('go when their format cannot carry the new contract', () => {
    const next = shop({ Ping: operation(), Any: rawOperation() });
    const [change] = diffContracts(served(ping, asmx), next).changes;
    expect(change).toMatchObject({ grade: 'wire', rule: 'endpoint-removed' });
    expect(change.description).toContain('ASMX has no raw messages');
  });
});

describe.each([
  [{ kind: 'rest', path: '/api' }],
  [{ kind: 'webHttp', path: '/api', defaultOutgoingResponseFormat: 'json' }],
  [{ kind: 'webHttp', path: '/api' }],
])('routes of %j', (endpoint) => {
  const get = (uriTemplate, input) =>
    served(shop({ Get: operation({ input, web: { method: 'GET', uriTemplate } }) }), endpoint);
  const id = t.int;

  test.each([
    ['Orders/{key}', { key: id }, ['code key-renamed IShop.Get.id']],
    ['sales/{id}', { id }, ['wire route-changed IShop.Get']],
    ['orders/{id}?n={n}', { id, n: id }, ['code parameter-added IShop.Get.n']],
  ])('from orders/{id} to %s', (template, input, expected) => {
    expect(lines(get('orders/{id}', { id }), get(template, input))).toEqual(expected);
  });

  test('break when a bare body becomes an object', () => {
    const put = (bodyStyle) =>
      served(
        shop({ Put: operation({ input: { id }, web: { method: 'PUT', bodyStyle } }) }),
        endpoint,
      );
    expect(lines(put('bare'), put('wrappedRequest'))).toEqual(['wire style-changed IShop.Put']);
  });
});

describe('sessions, callbacks and transactions', () => {
  const session = (settings) =>
    shop({ Open: operation(), Use: operation(settings) }, { sessionMode: 'required' });
  const duplex = (operations) =>
    shop(ping.operations, { callback: contract('IEvents', {}, operations) });
  const [Changed, Ended] = [operation({ oneWay: true }), operation({ oneWay: true })];
  const flowing = (flow) => shop({ Ping: operation({ transaction: { flow } }) });

  test.each([
    ['session-changed IShop', ping, shop(ping.operations, { sessionMode: 'required' }), 'safe'],
    ['session-changed IShop.Use', session({}), session({ initiating: false }), 'safe'],
    ['session-changed IShop.Use', session({}), session({ terminating: true }), 'safe'],
    [
      'style-changed IShop.Ping',
      shop({ Ping: operation({ writesResponse: true }) }),
      shop({ Ping: operation() }),
      'safe',
    ],
    ['transaction-changed IShop.Ping', flowing('allowed'), flowing('mandatory'), 'safe'],
    ['callback-changed IShop', ping, duplex({}), 'code'],
  ])('%s breaks one way', (what, old, next, back) => {
    expect(lines(old, next)).toEqual([`wire ${what}`]);
    expect(lines(next, old)).toEqual([`${back} ${what}`]);
  });

  test('a new callback breaks old clients, and one less does not', () => {
    const sides = [duplex({ Changed }), duplex({ Changed, Ended })];
    expect(lines(...sides)).toEqual(['wire operation-added IShop.Ended']);
    expect(lines(...sides.reverse())).toEqual(['code operation-removed IShop.Ended']);
  });
});

describe('several contracts', () => {
  const admin = contract('IAdmin', {}, { Reset: operation() });

  test('are paired by name, and may be chosen', () => {
    expect(lines([admin, ping], [ping, admin])).toEqual([]);
    expect(lines([admin, ping], [ping])).toEqual(['wire endpoint-removed IAdmin']);
    expect(lines([admin, ping], [ping], { contracts: ['IShop'] })).toEqual([]);
  });

  test('are paired by their operations where one was renamed', () => {
    expect(lines([admin, ping], [contract('IStore', {}, ping.operations), admin])).toEqual([
      'wire action-changed IShop.Ping',
      'wire reply-action-changed IShop.Ping',
      'code contract-renamed IShop',
    ]);
  });
});

test.each([
  [
    { formats: ['dataContract'] },
    'Nothing was compared: the old side offers no operation in dataContract.',
  ],
  [{ formats: ['json'] }, 'There is no format json.'],
  [{ contracts: ['IShp'] }, 'Neither side has a contract IShp. They have IShop.'],
])('refuses %j, and does not call it safe', (options, message) => {
  const side = served(ping, { kind: 'asmx', path: '/' });
  expect(() => diffContracts(side, side, options)).toThrow(message);
});

test('names a side that is no contract', () => {
  expect(() => diffContracts('Shop.wsdl', ping)).toThrow('The old side must be a contract');
  expect(() => diffContracts(ping, [t.int])).toThrow('The new side must be a contract');
});
