import { readFileSync } from 'node:fs';
import { startLegacyHost } from '../../../../apps/legacy-host/src/index.js';
import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { buildWcfClient, hasDotnet, recordedRequestsFile } from './dotnet-client.js';
import { bindings, formats, startShopHost } from './shop-host.js';

const present = hasDotnet();
if (!present) console.warn("Skipping Microsoft's WCF client: install the .NET 10 SDK to run it.");

(present ? describe : describe.skip)("Microsoft's WCF client", () => {
  let client, shop, results;

  beforeAll(async () => {
    client = await buildWcfClient();
    shop = await startShopHost();
    results = await client.run('shop', shop.origin);
  });

  afterAll(async () => {
    await shop?.close();
    await client?.remove();
  });

  test.each([
    ['legacy', 'xmlSerializer', startLegacyHost],
    ['modern', 'dataContract', startModernHost],
  ])('calls the %s host in the %s format', async (_, format, start) => {
    const host = await start({ host: '127.0.0.1', port: 0, database: ':memory:' });
    const expected = (Action) => ({
      add: '5',
      wrap: '-2147483648',
      inherited: '-42',
      divide: '-3',
      fault: {
        code: 'Sender',
        subcode: null,
        Message: '1 cannot be divided by zero.',
        Action,
        detail: { Operation: 'Divide', Problem: 'DivideByZero' },
      },
    });
    try {
      expect(await client.run('math', host.origin, format)).toEqual({
        basic: expected(null),
        ws: expected('http://foo.bar.com/Service/Math/ICalculator/DivideMathFaultFault'),
      });
    } finally {
      await host.close();
    }
  });

  const outOfStock = { code: 'Sender', Message: 'Too few.', detail: { Sku: 'a1', Left: '2' } };
  const pairs = formats.flatMap((format) => Object.keys(bindings).map((name) => [format, name]));

  describe.each(pairs)('in the %s format over %s', (format, binding) => {
    const got = () => results[`${format} ${binding}`];

    test('gets its values back', () => {
      expect(got()).toMatchObject({
        inherited: 'pong',
        record: {
          Id: '9223372036854775807',
          Note: null,
          State: 1,
          Placed: '2020-02-29T01:02:03.1234567Z',
          Lines: [{ Sku: '<é & "x">', Price: '1.500' }, null],
        },
        null: null,
        array: [null, '', 'a'],
        out: ['3', '4', '2'],
        alias: 'found a1',
        message: { Session: { User: 'ann' }, Number: 'post-7-t1' },
        nullHeaders: { Session: null, Number: 'null-0-null' },
        unwrapped: { Line: { Sku: 'a1', Price: '9.90' } },
        oneWay: 'sent',
        void: 'reserved',
        rpc: '42',
        encoded: 'abab',
        inSubset: 'found a1',
        raw: ['t', '<Note xmlns="urn:x">hi</Note>'],
      });
    });

    test('gets the exception that each fault stands for', () => {
      const action = (uri) => (['basic', 'soap12-plain'].includes(binding) ? null : uri);
      const { crash, ...others } = got();
      expect(others).toMatchObject({
        typedFault: { ...outOfStock, Action: action('urn:shop/IShop/ReserveOutOfStockFault') },
        xmlFault: { ...outOfStock, Action: action('urn:shop/IShop/HoldOutOfStockFault') },
        stringFault: { detail: 'until Monday', Action: action('urn:closed') },
        plainFault: { code: 'Sender', Message: 'Name a product.', detail: null },
        notInSubset: { error: 'ActionNotSupportedException' },
        notUnderstood: { error: 'ProtocolException', Message: expect.stringMatching(/'Secret'/) },
      });
      expect(crash.subcode ?? crash.code).toBe('InternalServiceFault');
      expect(JSON.stringify(crash)).not.toContain('jammed');
    });
  });

  test('has each of its one-way calls run', () => {
    expect(shop.notified).toEqual(pairs.map(() => 'hello'));
  });

  test('reads ExceptionDetail, MEX, a typed fault from ASMX, and a refusal of its binding', () => {
    expect(results.others).toMatchObject({
      errorDetail: { detail: { Message: 'The till is jammed.', Type: 'RangeError' } },
      mex: { dialects: ['http://schemas.xmlsoap.org/wsdl/', 'http://www.w3.org/2001/XMLSchema'] },
      asmxFault: outOfStock,
      wrongBinding: { Message: expect.stringContaining('bindings may be mismatched') },
    });
  });

  test('still sends the requests that are recorded', () => {
    expect(shop.requests).toEqual(JSON.parse(readFileSync(recordedRequestsFile, 'utf8')));
  });
});
