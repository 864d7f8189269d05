import { startHost } from '@samewire/http';
import { basic, clientCertificate, usernameToken } from '@samewire/security';
import { wcf, type WcfEndpointOptions } from '@samewire/wcf';
import { issueAll, pfxOf } from '../../../../packages/security/test/certificates.js';
import { openVault, vaultUsers } from '../../../../packages/security/test/vault.js';
import { openAuction } from './channel-services.js';

/** Serves what `Guarded.cs` calls. HTTPS has the certificate in PEM, and net.tcp in a PFX. */
export async function startGuardedHost() {
  const certificates = issueAll();
  const { service, ran, logger, logged } = openVault();
  const users = await vaultUsers();
  const authentication = {
    none: undefined,
    basic: basic({ users }),
    certificate: clientCertificate({ issuers: certificates.authority.cert }),
    userName: usernameToken({ users }),
  };
  const at = (clientCredential: keyof typeof authentication, streamed: boolean) => {
    const security =
      clientCredential === 'userName' ? 'transportWithMessageCredential' : 'transport';
    const shared = { security, clientCredential } as const;
    const tcp = { ...shared, kind: 'custom', transport: 'tcp', encoding: 'binary' } as const;
    const bindings: Record<string, WcfEndpointOptions['binding'] | false> = {
      ws: { ...shared, kind: 'netHttp', webSockets: 'always' },
      tcp: clientCredential !== 'basic' && tcp,
      streamed: clientCredential !== 'basic' && streamed && { ...tcp, transferMode: 'streamed' },
    };
    return Object.entries(bindings).flatMap(([name, binding]) => {
      const address = `${clientCredential}/${name}`;
      return binding
        ? [{ address, binding, authentication: authentication[clientCredential] }]
        : [];
    });
  };
  const all = ['none', 'basic', 'certificate', 'userName'] as const;
  const plain = { address: 'plain', binding: 'netTcp' } as const;
  const passphrase = 'for one run';
  const host = await startHost({
    port: 0,
    tls: { ...certificates.server, clientCertificates: true },
    tcp: { port: 0, tls: { pfx: pfxOf(certificates.server, passphrase), passphrase } },
    logger,
    endpoints: [
      wcf('/Vault', service, {
        logger,
        endpoints: [plain, ...all.flatMap((each) => at(each, true))],
      }),
      wcf('/Auction', openAuction('reentrant'), {
        logger,
        endpoints: all.flatMap((each) => at(each, false)),
      }),
    ],
  });
  return { host, certificates, ran, logged };
}
