import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const realmName = 'SAMEWIRE.TEST';

export function hasKdc(): boolean {
  return ['krb5kdc', 'kdb5_util', 'kadmin.local'].every((name) => existsSync(`/usr/sbin/${name}`));
}

/** MIT's KDC on loopback, with all its files in a temporary folder. Nothing asks DNS. */
export async function startRealm(passwords: Readonly<Record<string, string>>) {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-realm-'));
  const at = (name: string) => join(folder, name);
  const address = `127.0.0.1:${await freePort()}`;
  const settings = (more: string) => `
[libdefaults]
  default_realm = ${realmName}
  dns_lookup_kdc = false
  dns_lookup_realm = false
  dns_uri_lookup = false
  dns_canonicalize_hostname = false
  rdns = false
  qualify_shortname = ""
  udp_preference_limit = 1
  default_ccache_name = FILE:${at('ccache')}
  ${more}
[realms]
  ${realmName} = {
    kdc = ${address}
    primary_kdc = ${address}
    kdc_listen = ${address}
    kdc_tcp_listen = ${address}
    database_name = ${at('principals')}
    key_stash_file = ${at('stash')}
  }
[logging]
  kdc = STDERR
`;
  writeFileSync(at('krb5.conf'), settings(''));
  writeFileSync(at('strict.conf'), settings('clockskew = 1'));
  const env = { KRB5_CONFIG: at('krb5.conf'), KRB5_KDC_PROFILE: at('krb5.conf') };
  const run = (name: string, args: string[], input = '') =>
    execFileSync(`/usr/sbin/${name}`, args, { env, input, stdio: 'pipe' });
  run('kdb5_util', ['create', '-s', '-P', 'for this run alone']);
  const requests = [
    ...Object.entries(passwords).map(([name, secret]) => `addprinc -pw "${secret}" ${name}`),
    ...['127.0.0.1', 'other'].flatMap((host) => [
      `addprinc -randkey HTTP/${host}`,
      `ktadd -k ${at(`${host}.keytab`)} HTTP/${host}`,
    ]),
  ];
  const administer = (...lines: string[]) => void run('kadmin.local', [], `${lines.join('\n')}\n`);
  administer(...requests);

  const kdc = spawn('/usr/sbin/krb5kdc', ['-n'], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(kdc, 'exit');
  await new Promise<void>((resolve, reject) => {
    let said = '';
    kdc.stderr.on('data', (chunk) => /commencing operation/.test((said += chunk)) && resolve());
    void exited.then(() => reject(new Error(`The KDC did not start. ${said}`)));
  });
  return {
    at,
    env,
    administer,
    async close() {
      kdc.kill();
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}

/** The KDC cannot pick a port of its own. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
