import { randomUUID } from 'node:crypto';
import { escapeAttribute } from '@samewire/codecs';
import type { Answer } from '@samewire/http';
import type { ServiceMapping } from '@samewire/soap';
import { publishDisco, publishTypedSchema, publishWsdl } from '@samewire/wsdl';
import type { AsmxSettings } from '../options.js';
import { helpPages } from './help-pages.js';

/**
 * Answers GET on the service's own path: `?wsdl`, `?disco` and the help page. `query` is the raw
 * query string without its `?`, and `address` the service's public URL.
 */
export function documentation(
  service: ServiceMapping,
  settings: AsmxSettings,
): (query: string, address: string, caller: { local: boolean }) => Answer {
  const { soap11, soap12, httpGet, httpPost } = settings.protocols;
  const protocols = { soap11, soap12, httpGet, httpPost: httpPost === true };
  const wsdl = addressed((address) => publishWsdl(service, { address, protocols }));
  const disco = addressed((address) => publishDisco(service, { address, protocols }));
  const help = helpPages(service, settings);

  return (query, address, caller) => {
    const { keyword, named } = readQuery(query);
    if (named.has('schema')) {
      const body = publishTypedSchema(service.contract, named.get('schema')!);
      return body
        ? { status: 200, contentType: 'text/xml; charset=utf-8', body }
        : notFound('XML Schema');
    }
    // This names a further file of the description, and ours has none.
    if (named.has('wsdl')) return notFound('Service description');
    if (keyword === 'wsdl') return wsdl(address);
    if (keyword === 'disco') return disco(address);
    return help(named.get('op'), address, caller);
  };
}

/** As in ASP.NET, names ignore case, and the parts with no `=` together are one keyword. */
function readQuery(query: string) {
  const keywords: string[] = [];
  const named = new Map<string, string>();
  for (const part of query.split('&')) {
    for (const [name, value] of new URLSearchParams(part)) {
      if (part.includes('=')) named.set(name.toLowerCase(), value);
      else keywords.push(name.toLowerCase());
    }
  }
  return { keyword: keywords.join(','), named };
}

/** Writes a document once, when it is first asked for, and puts each caller's address in it. */
function addressed(publish: (address: string) => string): (address: string) => Answer {
  let pieces: string[] | undefined;
  return (address) => {
    if (!pieces) {
      const mark = randomUUID();
      pieces = publish(mark).split(mark);
    }
    const body = pieces.join(escapeAttribute(address));
    return { status: 200, contentType: 'text/xml; charset=utf-8', body };
  };
}

function notFound(what: string): Answer {
  return {
    status: 500,
    contentType: 'text/plain; charset=utf-8',
    body: `${what} was not found. The whole description is at ?wsdl.\r\n`,
  };
}
