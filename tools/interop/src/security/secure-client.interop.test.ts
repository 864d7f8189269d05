import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startHost } from '@samewire/host';
import { basic, clientCertificate, negotiate, usernameToken } from '@samewire/security';
import { wcf } from '@samewire/wcf';
import { Agent, fetch } from 'undici';
import { issueAll } from '../../../../packages/security/test/certificates.js';
import { openVault, passwords, vaultUsers } from '../../../../packages/security/test/vault.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { hasKdc, realmName, startRealm } from './realm.js';

const present = hasDotnet();
if (!present) console.warn("Skipping Microsoft's WCF client: install the .NET 10 SDK to run it.");
if (!hasKdc()) console.warn('Skipping Kerberos: install krb5-kdc and krb5-admin-server to run it.');

const { authority, server, ...callers } = issueAll();
const { service, ran, logger, logged } = openVault();
const dispatcher = new Agent({ connect: { ca: authority.cert } });
const kinds = ['basicHttp', 'wsHttp'];
const user = (name) => ({ user: name, password: passwords[name] });
const folder = mkdtempSync(join(tmpdir(), 'samewire-plan-'));
let client;

/** One service at `path`, with basicHttp and wsHttp below it. */
function secured(path, clientCredential, authentication, security = 'transport') {
  const endpoints = kinds.map((kind) => ({
    address: kind,
    binding: { kind, security, clientCredential, secureConversation: false },
  }));
  return wcf(path, service, { authentication, endpoints, logger });
}

/** Keeps the requests that reach an endpoint, as the client sent them. */
function tapped(endpoint, requests) {
  const tap = (request, response, next) => {
    if (!request.url.startsWith(`${endpoint.path}/`)) return next();
    void request.toArray().then((chunks) => {
      request.body = Buffer.concat(chunks);
      requests.push({ url: request.url, headers: request.headers, body: request.body });
      endpoint(request, response, next);
    });
  };
  return Object.assign(tap, endpoint);
}

function run(scenarios, env?) {
  const list = Object.entries(scenarios).map(([name, each]) => ({ name, ...each }));
  const file = join(folder, 'plan.json');
  writeFileSync(file, JSON.stringify({ server: server.cert, scenarios: list }));
  return client.runWith(env, file);
}

async function resend(origin, { url, headers, body }) {
  const kept = Object.entries(headers).filter(([name]) => /type|action|authoriz/.test(name));
  const response = await fetch(origin + url, { method: 'POST', headers: kept, body, dispatcher });
  return `${response.status} ${await response.text()}`;
}

