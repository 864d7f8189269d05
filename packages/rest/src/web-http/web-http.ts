import { RouteTable, splitPath } from '@samewire/codecs';
import {
  type Answer,
  Cors,
  type Endpoint,
  type Exchange,
  type Inspection,
  guardsOf,
  inspectorAt,
  isPreflight,
  spelledOut,
  targetOf,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { type Address, addressReader, checkService, publicAddress } from '../address.js';
import { notAllowed, notFound, redirect, requestError, scriptError } from './error-pages.js';
import { Formats } from './formats.js';
import { webHttpHelp } from './help.js';
import { settingsOf, type WebHttpOptions } from './options.js';
import { webRoutes } from './routes.js';
import { Site } from './site.js';

/** Serves a service below `path` as WCF serves an endpoint with `webHttpBinding`. */
export function webHttp(path: string, service: Service, options: WebHttpOptions = {}): Endpoint {
  checkService(path, service);
  const settings = settingsOf(path, options);
  const routes = webRoutes(new Formats(service.contract, settings), settings);
  const table = new RouteTable(routes);
  const site = new Site(service, settings);
  const cors = settings.cors && new Cors(settings.cors, []);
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

  function inspect(exchange: Exchange): Inspection {
    const { relative, path: asked, query } = addressOf(exchange);
    const isHelp = hasHelp && relative.toLowerCase() === 'help';
    const isCall = !isHelp && !isPreflight(exchange) && (relative !== '' || endsInSlash(exchange));
    const operation = isCall ? table.match(exchange.method, asked, query)?.entry.key : undefined;
    return {
      limits: settings.limits,
      intent: () => (operation === undefined ? undefined : { service, operation }),
      fault(message, status) {
        cors?.mark(exchange);
        return settings.enableWebScript ? scriptError(message) : requestError(message, status);
      },
    };
  }

  const endpoint = site.endpoint(path, (exchange) => {
    const { method, headers } = exchange;
    const address = addressOf(exchange);
    const { relative, query } = address;
    cors?.mark(exchange);
    if (hasHelp && relative.toLowerCase() === 'help') {
      if (method !== 'GET') return exchange.send(notAllowed(['GET']));
      const page = () => exchange.send((help ??= webHttpHelp(service.contract, routes)));
      return site.admit(exchange, page);
    }
    // Templates are relative to the endpoint's address with a slash after it.
    const below = relative !== '' || endsInSlash(exchange);
    const methods = () => (below ? table.methodsAt(address.path, query) : []);
    if (cors && isPreflight(exchange) && methods().length > 0) {
      return cors.preflight(exchange, spelledOut(methods()));
    }
    const match = below ? table.match(method, address.path, query) : undefined;
    if (!match) return exchange.send(unmatched(exchange, address, methods()));
    site.admit(exchange, () => {
      if (site.forbids(exchange, service, match.entry.key)) return;
      const { entry: route, values } = match;
      if (route.streams?.request !== undefined) {
        return site.run(exchange, { route, values, query, body: Buffer.alloc(0) });
      }
      site.receive(exchange, (body) => {
        if (body.length > 0 && !headers['content-type']) return exchange.send({ status: 415 });
        site.run(exchange, { route, values, query, body });
      });
    });
  });
  const routing = {
    services: [service],
    ...guardsOf([settings]),
    inspect: inspectorAt(path, inspect),
  };
  return Object.assign(endpoint, { routing });
}

function endsInSlash({ request }: Exchange): boolean {
  return targetOf(request).split('?', 1)[0]!.endsWith('/');
}
