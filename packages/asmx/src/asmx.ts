import { Fault } from '@samewire/core';
import {
  checkService,
  type Endpoint,
  type Exchange,
  isPreflight,
  isProxyName,
  type Route,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { AsmxDispatcher } from './dispatcher.js';
import { documentation } from './documentation/documentation.js';
import { errorPage, unrecognizedFormat } from './error-page.js';
import { failure, formProtocol } from './forms/form-protocol.js';
import { type AsmxOptions, settingsOf } from './options.js';
import { faultError } from './script/script-errors.js';
import { isScriptRequest, scriptProtocol } from './script/script-protocol.js';
import { faultAnswer, soapProtocol, versionNamedBy } from './soap/soap-protocol.js';

/**
 * Serves a service at `path` as ASP.NET serves an `.asmx` file, with its WSDL and help page. Give
 * the endpoint to `startHost`, or mount it in Express before any body parser.
 *
 * @example
 * ```ts
 * const endpoint = asmx('/Shop.asmx', shop, { sessions: { operations: ['GetPrice'] } });
 * ```
 */
export function asmx(path: string, service: Service, options: AsmxOptions = {}): Endpoint {
  checkService(path, service);
  const settings = settingsOf(path, options);
  const endpoint = new AsmxDispatcher(service, settings);
  const soap = soapProtocol(endpoint);
  const forms = formProtocol(endpoint);
  const script = scriptProtocol(endpoint, path);
  const describe = documentation(endpoint.mapping, settings);
  const { soap11, soap12, httpGet, httpPost, documentation: documented } = settings.protocols;

  function atService(exchange: Exchange): Route {
    const { method } = exchange;
    if (method === 'POST' && (soap11 || soap12)) return soap(exchange);
    if ((method === 'GET' || method === 'HEAD') && documented) {
      const address = settings.publicUrl ?? exchange.base + path;
      return { page: () => describe(exchange.query, address, { local: exchange.local }) };
    }
    const allowed = [documented && 'GET, HEAD', (soap11 || soap12) && 'POST'].filter(Boolean);
    const headers = ['Allow', allowed.join(', ')];
    return { page: () => errorPage(405, 'Request format is unrecognized.', headers) };
  }

  function belowService(exchange: Exchange, pathInfo: string): Route {
    const name = pathInfo.slice(1);
    if (isScriptRequest(exchange, name)) return script(exchange, name);
    if (name !== '' && takesForm(exchange)) return forms(exchange, name);
    return { page: () => unrecognizedFormat(pathInfo) };
  }

  function takesForm(exchange: Exchange): boolean {
    if (exchange.method !== 'POST') return exchange.method === 'GET' && httpGet;
    return httpPost === 'localhost' ? exchange.local : httpPost;
  }

  return endpoint.serve(path, {
    services: [service],
    route(exchange, rest) {
      if (!settings.pageMethods)
        return rest === '' ? atService(exchange) : belowService(exchange, rest);
      const name = rest.slice(1);
      const isCall = name !== '' && (isScriptRequest(exchange, name) || isPreflight(exchange));
      return isCall ? script(exchange, name) : undefined;
    },
    fault(message, status, exchange, rest) {
      const name = rest.slice(1);
      const isPage = rest === '' ? exchange.method !== 'POST' : isProxyName(name);
      if (isPage) return errorPage(status, message);
      if (rest === '') return faultAnswer(new Fault(message), versionNamedBy(exchange));
      return isScriptRequest(exchange, name)
        ? faultError(new Fault(message), false)
        : failure(message);
    },
  });
}