(present ? describe : describe.skip)("Microsoft's WCF client", () => {
  const requests = [];
  let host;

  beforeAll(async () => {
    client = await buildWcfClient('secure-client');
    const users = await vaultUsers();
    const inMessage = 'transportWithMessageCredential';
    const token = (options) => usernameToken({ users, ...options });
    host = await startHost({
      port: 0,
      tls: { ...server, clientCertificates: true },
      endpoints: [
        secured('/Basic', 'basic', basic({ users })),
        secured('/Certificate', 'certificate', clientCertificate({ issuers: authority.cert })),
        // On a busy machine, twins may arrive further apart than the default allows.
        secured('/Many', 'userName', token({ duplicateWindowMs: 120_000 }), inMessage),
        tapped(secured('/UserName', 'userName', token(), inMessage), requests),
      ],
    });
  });
  afterAll(async () => {
    await dispatcher.close();
    await host?.close();
    await client?.remove();
    rmSync(folder, { recursive: true });
  });
  beforeEach(() => void ran.splice(0));
  afterEach(() => jest.restoreAllMocks());

  describe.each(kinds)('on %s', (binding) => {
    const at = (credential, more, path = credential) => ({
      url: `${host.origin}/${path}/${binding}`,
      binding,
      credential,
      ...more,
    });

    test('signs in by Basic, certificate and UsernameToken', async () => {
      requests.length = 0;
      expect(
        await run({
          basic: at('Basic', user('alice')),
          certificate: at('Certificate', callers.alice),
          token: at('UserName', user('alice')),
          role: at('UserName', { ...user('alice'), call: 'Open' }),
          fault: at('UserName', { ...user('alice'), call: 'Fail' }),
          oneWay: at('UserName', { ...user('alice'), call: 'Alarm' }),
          atOnce: at('UserName', { ...user('bob'), call: 'Many' }, 'Many'),
        }),
      ).toEqual({
        basic: 'alice by basic',
        certificate: 'alice by certificate',
        token: 'alice by usernameToken',
        role: 'opened',
        fault: 'FaultException: It is stuck.',
        oneWay: 'sent',
        atOnce: 'bob by usernameToken',
      });
    });

    test('has its UsernameToken message refused when replayed, and when expired', async () => {
      const now = Date.now();
      // A wsHttp message has an id, so even its first copy is refused.
      jest.spyOn(Date, 'now').mockReturnValue(binding === 'wsHttp' ? now : now + 2000);
      expect(await resend(host.origin, requests[0])).toMatch(/^500.*received before/);
      jest.spyOn(Date, 'now').mockReturnValue(now + 600_000);
      expect(await resend(host.origin, requests[0])).toMatch(/^500.*has expired/);
      expect(ran).toEqual([]);
    });

    test('is refused, before the handler runs, with absent, wrong or expired credentials', async () => {
      const wrong = { user: 'alice', password: 'guess' };
      const unauthorized = expect.stringMatching(
        /^MessageSecurityException.*unauthorized.*Basic realm/,
      );
      const forbidden = expect.stringMatching(/^MessageSecurityException.*forbidden/);
      const denied = 'SecurityAccessDeniedException: Access is denied.';
      expect(
        await run({
          noPassword: at('None', {}, 'Basic'),
          wrongPassword: at('Basic', wrong),
          noRole: at('Basic', { ...user('bob'), call: 'Open' }),
          noRoleOneWay: at('Basic', { ...user('bob'), call: 'Alarm' }),
          noCertificate: at('None', {}, 'Certificate'),
          forgedCertificate: at('Certificate', callers.forged),
          expiredCertificate: at('Certificate', callers.expired),
          noToken: at('None', {}, 'UserName'),
          wrongToken: at('UserName', wrong),
          noRoleInToken: at('UserName', { ...user('bob'), call: 'Open' }),
        }),
      ).toEqual({
        noPassword: unauthorized,
        wrongPassword: unauthorized,
        noRole: denied,
        noRoleOneWay: forbidden,
        noCertificate: forbidden,
        forgedCertificate: forbidden,
        expiredCertificate: forbidden,
        noToken: expect.stringContaining('exactly one Security header'),
        wrongToken: expect.stringMatching(/^MessageSecurityException.*\[FailedAuthentication/),
        noRoleInToken: denied,
      });
      expect(ran).toEqual([]);
    });
  });

  test('is told that secure conversation is not supported', async () => {
    const url = `${host.origin}/UserName/wsHttp`;
    const scenario = { url, binding: 'wsHttpWithConversation', credential: 'UserName' };
    const { result } = await run({ result: { ...scenario, ...user('alice') } });
    expect(result).toContain('does not support secure conversation');
  });

  (hasKdc() ? describe : describe.skip)('with Kerberos', () => {
    const secrets = { alice: 'first secret', brief: 'second secret' };
    const principal = (name) => ({ user: `${name}@${realmName}`, password: secrets[name] });
    const [sent, withheld] = [[], []];
    let realm, plain, tls, setenv, results;

    beforeAll(async () => {
      realm = await startRealm(secrets);
      realm.administer('modprinc -maxlife "8 seconds" brief');
      // Jest's process.env is a copy, which the Kerberos library does not see.
      setenv = require('koffi')
        .load('libc.so.6')
        .func('int setenv(const char *, const char *, int)');
      setenv('KRB5_CONFIG', realm.env.KRB5_CONFIG, 1);
      const keyed = (name) =>
        negotiate({ keytab: realm.at(`${name}.keytab`), replayFile: realm.at('replays') });
      const own = keyed('127.0.0.1');
      const mode = 'transportCredentialOnly';
      // This one takes a token and does not use it, so that it can be sent later for the first time.
      const keeper = {
        kind: 'negotiate',
        verify: (token) => (withheld.push(token), own.verify(Buffer.of(0))),
      };
      plain = await startHost({
        port: 0,
        endpoints: [
          tapped(secured('/Windows', 'windows', own, mode), sent),
          secured('/Other', 'windows', keyed('other'), mode),
          secured('/Keeper', 'windows', keeper, mode),
        ],
      });
      tls = await startHost({
        port: 0,
        tls: server,
        endpoints: [secured('/Windows', 'windows', own)],
      });
      const at = ({ origin }, path, who, binding = 'basicHttp') => ({
        url: `${origin}/${path}/${binding}`,
        binding,
        credential: 'Windows',
        ...who,
      });
      ran.length = 0;
      const refused = await run(
        {
          absent: at(plain, 'Windows', { credential: 'None' }),
          wrongPassword: at(plain, 'Windows', { ...principal('alice'), password: 'guess' }),
          otherService: at(plain, 'Other', principal('alice')),
          kept: at(plain, 'Keeper', principal('brief')),
        },
        realm.env,
      );
      const [ranWhenRefused, keptAt] = [ran.length, Date.now()];
      const accepted = await run(
        {
          plain: at(plain, 'Windows', principal('alice')),
          basicHttp: at(tls, 'Windows', principal('alice')),
          wsHttp: at(tls, 'Windows', principal('alice'), 'wsHttp'),
        },
        realm.env,
      );
      results = { refused, ranWhenRefused, keptAt, accepted };
    });
    afterAll(async () => {
      await Promise.all([plain?.close(), tls?.close()]);
      await realm?.close();
    });

    const signed = () => sent.findLast(({ headers }) => headers.authorization);
    const withToken = (token) => {
      const authorization = `Negotiate ${Buffer.from(token).toString('base64')}`;
      return resend(plain.origin, { ...signed(), headers: { ...signed().headers, authorization } });
    };

    test('signs in over HTTP on loopback, and over TLS on both bindings', () => {
      const who = `alice@${realmName} by negotiate`;
      expect(results.accepted).toEqual({ plain: who, basicHttp: who, wsHttp: who });
    });

    test("is refused with no ticket, a wrong password or another service's ticket", () => {
      const unauthorized = expect.stringMatching(
        /^MessageSecurityException.*unauthorized.*Negotiate/,
      );
      expect(results.refused).toMatchObject({
        absent: unauthorized,
        wrongPassword: unauthorized,
        otherService: unauthorized,
      });
      expect(results.ranWhenRefused).toBe(0);
    });

    test('has a replayed token refused', async () => {
      const warn = jest.spyOn(logger, 'warn');
      expect(await resend(plain.origin, signed())).toMatch(/^401/);
      expect(String(warn.mock.lastCall)).toMatch(/replay/i);
      expect(ran).toEqual([]);
    });

    test('has an expired ticket refused', async () => {
      // The library reads the system's clock, so the ticket's life must really pass.
      await setTimeout(Math.max(0, results.keptAt + 10_500 - Date.now()));
      setenv('KRB5_CONFIG', realm.at('strict.conf'), 1);
      expect(await withToken(withheld[0])).toMatch(/^401/);
      expect(logged.at(-1)).toMatch('Ticket expired');
      expect(ran).toEqual([]);
    });

    test('an NTLM token is refused by name', async () => {
      expect(await withToken('NTLMSSP\0\x01\0\0\0')).toMatch(/^401.*only Kerberos/);
    });

    test('a keytab that is missing stops start-up', () => {
      expect(() => negotiate({ keytab: realm.at('none') })).toThrow(/keytab .*none cannot be used/);
    });
  });
});
