import { plainHeaderName, RouteTable, splitPath, type WirePath } from '@samewire/codecs';
import { ContractError } from '@samewire/core';
import {
  type Answer,
  checkService,
  type Endpoint,
  type Exchange,
  isPreflight,
  type Route,
  spelledOut,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { type Address, addressReader, publicAddress } from '../address.js';
import { jsonType, type Matched, RestDispatcher } from './call-route.js';
import { plainHelp } from './help.js';
import { openApiDocument } from './openapi.js';
import { type RestOptions, settingsOf } from './options.js';
import { noSniffing, problem } from './problems.js';
import { type OperationRoute, routeServices } from './routes.js';

/**
 * Serves services below `path` as plain JSON, with an OpenAPI document and a help page. An
 * operation is a POST to `path/Service/Operation`, unless its `web` settings give it a route. The
 * endpoint passes other requests on, so it can be mounted at `/`.
 *
 * @example
 * ```ts
 * const api = rest('/api', shop, { cors: { origins: ['https://app.example'] } });
 * ```
 */
export function rest(
  path: string,
  given: Service | readonly Service[],
  options: RestOptions = {},
): Endpoint {
  const all = [given].flat();
  for (const service of all.length > 0 ? all : [undefined!]) checkService(path, service);
  const settings = settingsOf(path, options);
  const services = routeServices(all, settings.prefixes);
  const routes = services.flatMap((each) => each.routes);
  const table = new RouteTable(routes);
  const title = settings.title ?? [...new Set(services.map(({ name }) => name))].join(', ');
  const dispatcher = new RestDispatcher(title, settings, routes.flatMap(responseHeadersOf));
  const addressOf = addressReader(path);
  // At the root, a service with no prefix must leave other addresses to other endpoints.
  const territories = services
    .filter(({ prefix }) => prefix !== '' || path !== '/')
    .map(({ prefix }) => splitPath(prefix).segments.map((each) => each.toLowerCase()));

  const documents = new Map<string, (exchange: Exchange) => Answer>();
  if (settings.documentation) {
    const about = { title, version: settings.version, description: settings.description };
    let help: Answer | undefined;
    let described: object | undefined;
    documents.set('help', () => (help ??= plainHelp(about, services)));
    documents.set('openapi.json', (exchange) => {
      const servers = [{ url: publicAddress(exchange, path, settings.publicUrl) }];
      described ??= openApiDocument(about, services, settings.authentication);
      const document = { ...described, servers };
      const body = JSON.stringify(document, undefined, 2);
      return { status: 200, contentType: jsonType, body, headers: noSniffing };
    });
    checkUnshadowed(routes, documents);
  }

  function find(method: string, { path, query }: Address): Matched | undefined {
    for (const each of spellings(path)) {
      const match =
        table.match(method, each, query) ??
        (method === 'HEAD' ? table.match('GET', each, query) : undefined);
      if (match) return { route: match.entry, values: match.values, query };
    }
    return undefined;
  }

  function methodsAt({ relative, path, query }: Address): string[] {
    const own = documents.has(relative.toLowerCase())
      ? ['GET']
      : spellings(path).flatMap((each) => table.methodsAt(each, query));
    return own.length > 0 ? spelledOut([...own, own.includes('GET') ? 'HEAD' : '', 'OPTIONS']) : [];
  }

  function unmatched(exchange: Exchange, address: Address, own: boolean): Route | undefined {
    const methods = methodsAt(address);
    if (methods.length === 0 && !territories.some((prefix) => owns(prefix, address))) return;
    const headers = ['Allow', methods.join(', ')];
    const page = () => {
      if (methods.length === 0) return problem(404, 'No operation has this address.');
      if (exchange.method === 'OPTIONS') return { status: 204, headers };
      return problem(405, `This address takes ${headers[1]}.`, { headers });
    };
    const isOwn = own || (settings.cors && isPreflight(exchange) && methods.length > 0);
    return { page, isPublic: true, methods: () => methods, intent: isOwn ? 'own' : undefined };
  }

  return dispatcher.serve(path, {
    services: all,
    route(exchange) {
      const { method } = exchange;
      const address = addressOf(exchange);
      const document = documents.get(address.relative.toLowerCase());
      if (document && (method === 'GET' || method === 'HEAD')) {
        return { page: () => document(exchange), intent: 'own' };
      }
      // A browser asks of its own accord, so a preflight never runs an operation.
      const matched = document || isPreflight(exchange) ? undefined : find(method, address);
      return matched
        ? dispatcher.callRoute(exchange, matched)
        : unmatched(exchange, address, !!document);
    },
    fault: (message, status) => problem(status, message),
  });
}

function owns(prefix: readonly string[], { path }: Address): boolean {
  return prefix.every((segment, index) => segment === path.segments[index]?.toLowerCase());
}

/** A final slash makes no difference, unless two routes differ in nothing else. */
function spellings(path: WirePath): WirePath[] {
  if (path.segments.length === 0) return [path];
  return [path, { ...path, trailingSlash: !path.trailingSlash }];
}

function responseHeadersOf({ codec }: OperationRoute): string[] {
  return [...codec.route.operation.responseHeaders.keys()].map(plainHeaderName);
}

function checkUnshadowed(
  routes: readonly OperationRoute[],
  documents: ReadonlyMap<string, unknown>,
): void {
  for (const { template, where } of routes) {
    const [only, ...more] = template.segments;
    if (only?.kind !== 'literal' || more.length > 0 || template.trailingSlash) continue;
    if (!documents.has(only.text.toLowerCase())) continue;
    throw new ContractError(
      `${where}: the endpoint's own documentation has the address "${only.text}". Give the ` +
        'service a prefix, or set documentation: false.',
    );
  }
}
