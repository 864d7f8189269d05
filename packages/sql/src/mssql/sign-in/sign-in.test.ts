import { inspect } from 'node:util';
import { issue } from '../../../../security/test/certificates.js';
import { closeScripted, open, serve } from '../../../test/scripted.js';
import { loginField } from '../../../test/tds-server.js';
import * as tds from '../../../test/tokens.js';
import { sql } from '../../index.js';

// Azure's credentials would ask real hosts, so these only note how they were made and used.
const mockAsked: unknown[][] = [];
jest.mock('@azure/identity', () => {
  const credential = (kind) =>
    function (...args) {
      return {
        getToken: async (scope) => (mockAsked.push([kind, ...args, scope]), { token: 'T0KEN' }),
      };
    };
  const kinds = ['ClientSecret', 'ManagedIdentity', 'DefaultAzure', 'WorkloadIdentity'];
  return Object.fromEntries(kinds.map((kind) => [`${kind}Credential`, credential(kind)]));
});

const certificate = issue('db');
const insert = sql`INSERT INTO T`;
const refusing = (number) => ({
  answer: ({ kind }) =>
    kind === 'login' ? tds.failure(number, 14, `Error ${number}.`) : undefined,
});

afterEach(closeScripted);

describe('encryption', () => {
  test.each([
    ['False', 'optional', true, false],
    ['False', 'forced', true, true],
    ['False', 'none', false, false],
    ['True;TrustServerCertificate=True', 'optional', true, true],
  ] as const)(
    'Encrypt=%s with a server where it is %s',
    async (encrypt, encryption, login, rest) => {
      const server = await serve({ encryption, certificate });
      const { db } = await open(`${server.source};Encrypt=${encrypt}`);
      expect(await db.execute(sql`INSERT INTO T ${sql.raw('x'.repeat(20_000))}`)).toBe(1);
      expect(server.of('login')[0].encrypted).toBe(login);
      expect(new Set(server.of('batch').map(({ encrypted }) => encrypted))).toEqual(
        new Set([rest]),
      );
    },
  );

  test('Encrypt=False protects the login to a server that has only TLS 1.0', async () => {
    const server = await serve({
      encryption: 'optional',
      certificate: { ...certificate, maxVersion: 'TLSv1' },
    });
    await open(server.source);
    expect(server.of('login')[0].encrypted).toBe(true);
  });

  test.each([
    ['True', 'none', 'offers no encryption'],
    ['True', 'optional', 'NODE_EXTRA_CA_CERTS'],
    ['Strict;TrustServerCertificate=True', 'strict', 'self-signed certificate'],
  ] as const)(
    'Encrypt=%s sends no login where it is %s and unproved',
    async (encrypt, encryption, advice) => {
      const server = await serve({ encryption, certificate });
      await expect(open(`${server.source};Encrypt=${encrypt}`)).rejects.toThrow(advice);
      expect(server.of('login')).toEqual([]);
    },
  );
});

describe('retries', () => {
  test('a transient error is tried again, and a statement never is', async () => {
    let logins = 0;
    const server = await serve({
      answer({ kind, text }) {
        if ((kind === 'login' && ++logins === 1) || text === 'INSERT INTO T')
          return tds.failure(40613, 17, 'Moving.');
      },
    });
    const { db } = await open(`${server.source};ConnectRetryInterval=1;Connect Timeout=0`);
    await expect(db.execute(insert)).rejects.toMatchObject({ number: 40613 });
    expect([logins, server.received.filter(({ text }) => text === 'INSERT INTO T').length]).toEqual(
      [2, 1],
    );
  });

  test.each([
    [18456, 'ConnectRetryInterval=1'],
    [40613, 'ConnectRetryCount=0'],
    [40613, 'ConnectRetryInterval=60'],
  ])('error %d with %s is not', async (number, keywords) => {
    const server = await serve(refusing(number));
    const error = await open(`${server.source};${keywords}`).catch((thrown) => thrown);
    expect([error.kind, error.number, server.of('login').length]).toEqual([
      'connection',
      number,
      1,
    ]);
    expect(inspect(error, { showHidden: true, depth: null })).not.toContain('hunter2');
  });
});

