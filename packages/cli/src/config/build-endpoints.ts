import type { IncomingMessage } from 'node:http';
import { asmx } from '@samewire/asmx';
import { type Endpoint, pathMatcher, type Routing, targetOf, widestLimits } from '@samewire/http';
import { rest, webHttp, webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import type { EndpointConfig } from '@samewire/samewire';
import { type Mount, transportOf } from './mounts.js';

/** The longest paths come first, so that a `.svc` does not hide what lies below it. */
export function buildEndpoints(mounts: readonly Mount[]): Endpoint[] {
  const built = new Map(mounts.map((mount) => [mount, build(mount)]));
  for (const web of mounts.filter(({ config }) => config.kind === 'webHttp')) {
    const soap = mounts.find((each) => built.has(each) && leavesRoomFor(each, web));
    if (!soap) continue;
    built.set(web, together(built.get(soap)!, built.get(web)!));
    built.delete(soap);
  }
  return [...built.values()].sort((a, b) => b.path.length - a.path.length);
}

function build({ config, services }: Mount): Endpoint {
  switch (config.kind) {
    case 'asmx':
      return asmx(config.path, services[0]!, optionsOf(config));
    case 'wcf':
      return wcf(config.path, services, optionsOf(config));
    case 'rest':
      return rest(config.path, services, optionsOf(config));
    case 'webSocket':
      return webSocket(config.path, services[0]!, optionsOf(config));
    case 'webHttp':
      return webHttp(config.path, services[0]!, optionsOf(config));
  }
}

/** What it needs has been checked by now. */
function optionsOf<Config extends EndpointConfig>(config: Config) {
  const {
    kind: _kind,
    path: _path,
    requires: _needs,
    clientCredential: _brought,
    ...options
  } = config;
  return options;
}

/** A `.svc` often has webHttp at its own address, and SOAP below it. */
function leavesRoomFor({ config }: Mount, web: Mount): boolean {
  return (
    config.kind === 'wcf' &&
    config.path.toLowerCase() === web.config.path.toLowerCase() &&
    Boolean(config.endpoints?.every((each) => each.address || transportOf(each) !== 'http'))
  );
}

function together(soap: Endpoint, web: Endpoint): Endpoint {
  const match = pathMatcher(web.path);
  const isForWeb = (request: IncomingMessage) => {
    const target = targetOf(request);
    const isHome = ['', '/'].includes(match(target) ?? 'elsewhere');
    const isMetadata = /\?(wsdl|singlewsdl|xsd|disco)(=|$)/i.test(target);
    return isHome && !isMetadata;
  };
  const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
    if (isForWeb(request)) web(request, response, next);
    else soap(request, response, () => web(request, response, next));
  };
  const routing: Routing = {
    services: [...new Set([...soap.routing!.services, ...web.routing!.services])],
    sessions: web.routing!.sessions,
    authenticates: soap.routing!.authenticates && web.routing!.authenticates,
    restricts: soap.routing!.restricts || web.routing!.restricts,
    inspect: (request, response) =>
      (isForWeb(request) ? undefined : soap.routing!.inspect(request, response)) ??
      web.routing!.inspect(request, response),
  };
  return Object.assign(middleware, {
    path: web.path,
    limits: widestLimits([web, soap]),
    routing,
    channels: soap.channels,
  });
}
