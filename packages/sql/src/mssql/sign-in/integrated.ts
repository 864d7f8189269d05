import { lookup, lookupService } from 'node:dns/promises';
import { isIP } from 'node:net';
import { type Initiator, openInitiator } from '@samewire/security';
import { messageOf } from '../../errors.js';
import type { SqlServerSettings } from '../connection-string.js';
import type { Credential, Target } from './credential.js';

/** `Integrated Security`: Negotiate, as the process's account or as the domain account in User ID. */
export function integratedCredential(settings: SqlServerSettings): Credential {
  // SqlClient ignores User ID here, so old strings often have a SQL login left in it.
  const explicit = /[\\@]/.test(settings.user) && settings.password() !== '';
  return {
    needsTls: false,
    begin(target) {
      let initiator: Initiator | undefined;
      let spn = '';
      let ended = false;
      const failed = (error: unknown): never => {
        const who = explicit ? settings.user : "the process's account";
        const advice =
          explicit || process.platform === 'win32'
            ? ''
            : ' Run kinit, name a keytab in KRB5_CLIENT_KTNAME, or give User ID=user@REALM and its Password.';
        throw new Error(
          `Integrated Security could not sign in as ${who} to ${spn}: ` +
            `${messageOf(error).replace(/\.$/, '')}.${advice} ServerSPN sets another service name.`,
        );
      };
      return {
        async start(login) {
          spn = await serviceName(target, settings);
          if (ended) return;
          const account = explicit
            ? { name: settings.user, password: settings.password() }
            : undefined;
          initiator = openInitiator({ spn, account, channelBinding: bindingOf(target) });
          login.sspi = await initiator.step().catch(failed);
        },
        answer: async (kind, token) =>
          kind === 'sspi' ? initiator?.step(token).catch(failed) : undefined,
        end() {
          ended = true;
          initiator?.close();
        },
      };
    },
  };
}

async function serviceName({ server, port }: Target, settings: SqlServerSettings): Promise<string> {
  const isNamed = server === settings || server === settings.partner;
  const given = server === settings ? settings.serverSpn : settings.partnerSpn;
  if (isNamed && given) return given;
  let { host } = server;
  // SQL Server registers its full name. MIT's library looks that up itself, and SSPI does not.
  if (process.platform === 'win32' && (isIP(host) || !host.includes('.'))) {
    host = await lookup(host)
      .then(({ address }) => lookupService(address, port))
      .then(
        ({ hostname }) => hostname,
        () => server.host,
      );
  }
  return `MSSQLSvc/${host}:${port}`;
}

/** RFC 5929. TLS 1.3 has no such value. */
function bindingOf({ tls }: Target): Buffer | undefined {
  const finished = tls?.getProtocol() === 'TLSv1.3' ? undefined : tls?.getFinished();
  return finished && Buffer.concat([Buffer.from('tls-unique:'), finished]);
}
