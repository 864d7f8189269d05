import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect, type ConnectionOptions } from 'node:tls';
import { ChannelError } from '../message-channel.js';
import type { StreamUpgrade } from './connection.js';
import { upgrades } from './records.js';

/** The client's side of the security mode Transport. The certificate must have the name `host`. */
export function offerTls(host: string, options: ConnectionOptions | undefined): StreamUpgrade {
  return {
    protocol: upgrades.tls,
    async perform(socket) {
      const secure = connect({
        ...options,
        socket,
        host,
        ...(!isIP(host) && { servername: host }),
      });
      try {
        await once(secure, 'secureConnect');
      } catch (cause) {
        throw new ChannelError(`TLS failed: ${(cause as Error).message}.`, { cause });
      }
      return secure;
    },
  };
}
