import { basicAuthorization, type ConnectOptions, isPrivateUrl } from '@samewire/client';
import { clientTls } from '@samewire/security';
import type { ImportOptions } from '@samewire/wsdl';

/** Fetches a WSDL with the call's certificates, and its credentials if the WSDL's origin asks. */
export function descriptionFetcher(
  source: string,
  { credentials, tls }: Pick<ConnectOptions, 'credentials' | 'tls'>,
): ImportOptions['fetch'] {
  if (!credentials && !tls) return undefined;
  return async (url, init) => {
    const undici = await import('undici');
    const dispatcher = new undici.Agent({ connect: tls && clientTls(tls), pipelining: 0 });
    const get = (headers = {}) => undici.fetch(url, { ...init, dispatcher, headers });
    let response = await get();
    const mayProve = url.origin === new URL(source).origin && isPrivateUrl(url);
    if (response.status === 401 && credentials && mayProve) {
      await response.body?.cancel();
      const authorization =
        'password' in credentials
          ? basicAuthorization(credentials)
          : `Bearer ${credentials.bearer}`;
      response = await get({ authorization });
    }
    return response as Response;
  };
}
