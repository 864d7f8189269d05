import { startHost } from '@samewire/host';
import type { Logger, Service } from '@samewire/runtime';
import {
  basic,
  clientCertificate,
  type PasswordValidator,
  type TlsOptions,
  usernameToken,
} from '@samewire/security';
import { wcf, type WcfEndpointOptions } from '@samewire/wcf';
import { openAuction } from './channel-services.js';

interface Parts {
  readonly service: Service;
  readonly users: PasswordValidator;
  readonly issuers: string;
  readonly httpsTls: TlsOptions;
  readonly tcpTls: TlsOptions;
  readonly logger: Logger;
}

/** Serves what `Guarded.cs` calls: each credential on each transport that can carry it. */
export function startGuardedHost({ service, users, issuers, httpsTls, tcpTls, logger }: Parts) {
  const authentication = {
    none: undefined,
    basic: basic({ users }),
    certificate: clientCertificate({ issuers }),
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
  return startHost({
    port: 0,
    tls: { ...httpsTls, clientCertificates: true },
    tcp: { port: 0, tls: tcpTls },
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
}
