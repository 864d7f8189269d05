import { Fault } from '@samewire/core';
import {
  type Exchange,
  type Inspection,
  guardsOf,
  inspectorAt,
  type Routing,
} from '@samewire/http';
import { mapHttpOperations, mapService, soap11, soap12 } from '@samewire/soap';
import { errorPage } from './error-page.js';
import { failure } from './forms/form-protocol.js';
import { faultError } from './script/script-errors.js';
import { isScriptRequest } from './script/script-protocol.js';
import type { Site } from './site.js';
import { Router } from './soap/router.js';
import { faultAnswer } from './soap/soap-protocol.js';
import { SoapRequest } from './soap/soap-request.js';

/** A call in a protocol that the endpoint has switched off means no operation. */
export function asmxRouting(
  path: string,
  site: Site,
  takesForm: (exchange: Exchange) => boolean,
): Routing {
  const { service, mapping, settings } = site;
  const { limits, protocols } = settings;
  const meaning = (operation: string | undefined) =>
    operation === undefined ? undefined : { service, operation };
  let router: Router | undefined;
  let forms: ReadonlySet<string> | undefined;

  function soap(exchange: Exchange): Inspection {
    const isNew = exchange.contentType.mediaType === soap12.mediaType;
    return {
      limits,
      intent(body) {
        if (!(isNew ? protocols.soap12 : protocols.soap11)) return undefined;
        try {
          const request = new SoapRequest(site, exchange, body ?? Buffer.alloc(0));
          return meaning(request.route((router ??= new Router(mapping))).key);
        } catch {
          return body ? undefined : 'needsBody';
        }
      },
      fault: (message) => faultAnswer(new Fault(message), isNew ? soap12 : soap11),
    };
  }

  function script({ method }: Exchange, name: string): Inspection {
    const found =
      mapping.operations.find(({ key }) => key === name) ??
      mapping.operations.findLast(({ key }) => key.toLowerCase() === name.toLowerCase());
    const verb = found?.source.script?.useHttpGet ? 'GET' : 'POST';
    return {
      limits,
      intent: () => meaning(settings.script && method === verb ? found?.key : undefined),
      fault: (message) => faultError(new Fault(message), false),
    };
  }

  function form(exchange: Exchange, name: string): Inspection {
    forms ??= new Set(
      mapHttpOperations(mapService(service.contract)).map(({ operation }) => operation.key),
    );
    const known = takesForm(exchange) && forms.has(name);
    return { limits, intent: () => meaning(known ? name : undefined), fault: failure };
  }

  const page: Inspection = {
    limits,
    intent: () => undefined,
    fault: (message, status) => errorPage(status, message),
  };

  return {
    services: [service],
    sessions: site.sessionRouting,
    ...guardsOf([settings]),
    inspect: inspectorAt(path, (exchange, rest) => {
      if (rest === '') return exchange.method === 'POST' ? soap(exchange) : page;
      const name = rest.slice(1);
      if (/^js(debug)?$/i.test(name)) return page;
      return isScriptRequest(exchange, name) ? script(exchange, name) : form(exchange, name);
    }),
  };
}
