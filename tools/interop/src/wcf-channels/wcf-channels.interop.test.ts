import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { startChannelHost } from './channel-services.js';
import { startRelay } from './relay.js';

const present = hasDotnet();
if (!present)
  console.warn("Skipping Microsoft's net.tcp client: install the .NET 10 SDK to run it.");

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const item = 'Zoë <&> 😀|1.500|-9223372036854775808|000102';

(present ? describe : describe.skip)("Microsoft's WCF client on channels", () => {
  let client, host, modern, relay, results;

  beforeAll(async () => {
    client = await buildWcfClient('wcf-channels', 'WcfChannels');
    host = await startChannelHost();
    modern = await startModernHost({ host: '127.0.0.1', port: 0, database: ':memory:' });
    relay = await startRelay(host.tcpOrigin);
    const [http, math] = [host.origin, modern.tcpOrigin].map((origin) => new URL(origin).host);
    results = await client.run('all', http, relay.authority, math);
  }, 300_000);

  afterAll(async () => {
    relay?.close();
    await Promise.all([host?.close(), modern?.close(), client?.remove()]);
  });

  test.each(['tcp', 'streamed', 'netHttp', 'webSocket', 'custom binary', 'custom text'])(
    'gets values and faults over %s',
    (binding) => {
      expect(results[binding]).toEqual({
        echo: item,
        nothing: true,
        typed: { Message: 'Refused.', Why: 'closed' },
        unknown: { Error: 'ActionNotSupportedException', Message: expect.any(String) },
        crash: { Subcode: 'InternalServiceFault', Message: expect.not.stringContaining('secret') },
        after: 8,
      });
    },
  );

  test.each([
    ['xml', item],
    ['same address', 42],
    ['large', true],
    ['large streamed', true],
    ['overlapping', upTo(200).map((n) => n * 2)],
    ['session', [1, 2, 3]],
    ['webSocket session', [1, 2, 3]],
    ['pooled', [[1], [1, 2], [1, 2, 3]]],
    ['idle', 'Closed'],
    ['math', 5],
  ])('gets the result of the scenario "%s"', (name, expected) => {
    expect(results[name]).toEqual(expected);
  });

  test('opens three sessions on one pooled connection', () => {
    const begun = relay.sent().map((bytes) => bytes.toString().split('IBasket/Begin').length - 1);
    expect(Math.max(...begun)).toBeGreaterThanOrEqual(3);
  });

  test.each(['tcp', 'webSocket', 'text webSocket'])('is called back over %s', (binding) => {
    expect(results[`${binding} duplex`]).toEqual({
      ticks: upTo(100),
      answer: 'HELLO',
      fault: 'Refusal: {"Why":"private"}',
    });
  });

  test.each([
    ['not initiated', /Finish cannot begin a session/],
    ['wrong address', /no endpoint listening/],
    ['wrong mode', /Framing mode being used is not supported/],
    ['wrong security', /requested upgrade is not supported/],
    ['wrong encoding', /content type|status code '400'|Unable to connect/i],
    [
      'too large',
      /maximum message size quota for incoming messages has been exceeded for the remote/,
    ],
  ])('learns the cause of "%s"', (name, cause) => {
    expect(results[name].Message).toMatch(cause);
  });

  test('gets metadata over net.tcp, with the address that it used', () => {
    expect(results.mex).toContain(`location="net.tcp://${relay.authority}/Till.svc/streamed"`);
    expect(results.mex).toContain(`location="${host.origin}/Till.svc"`);
    expect(results.mex).toContain(
      `location="${host.origin.replace('http', 'ws')}/Till.svc/basket"`,
    );
  });
});
