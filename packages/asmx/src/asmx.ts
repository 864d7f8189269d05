import type { Endpoint, Exchange } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { documentation } from './documentation/documentation.js';
import { errorPage, unrecognizedFormat } from './error-page.js';
import { formProtocol } from './forms/form-protocol.js';
import { type AsmxOptions, settingsOf } from './options.js';
import { asmxRouting } from './routing.js';
import { isScriptRequest, scriptProtocol } from './script/script-protocol.js';
import { Site } from './site.js';
import { soapProtocol } from './soap/soap-protocol.js';

/** Serves a service at `path` as ASP.NET serves an `.asmx` file. */
export function asmx(path: string, service: Service, options: AsmxOptions = {}): Endpoint {
  if (service?.kind !== 'service') {
    throw new TypeError(
      `${path}: expected a service; make one with implement(contract, handlers).`,
    );
  }
  const settings = settingsOf(path, options);
  const site = new Site(service, settings);
  const soap = soapProtocol(site);
  const forms = formProtocol(site);
  const script = scriptProtocol(site, path);
  const describe = documentation(site.mapping, settings);
  const { soap11, soap12, httpGet, httpPost, documentation: documented } = settings.protocols;

  function atService(exchange: Exchange): void {
    const { method } = exchange;
    if (method === 'POST' && (soap11 || soap12)) {
      site.receive(exchange, (body) => soap(exchange, body));
    } else if ((method === 'GET' || method === 'HEAD') && documented) {
      const address = settings.publicUrl ?? exchange.base + path;
      exchange.send(describe(exchange.query, address, { local: exchange.local }));
    } else {
      const allowed = [documented && 'GET, HEAD', (soap11 || soap12) && 'POST'].filter(Boolean);
      exchange.send(
        errorPage(405, 'Request format is unrecognized.', ['Allow', allowed.join(', ')]),
      );
    }
  }

  function belowService(exchange: Exchange, pathInfo: string): void {
    const name = pathInfo.slice(1);
    if (isScriptRequest(exchange, name)) script(exchange, name);
    else if (name !== '' && takesForm(exchange)) forms(exchange, name);
    else exchange.send(unrecognizedFormat(pathInfo));
  }

  function takesForm(exchange: Exchange): boolean {
    if (exchange.method !== 'POST') return exchange.method === 'GET' && httpGet;
    return httpPost === 'localhost' ? exchange.local : httpPost;
  }

  const endpoint = site.endpoint(path, (exchange, rest) =>
    site.admit(exchange, () => (rest === '' ? atService(exchange) : belowService(exchange, rest))),
  );
  return Object.assign(endpoint, { routing: asmxRouting(path, site, takesForm) });
}
