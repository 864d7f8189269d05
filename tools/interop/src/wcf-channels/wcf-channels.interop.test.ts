import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { issueAll, pfxOf } from '../../../../packages/security/test/certificates.js';
import { openVault, passwords, vaultUsers } from '../../../../packages/security/test/vault.js';
import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { startChannelHost } from './channel-services.js';
import { startGuardedHost } from './guarded-services.js';
import { startRelay } from './relay.js';

const present = hasDotnet();
if (!present)
  console.warn("Skipping Microsoft's net.tcp client: install the .NET 10 SDK to run it.");

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const item = 'Zoë <&> 😀|1.500|-9223372036854775808|000102';

let client, folder;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'samewire-channels-'));
  if (present) client = await buildWcfClient('wcf-channels', 'WcfChannels');
}, 300_000);

afterAll(async () => {
  rmSync(folder, { recursive: true });
  await client?.remove();
});

(present ? describe : describe.skip)("Microsoft's WCF client on channels", () => {
  let host, modern, relay, toPipe, results;

  beforeAll(async () => {
    const pipe = join(folder, 'socket');
    host = await startChannelHost(undefined, pipe);
    // On Linux the client has no pipes. Their framing is net.tcp's, so a relay can stand in.
    toPipe = await startRelay(pipe);
    modern = await startModernHost({ host: '127.0.0.1', port: 0, database: ':memory:' });
    relay = await startRelay(host.tcpOrigin);
    const [http, math] = [host.origin, modern.tcpOrigin].map((origin) => new URL(origin).host);
    results = await client.run('all', http, relay.authority, math, toPipe.authority);
  }, 300_000);

  afterAll(async () => {
    relay?.close();
    toPipe?.close();
    await Promise.all([host?.close(), modern?.close()]);
  });

  test.each([
    'tcp',
    'streamed',
    'netHttp',
    'webSocket',
    'custom binary',
    'custom text',
    'unix socket',
  ])('gets values and faults over %s', (binding) => {
    expect(results[binding]).toEqual({
      echo: item,
      nothing: true,
      typed: { Message: 'Refused.', Why: 'closed' },
      unknown: { Error: 'ActionNotSupportedException', Message: expect.any(String) },
      crash: { Subcode: 'InternalServiceFault', Message: expect.not.stringContaining('secret') },
      after: 8,
    });
  });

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
    ['after idle', { Error: 'CommunicationException', Message: expect.any(String) }],
    ['terminated', { Error: 'CommunicationException', Message: expect.any(String) }],
    ['reentrant', 'HELLO'],
    ['math', 5],
  ])('gets the result of the scenario "%s"', (name, expected) => {
    expect(results[name]).toEqual(expected);
  });

  test('opens three sessions on one pooled connection', () => {
    const begun = relay.sent().map((bytes) => bytes.toString().split('IBasket/Begin').length - 1);
    expect(Math.max(...begun)).toBeGreaterThanOrEqual(3);
  });

  test.each(['tcp', 'webSocket', 'text webSocket', 'unix socket'])(
    'is called back over %s',
    (binding) => {
      expect(results[`${binding} duplex`]).toEqual({
        ticks: upTo(100),
        answer: 'HELLO',
        fault: 'Refusal: {"Why":"private"}',
      });
    },
  );

  test.each([
    ['not initiated', /Finish cannot begin a session/],
    ['tcp deadlock', /The callback Answer would deadlock/],
    ['webSocket deadlock', /The callback Answer would deadlock/],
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

(present ? describe : describe.skip)("Microsoft's WCF client on guarded channels", () => {
  const user = (name) => ({ user: name, password: passwords[name] });
  const credentials = {
    none: 'None',
    basic: 'Basic',
    certificate: 'Certificate',
    userName: 'UserName',
  };
  const transports = ['tcp', 'streamed', 'ws'];
  const certificates = issueAll();
  const { service, ran, logger, logged } = openVault();
  let host;

  beforeAll(async () => {
    const { authority, server } = certificates;
    const passphrase = 'for one run';
    host = await startGuardedHost({
      service,
      logger,
      users: await vaultUsers(),
      issuers: authority.cert,
      httpsTls: server,
      tcpTls: { pfx: pfxOf(server, passphrase), passphrase },
    });
  });
  afterAll(() => host?.close());
  beforeEach(() => void (ran.length = logged.length = 0));

  function at(endpoint, more = {}, service = 'Vault') {
    const [credential, transport] = endpoint.split('/');
    const origin = transport === 'ws' ? host.origin.replace('http', 'ws') : host.tcpOrigin;
    const url = `${origin}/${service}/${endpoint}`;
    return {
      url,
      credential: credentials[credential],
      streamed: transport === 'streamed',
      ...more,
    };
  }

  function run(scenarios) {
    const [plan, trusted] = [join(folder, 'plan.json'), join(folder, 'authority.pem')];
    writeFileSync(plan, JSON.stringify(scenarios));
    writeFileSync(trusted, certificates.authority.cert);
    return client.runWith({ SSL_CERT_FILE: trusted }, 'guarded', plan);
  }

  /** Each case is a name, a scenario, and the outcome or a pattern for it. */
  async function check(cases) {
    const results = await run(Object.fromEntries(cases));
    const wanted = cases.map(([name, , outcome]) => [
      name,
      outcome instanceof RegExp ? expect.stringMatching(outcome) : outcome,
    ]);
    expect(results).toEqual(Object.fromEntries(wanted));
  }

  test('signs in, is called back, and is held to its roles', async () => {
    const denied = /^SecurityAccessDeniedException/;
    const callers = [
      ['none', {}, 'nobody', denied],
      ['certificate', certificates.alice, 'alice by certificate', denied],
      ['userName', user('alice'), 'alice by usernameToken', 'opened'],
      ['basic', user('alice'), 'alice by basic', 'opened'],
    ];
    await check(
      callers.flatMap(([credential, proof, who, opening]) =>
        (credential === 'basic' ? ['ws'] : transports).flatMap((transport) => {
          const name = `${credential}/${transport}`;
          const asking = [`${name} Ask`, at(name, { ...proof, call: 'Ask' }, 'Auction'), 'HELLO 0'];
          return [
            [name, at(name, { ...proof, call: 'Alarm' }), who],
            [`${name} Open`, at(name, { ...proof, call: 'Open' }), opening],
            ...(transport === 'streamed' ? [] : [asking]),
          ];
        }),
      ),
    );
    // Three calls on each of two channels of alice's four bindings that give her the role.
    expect(ran.filter(({ operation }) => operation === 'Alarm')).toHaveLength(24);
  });

  test('is refused before any handler with absent, wrong or expired credentials', async () => {
    const { expired, forged } = certificates;
    const absent = { credential: 'None' };
    const wrong = { user: 'alice', password: passwords.bob };
    const unverified = /An error occurred when verifying security/;
    await check([
      ...transports.flatMap((transport) => {
        const refused = transport === 'ws' ? /'403'/ : /EndpointAccessDenied/;
        return [
          [`${transport} no certificate`, at(`certificate/${transport}`, absent), refused],
          [`${transport} forged`, at(`certificate/${transport}`, forged), refused],
          [`${transport} expired`, at(`certificate/${transport}`, expired), refused],
          [`${transport} no token`, at(`userName/${transport}`, absent), unverified],
          [`${transport} wrong token`, at(`userName/${transport}`, wrong), unverified],
        ];
      }),
      ['no password', at('basic/ws', absent), /'401'/],
      ['wrong password', at('basic/ws', wrong), /'401'/],
    ]);
    expect(ran).toEqual([]);
    expect(logged.join()).not.toContain(passwords.bob);
  });

  test('fails with another security than the endpoint has, and the cause is told', async () => {
    const upgrade = /requested upgrade is not supported/;
    const conversation = { credential: 'Conversation', ...user('alice') };
    await check([
      ['windows', at('plain', { credential: 'Default' }), upgrade],
      ['windows on TLS', at('none/tcp', { credential: 'Default' }), upgrade],
      ['no TLS', at('none/tcp', { credential: 'Plain' }), upgrade],
      ['another name', at('none/tcp', { dns: 'other' }), /Identity check failed/],
      ['conversation', at('userName/tcp', conversation), /does not support secure conversation/],
    ]);
    expect(ran).toEqual([]);
    const log = logged.join('\n');
    expect(log).toMatch(/Windows credentials.*<security mode="None"\/>/);
    expect(log).toMatch(/Windows credentials.*clientCredentialType/);
  });
});