describe('other servers', () => {
  test('the failover partner answers for a mirror, and is asked first from then on', async () => {
    const [mirror, principal] = [await serve(refusing(4060)), await serve()];
    const { db } = await open(
      `${mirror.source};Database=Shop;Failover Partner=127.0.0.1,${principal.port};Pooling=False;Timeout=600`,
    );
    await db.execute(insert);
    expect([mirror.of('login').length, principal.of('login').length]).toEqual([1, 2]);
  });

  test('a wrong password is not tried on the partner', async () => {
    const [first, partner] = [await serve(refusing(18456)), await serve()];
    const source = `${first.source};Database=Shop;Failover Partner=127.0.0.1,${partner.port};Timeout=600`;
    await expect(open(source)).rejects.toMatchObject({ number: 18456 });
    expect(partner.received).toEqual([]);
  });

  test('the partner that a server names takes over when that server is gone', async () => {
    const partner = await serve();
    const named = tds.change(13, tds.name(`127.0.0.1,${partner.port}`), 0);
    const first = await serve({
      answer: ({ kind }) => (kind === 'login' ? tds.loginAccepted(named) : undefined),
    });
    const { db } = await open(`${first.source};Database=Shop`);
    await first.close();
    expect(await db.execute(insert)).toBe(1);
    expect(loginField(partner.of('login')[0], 'database')).toEqual(tds.utf16('Shop'));
  });

  test('MultiSubnetFailover tries a listener again that is moving', async () => {
    const server = await serve({
      answer: (_, { socket }) =>
        server.sessions.length === 1 ? (socket.destroy(), 'later') : undefined,
    });
    const { db } = await open(`${server.source};MultiSubnetFailover=True`);
    expect(await db.execute(insert)).toBe(1);
  });

  test('a redirection is followed', async () => {
    const replica = await serve();
    const route = tds.loginAccepted(tds.routeTo(replica.port));
    const listener = await serve({ answer: ({ kind }) => (kind === 'login' ? route : undefined) });
    await (await open(listener.source)).db.execute(insert);
    expect([listener.of('batch').length, replica.received.at(-1)?.text]).toEqual([
      0,
      'INSERT INTO T',
    ]);
  });
});

describe('Entra ID', () => {
  const [authority, resource] = ['https://login.example/tenant-1', 'https://database.example/'].map(
    tds.utf16,
  );
  const info = tds.join(
    tds.int(2),
    [1, tds.int(authority.length), tds.int(22)],
    [2, tds.int(resource.length), tds.int(22 + authority.length)],
    authority,
    resource,
  );
  const scope = 'https://database.example/.default';

  test.each([
    [
      'Service Principal;User ID=id;Password=secret',
      ['ClientSecret', 'tenant-1', 'id', 'secret', scope],
    ],
    ['Managed Identity;User ID=id', ['ManagedIdentity', { clientId: 'id' }, scope]],
    ['Workload Identity', ['WorkloadIdentity', {}, scope]],
    ['Default', ['DefaultAzure', { tenantId: 'tenant-1' }, scope]],
  ])('Active Directory %s', async (keywords, asked) => {
    const server = await serve({
      encryption: 'optional',
      certificate,
      answer({ kind }) {
        if (kind === 'login') return tds.join(0xee, tds.int(info.length), info);
        if (kind === 'token') return tds.loginAccepted([0xae, 2, tds.int(0), 0xff]);
      },
    });
    await open(
      `${server.address};TrustServerCertificate=True;Authentication=Active Directory ${keywords}`,
    );
    expect(mockAsked.splice(0)).toEqual([asked]);
    const bytes = tds.join(tds.int(14), tds.int(10), tds.utf16('T0KEN'));
    expect(server.of('token')).toMatchObject([{ encrypted: true, bytes }]);
    expect(loginField(server.of('login')[0], 'user')).toHaveLength(0);
  });

  test('an access token goes only to a server that has proved itself', async () => {
    const server = await serve({ encryption: 'optional', certificate });
    const options = { accessToken: () => 'T0KEN' };
    await expect(open(server.address, options)).rejects.toThrow('certificate');
    await open(`${server.address};TrustServerCertificate=True`, options);
    expect(server.of('login')).toMatchObject([
      { encrypted: true, text: expect.stringContaining('T0KEN') },
    ]);
  });
});
