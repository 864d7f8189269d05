import { RouteTable, splitPath } from '@samewire/codecs';
import {
  type Answer,
  checkService,
  type Endpoint,
  type Exchange,
  isPreflight,
  isProxyName,
  proxyScript,
  type Route,
  spelledOut,
  targetOf,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { type Address, addressReader, publicAddress } from '../address.js';
import { WebFormats, webRoutes } from '@samewire/soap';
import { WebHttpDispatcher } from './call-route.js';
import { notAllowed, notFound, redirect } from './error-pages.js';
import { webHttpHelp } from './help.js';
import { settingsOf, type WebHttpOptions } from './options.js';
import { describeProxy } from './proxy-script.js';

/**
 * Serves a service below `path` as WCF serves an endpoint with `webHttpBinding`.
 *
 * @example
 * ```ts
 * const web = webHttp('/Shop.svc/web', shop, { defaultOutgoingResponseFormat: 'json' });
 * ```
 */
export function webHttp(path: string, service: Service, options: WebHttpOptions = {}): Endpoint {
  checkService(path, service);
  const settings = settingsOf(path, options);
  const formats = new WebFormats(service.contract, settings);
  const routes = webRoutes(formats, settings);
  const table = new RouteTable(routes);
  const dispatcher = new WebHttpDispatcher(service, settings);
  const addressOf = addressReader(path);
  const hasHelp =
    settings.helpEnabled ?? table.methodsAt(splitPath('help'), new Map()).length === 0;
  let help: Answer | undefined;

  function unmatched(exchange: Exchange, address: Address, methods: string[]): Answer {
    const { relative, path: asked, query } = address;
    const slashed = { ...asked, trailingSlash: true };
    if (!endsInSlash(exchange) && table.methodsAt(slashed, query).length > 0) {
      const base = publicAddress(exchange, path, settings.publicUrl);
      const search = exchange.query && `?${exchange.query}`;
      return redirect(`${base}${relative && `/${relative}`}/${search}`);
    }
    return methods.length > 0 ? notAllowed(methods) : notFound();
  }

  function proxy(exchange: Exchange): Answer {
    const address = publicAddress(exchange, path, settings.publicUrl);
    const callback = settings.crossDomainScriptAccessEnabled
      ? settings.callbackParameter
      : undefined;
    // A page of another origin needs the whole address.
    const own = callback ? address : address.replace(/^https?:\/\/[^/]*/i, '');
    return proxyScript({ ...describeProxy(formats, routes), path: own, callback });
  }

  function route(exchange: Exchange): Route {
    const address = addressOf(exchange);
    const { relative, query } = address;
    if (hasHelp && relative.toLowerCase() === 'help') {
      if (exchange.method === 'GET')
        return { page: () => (help ??= webHttpHelp(service.contract, routes)) };
      return { page: () => notAllowed(['GET']), isPublic: true, methods: () => [] };
    }
    // Templates are relative to the endpoint's address with a slash after it.
    const below = relative !== '' || endsInSlash(exchange);
    const own = () => (below ? table.methodsAt(address.path, query) : []);
    const match = below ? table.match(exchange.method, address.path, query) : undefined;
    if (!match && settings.enableWebScript && exchange.method === 'GET' && isProxyName(relative)) {
      return { page: () => proxy(exchange) };
    }
    const found = match
      ? dispatcher.callRoute(exchange, { route: match.entry, values: match.values, query })
      : { page: () => unmatched(exchange, address, own()), isPublic: true };
    const intent = isPreflight(exchange) ? 'none' : undefined;
    return Object.assign(found, { intent, methods: () => spelledOut(own()) } as const);
  }

  const fault = (message: string, status: number) => dispatcher.error(message, status);
  return dispatcher.serve(path, { services: [service], route, fault });
}

function endsInSlash({ request }: Exchange): boolean {
  return targetOf(request).split('?', 1)[0]!.endsWith('/');
}
