import { ServerResponse } from 'node:http';
import { refuseUpgrade, type UpgradeRequest } from '@samewire/channels';
import { type Identity, logError } from '@samewire/runtime';
import { Admission, type Denial } from '../admission.js';
import { compileTrust } from '../request/caller-address.js';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import type { EndpointSettings } from '../options/endpoint-options.js';
import { Exchange } from '../exchange.js';

/** A WebSocket handshake that may be accepted. Its session belongs to this identity. */
export interface AdmittedUpgrade extends UpgradeRequest {
  readonly identity: Identity | undefined;
  /** The caller's, also behind a trusted proxy. */
  readonly remoteAddress: string | undefined;
}

/**
 * Judges handshakes as the endpoint judges its requests, and answers those that it refuses.
 * `origins` are the pages that may connect besides the host's own.
 */
export function upgradeAdmission(
  endpoint: Pick<Dispatcher<EndpointSettings>, 'settings' | 'log' | 'warn'>,
  origins: readonly string[] | '*' = [],
): (upgrade: UpgradeRequest, proceed: (admitted: AdmittedUpgrade) => void) => void {
  const { authentication, requireTls, trustProxy, publicUrl } = endpoint.settings;
  const admission = new Admission(authentication, requireTls);
  const trust = trustProxy === undefined ? undefined : compileTrust(trustProxy);
  const allowed = publicUrl && origins !== '*' ? [...origins, new URL(publicUrl).origin] : origins;

  return (upgrade, proceed) => {
    const { request, socket } = upgrade;
    // Node has taken its own listener off, and the caller may go while its password is checked.
    socket.on('error', () => socket.destroy());
    // The response is never sent. It gathers the headers that an authenticator adds.
    const exchange = new Exchange(request, new ServerResponse(request), trust);
    async function admit(): Promise<void> {
      const denial = foreignPage(exchange, allowed) ?? (await admission.judge(exchange));
      if (denial) {
        if (denial.detail) endpoint.warn(`Refused a WebSocket: ${denial.detail}`);
        return refuseUpgrade(socket, denial.status, byName(denial.headers));
      }
      const { identity, remoteAddress, response } = exchange;
      const responseHeaders = response.getHeaders() as UpgradeRequest['responseHeaders'];
      proceed({ ...upgrade, responseHeaders, identity, remoteAddress });
    }
    admit().catch((error: unknown) => {
      logError(endpoint.log, error, 'A WebSocket could not be admitted.', {});
      refuseUpgrade(socket, 500);
    });
  };
}

/** A browser lets any page open a WebSocket, and sends the user's credentials along. */
function foreignPage(exchange: Exchange, allowed: readonly string[] | '*'): Denial | undefined {
  const { origin } = exchange.headers;
  if (origin === undefined || allowed === '*' || allowed.includes(origin)) return undefined;
  const { base } = exchange;
  if (URL.canParse(base)) {
    // A proxy may have ended TLS without saying so.
    const own = [base, base.replace(/^http:/, 'https:')].map((each) => new URL(each).origin);
    if (own.includes(origin)) return undefined;
  }
  const detail = `It comes from a page of ${JSON.stringify(origin)}, which is another origin.`;
  return { status: 403, reason: 'This origin may not connect.', detail };
}

function byName(pairs: readonly string[] = []): Record<string, string[]> {
  const headers: Record<string, string[]> = {};
  for (let index = 0; index < pairs.length; index += 2) {
    (headers[pairs[index]!] ??= []).push(pairs[index + 1]!);
  }
  return headers;
}
