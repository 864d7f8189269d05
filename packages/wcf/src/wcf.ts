import {
  checkService,
  CookieSessions,
  type Endpoint,
  type Exchange,
  guardsOf,
  pathMatcher,
  targetOf,
  widestLimits,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { channelShapeOf, messageVersionOf, WcfCodecs } from '@samewire/soap';
import { channelRoutes } from './channels/channel-routes.js';
import { viaKey } from './channels/wcf-session.js';
import { metadataSecurity } from './endpoint-security.js';
import { HttpListener } from './http/http-listener.js';
import { Rejection } from './http/open-request.js';
import { wcfRouting } from './http/routing.js';
import { handlePost, reject } from './http/serve-post.js';
import { handleStreamedPost } from './http/streamed-post.js';
import { Listener } from './listener.js';
import { keyOf, listenersOf } from './listeners.js';
import { AddressBook } from './metadata/addresses.js';
import { Description } from './metadata/description.js';
import { answerGet } from './metadata/http-get.js';
import { metadataExchange } from './metadata/metadata-exchange.js';
import { settingsOf, type WcfOptions } from './options.js';
import { planService } from './service-plan.js';

const mexBindings = { http: 'wsHttp', tcp: 'netTcp', pipe: 'netNamedPipe' } as const;

/**
 * Serves one or more contracts at `path` as IIS serves a `.svc` file. A path below it that none of
 * its endpoints has goes to `next`, so that other middleware can be mounted there.
 *
 * @example
 * ```ts
 * const endpoint = wcf('/Shop.svc', shop, {
 *   endpoints: [{ binding: 'basicHttp' }, { address: 'ws', binding: 'wsHttp' }],
 * });
 * ```
 */
export function wcf(
  path: string,
  given: Service | readonly Service[],
  options: WcfOptions = {},
): Endpoint {
  const services = [given].flat();
  for (const service of services.length > 0 ? services : [undefined]) checkService(path, service);
  const match = pathMatcher(path);
  const settings = settingsOf(path, options);
  const plan = planService(path, services, settings);
  const codecs = new WcfCodecs(plan.scopes);
  const stem = settings.servicePath;
  const description = new Description(plan, stem);
  const book = new AddressBook(stem, settings.publicUrl);
  const addressOf = (exchange: Exchange) => book.overHttp(exchange.base);
  const mex = metadataExchange(({ http, channel }) =>
    description.metadata(
      channel ? book.overChannel(channel.items.get(viaKey) as URL) : addressOf(http as Exchange),
    ),
  );
  const { listeners, channels: onChannels } = listenersOf(plan.name, stem, settings, [
    ...plan.endpoints.map((each) => ({ ...each, served: { ...each, codecs } })),
    ...plan.mexEndpoints.map((each) => ({
      ...each,
      binding: mexBindings[each.transport],
      served: mex,
    })),
  ]);

  function handle(http: HttpListener, address: string, exchange: Exchange): void {
    const { streams, shape } = http.listener;
    const { method } = exchange;
    const listens = listeners.has(address);
    if (method === 'POST' && listens) {
      if (streams.request || shape.encoding === 'mtom') handleStreamedPost(http, exchange);
      else http.receive(exchange, (body) => handlePost(http, exchange, body));
    } else if (method !== 'GET' && method !== 'HEAD') {
      const allowed = [address === '' && 'GET, HEAD', listens && 'POST'].filter(Boolean);
      exchange.send({ status: 405, headers: ['Allow', allowed.join(', ')] });
    } else if (address === '') {
      const published = settings.metadata ? description : undefined;
      exchange.send(answerGet(plan, published, exchange.query, addressOf(exchange)));
    } else {
      const reason = `${stem + address} takes only POST. The description is at ${path}?wsdl.`;
      reject(http, exchange, new Rejection(400, reason));
    }
  }

  // The service's own address has its page even when no endpoint listens there.
  const homeSettings = { ...settings, ...metadataSecurity(undefined, settings) };
  const shape = channelShapeOf('basicHttp', services[0]!.contract);
  const place = { path, shape, version: messageVersionOf('basicHttp') };
  const home = listeners.get('') ?? new Listener(plan.name, place, homeSettings);
  const sessions = new CookieSessions(settings.sessions, services);
  const byAddress = new Map<string, Endpoint>();
  for (const [address, listener] of new Map([['', home], ...listeners])) {
    const http = new HttpListener(listener);
    http.sessions = sessions;
    const each = (exchange: Exchange) =>
      http.admit(exchange, () => handle(http, address, exchange));
    byAddress.set(address, http.endpoint(stem + address || '/', each));
  }
  const takesPathsBelow = /prefix|any/.test(settings.addressFilterMode ?? '');
  /** The address that serves what follows the service's path: the longest that fits. */
  function addressAt(rest: string): string {
    let key = keyOf(rest);
    if (!takesPathsBelow) return key;
    while (key !== '' && !listeners.has(key)) key = key.slice(0, Math.max(0, key.lastIndexOf('/')));
    return listeners.has(key) ? key : keyOf(rest);
  }
  const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
    const rest = match(targetOf(request));
    const endpoint = rest === undefined ? undefined : byAddress.get(addressAt(rest));
    if (endpoint) endpoint(request, response, next);
    else next();
  };
  const routing = {
    sessions,
    ...wcfRouting(path, services, (rest) =>
      keyOf(rest) === '' ? home : listeners.get(addressAt(rest)),
    ),
    ...guardsOf(plan.endpoints.map(({ security }) => security)),
  };
  const limits = widestLimits([...byAddress.values()]);
  const channels: Endpoint['channels'] = {
    ...channelRoutes(onChannels),
    listening: (ports) => (book.ports = ports),
  };
  return Object.assign(middleware, { path, limits, routing, channels });
}
