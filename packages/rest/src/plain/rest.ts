import { plainHeaderName, RouteTable, splitPath, type WirePath } from '@samewire/codecs';
import { ContractError } from '@samewire/core';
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
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { type Address, addressReader, checkService, publicAddress } from '../address.js';
import { refuseBodyType } from './body-type.js';
import { plainHelp } from './help.js';
import { openApiDocument } from './openapi.js';
import { type RestOptions, settingsOf } from './options.js';
import { noSniffing, problem } from './problems.js';
import { type Route, routeServices } from './routes.js';
import { jsonType, type Matched, Site } from './site.js';

/** Serves services below `path` as plain JSON, with an OpenAPI document and a help page. */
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
  const site = new Site(title, settings);
  const cors = settings.cors && new Cors(settings.cors, routes.flatMap(responseHeadersOf));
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

  function call(exchange: Exchange, matched: Matched): void {
    const { service, codec } = matched.route;
    if (site.forbids(exchange, service, codec.route.key)) return;
    if (exchange.method === 'GET' || exchange.method === 'HEAD') return site.run(exchange, matched);
    const raw = codec.streams?.request !== undefined;
    const refusal = refuseBodyType(exchange, cors, raw);
    if (refusal) exchange.send(refusal);
    else if (raw) site.run(exchange, matched);
    else site.receive(exchange, (body) => site.run(exchange, matched, body));
  }

  function unmatched(exchange: Exchange, address: Address): void | 'pass' {
    const methods = methodsAt(address);
    const inTerritory = territories.some((prefix) => owns(prefix, address));
    if (methods.length === 0 && !inTerritory) return 'pass';
    cors?.mark(exchange);
    if (methods.length === 0) return exchange.send(problem(404, 'No operation has this address.'));
    if (cors && isPreflight(exchange)) return cors.preflight(exchange, methods);
    const headers = ['Allow', methods.join(', ')];
    if (exchange.method === 'OPTIONS') return exchange.send({ status: 204, headers });
    exchange.send(problem(405, `This address takes ${headers[1]}.`, { headers }));
  }

  function inspect(exchange: Exchange): Inspection | undefined {
    const address = addressOf(exchange);
    const own =
      documents.has(address.relative.toLowerCase()) ||
      (cors && isPreflight(exchange) && methodsAt(address).length > 0);
    const route = isPreflight(exchange) ? undefined : find(exchange.method, address)?.route;
    if (!own && !route && !territories.some((prefix) => owns(prefix, address))) return undefined;
    const intent = route && { service: route.service, operation: route.codec.route.key };
    return {
      limits: settings.limits,
      intent: () => (own ? 'own' : intent),
      fault(message, status) {
        cors?.mark(exchange);
        return problem(status, message);
      },
    };
  }

  const endpoint = site.endpoint(path, (exchange) => {
    const { method } = exchange;
    const address = addressOf(exchange);
    const document = documents.get(address.relative.toLowerCase());
    // A browser asks of its own accord, so a preflight never runs an operation.
    const matched = document || isPreflight(exchange) ? undefined : find(method, address);
    const shown = method === 'GET' || method === 'HEAD' ? document : undefined;
    if (!matched && !shown) return unmatched(exchange, address);
    cors?.mark(exchange);
    site.admit(exchange, () =>
      matched ? call(exchange, matched) : exchange.send(shown!(exchange)),
    );
  });
  const routing = {
    services: all,
    ...guardsOf([settings]),
    inspect: inspectorAt(path, inspect),
  };
  return Object.assign(endpoint, { routing });
}

function owns(prefix: readonly string[], { path }: Address): boolean {
  return prefix.every((segment, index) => segment === path.segments[index]?.toLowerCase());
}

/** A final slash makes no difference, unless two routes differ in nothing else. */
function spellings(path: WirePath): WirePath[] {
  if (path.segments.length === 0) return [path];
  return [path, { ...path, trailingSlash: !path.trailingSlash }];
}

function responseHeadersOf({ codec }: Route): string[] {
  return [...codec.route.operation.responseHeaders.keys()].map(plainHeaderName);
}

function checkUnshadowed(routes: readonly Route[], documents: ReadonlyMap<string, unknown>): void {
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
