import { X509Certificate } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@samewire/client';
import { startHost } from '@samewire/host';
import { wcf } from '@samewire/wcf';
import { callCommand } from '../../cli/src/commands/call/call.js';
import { serveCommand } from '../../cli/src/commands/serve/serve.js';
import { readHostSettings } from '../../host/src/host-settings.js';
import { issueAll, pfxOf } from '../test/certificates.js';
import { openVault, passwords, Vault, vaultUsers } from '../test/vault.js';
import { basic, clientCertificate, clientTls, serverTls } from './index.js';

const { authority, server, alice, expired, forged } = issueAll();
const { service, ran, logger } = openVault();
const folder = mkdtempSync(join(tmpdir(), 'samewire-tls-'));
const ca = authority.cert;
let host;

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

beforeAll(async () => {
  const env = {
    TLS_PFX: write('server.pfx', pfxOf(server, 'open sesame')),
    TLS_PASSPHRASE: 'open sesame',
    TLS_CLIENT_CERTIFICATES: 'true',
  };
  const thumbprints = [new X509Certificate(forged.cert).fingerprint.toLowerCase()];
  const at = (path, authentication) => wcf(path, service, { authentication, logger });
  host = await startHost({
    ...readHostSettings(env, { variable: 'PORT', usual: 0 }),
    endpoints: [
      at('/Issued.svc', clientCertificate({ issuers: ca })),
      at('/Pinned.svc', clientCertificate({ thumbprints })),
      at('/Basic.svc', basic({ users: await vaultUsers() })),
    ],
  });
});
afterAll(async () => {
  await host.close();
  rmSync(folder, { recursive: true });
});
beforeEach(() => void ran.splice(0));

const who = (path, own) => connect(Vault, host.origin + path, { tls: { ca, ...own } }).WhoAmI();

test('a certificate, in PEM or in a PFX, gives its common name', async () => {
  expect(await who('/Issued.svc', alice)).toBe('alice by certificate');
  const pfx = { pfx: pfxOf(alice, 'x'), passphrase: 'x' };
  expect(await who('/Issued.svc', pfx)).toBe('alice by certificate');
  expect(await who('/Pinned.svc', forged)).toBe('alice by certificate');
});

test.each([
  ['no certificate', '/Issued.svc', {}],
  ['an expired one', '/Issued.svc', expired],
  ["one whose issuer only has the authority's name", '/Issued.svc', forged],
  ["a server's", '/Issued.svc', server],
  ['one that is not pinned', '/Pinned.svc', alice],
])('%s is refused before the handler runs', async (_, path, own) => {
  await expect(who(path, own)).rejects.toMatchObject({ status: 403 });
  expect(ran).toEqual([]);
});

test('files as Windows saves them are read, and a wrong one is explained', () => {
  const cert = write('utf16.pem', Buffer.from(`\ufeff${server.cert}`, 'utf16le'));
  expect(serverTls({ cert, key: write('bom.pem', `\ufeff${server.key}`) }).cert).toBeDefined();
  expect(() => serverTls({ cert, key: authority.key })).toThrow("not this certificate's");
  expect(() => serverTls({ pfx: pfxOf(server, 'a'), passphrase: 'b' })).toThrow('passphrase is');
  expect(() => serverTls({ cert: 'missing.pem' })).toThrow('missing.pem cannot be read (ENOENT)');
  expect(() => serverTls({})).toThrow('give cert and key, or pfx');
  const bare = server.key.replace(/-----.*-----/g, '');
  expect(() => clientTls({ cert, key: bare })).toThrow('tls.key: the file cannot be read');
  expect(() => readHostSettings({ TLS_KEY: 'k' }, { variable: 'P', usual: 0 })).toThrow('TLS_CERT');
});

test('samewire call takes its secrets from files, for the WSDL too', async () => {
  const printed = [];
  const terminal = { print: (line) => printed.push(line), warn() {} };
  const call = (path, ...flags) =>
    callCommand(terminal).parseAsync(
      [`${host.origin}${path}?wsdl`, 'WhoAmI', '--ca', write('ca.pem', ca), ...flags],
      { from: 'user' },
    );
  const file = write('password', `${passwords.alice}\r\n`);
  await call('/Basic.svc', '--user', 'alice', '--password-file', file);
  await call('/Issued.svc', '--cert', write('alice.pem', alice.cert + alice.key));
  expect(printed).toEqual(['"alice by basic"', '"alice by certificate"']);
  await expect(call('/Basic.svc', '--user', 'alice')).rejects.toThrow('needs SAMEWIRE_PASSWORD');
});

test('samewire serve takes TLS, authentication and roles', async () => {
  const config = write(
    'samewire.config.ts',
    `import { basic, contract, operation, t } from 'samewire';
    const users = (name, password) => password === 'secret' && { name, roles: [name] };
    const Vault = contract('IVault', { namespace: 'urn:example:vault' }, {
      WhoAmI: operation({ output: t.string }),
    });
    export default { services: [{
      contract: Vault,
      handlers: { WhoAmI: (_, { identity }) => identity.name },
      roles: { '*': ['ada'] },
      endpoints: [{ kind: 'wcf', path: '/Vault.svc', authentication: basic({ users }) }],
    }] };`,
  );
  let stop, listening;
  const address = new Promise((resolve) => (listening = resolve));
  const terminal = {
    print: (line) => /^ +https/.test(line) && listening(line.trim()),
    warn() {},
    outliveStrayErrors() {},
    stopRequested: () => new Promise((resolve) => (stop = resolve)),
  };
  const serve = (...flags) =>
    serveCommand(terminal).parseAsync([config, '--port', '0', ...flags], { from: 'user' });
  await expect(serve('--rest', '/api')).rejects.toThrow('without the authentication');
  const served = serve('--tls-cert', write('server.pem', server.cert + server.key));
  const url = await Promise.race([address, served]);
  const call = (username) =>
    connect(Vault, url, { tls: { ca }, credentials: { username, password: 'secret' } }).WhoAmI();
  try {
    expect(await call('ada')).toBe('ada');
    await expect(call('bob')).rejects.toThrow('Access is denied.');
  } finally {
    stop();
    await served;
  }
});
