import {
  bindParameters,
  decodeName,
  methodOf,
  parseTemplate,
  plainOperations,
  type UriTemplate,
  type UrlParameter,
  withQuery,
} from '@samewire/codecs';
import {
  answerFields,
  type Contract,
  type FieldMap,
  type WcfFormat,
  type WebOptions,
} from '@samewire/core';
import {
  mapHttpOperations,
  mapService,
  mapWcfContract,
  type WcfMessageMapping,
  type WcfOperationMapping,
  wcfScopes,
} from '@samewire/soap';
import { DataContractWire } from './data-contract-wire.js';
import { KeyedWire } from './keyed-wire.js';
import { xmlWires } from './soap-wire.js';
import type {
  WireComplex,
  WireContract,
  WireMember,
  WireMessage,
  WireOperation,
  WireOptions,
} from './wire-model.js';

function parts(label: string, members: readonly WireMember[]): WireComplex {
  return { kind: 'complex', label, holds: 'parameter', order: 'any', members };
}

/** ASP.NET refuses a GET, form or script call that lacks a parameter. */
function demanded(member: WireMember): WireMember {
  return { ...member, presence: { ...member.presence, absent: undefined, demanded: true } };
}

/** An ASMX service as HTTP GET and form POST offer it. */
export function formWire(contract: Contract, options: WireOptions): WireContract {
  const service = mapService(contract);
  const mapped = mapHttpOperations(service);
  const xml = xmlWires(service, contract, options)(service.literal);
  const keyed = new KeyedWire(contract, 'names');
  const operations = mapped.map(({ operation, parameters, result }): WireOperation => {
    const { key, source } = operation;
    const label = `${contract.name}.${key}`;
    const members = parameters.map(({ key, name }) => {
      const { type } = keyed.member(key, source.input.get(key)!);
      const presence = { writesNil: false, readsNil: false, omitted: undefined };
      const always = { ...presence, absent: undefined, demanded: true };
      const place = { name: name.toLowerCase(), namespace: '', role: 'url' } as const;
      return { key, ...place, type, presence: always };
    });
    const root = typeof result === 'object' ? [{ ...xml.element(result), key: 'result' }] : [];
    return {
      ...route(key, source, key),
      format: 'httpForm',
      request: { body: parts(label, members) },
      response: { body: parts(label, root) },
    };
  });
  return { source: contract, name: service.name, operations };
}

export function scriptWire(contract: Contract): WireContract {
  const keyed = new KeyedWire(contract, 'numbers');
  const operations = Object.entries(contract.operations).map(([key, source]): WireOperation => {
    const label = `${contract.name}.${key}`;
    const input = Array.from(source.input, ([key, field]) => {
      const member = { ...keyed.member(key, field), name: field.parameter ?? key };
      return field.optional ? member : demanded(member);
    });
    const result = source.output ? [keyed.member('result', source.output)] : [];
    const { useHttpGet, responseFormat = 'json' } = source.script ?? {};
    return {
      ...route(key, source, `${useHttpGet ? 'GET' : 'POST'} ${key}`),
      format: 'scriptJson',
      request: { body: parts(label, input) },
      response: { style: responseFormat, body: parts(label, result) },
    };
  });
  return { source: contract, name: contract.soap?.service ?? contract.name, operations };
}

export function restWire(contract: Contract): WireContract {
  const keyed = new KeyedWire(contract, 'names');
  const operations = Array.from(plainOperations(contract), ([key, plain]): WireOperation => {
    const { operation: source, method, template, parameters, body, bare } = plain.route;
    const label = `${contract.name}.${key}`;
    const message = (fields: FieldMap, isBare: boolean, headers: FieldMap, url: WireMember[]) => {
      const members = keyed.members(fields).map((each) => (isBare ? { ...each, name: '' } : each));
      return {
        style: fields.size === 0 ? undefined : isBare ? 'bare' : 'wrapped',
        body: parts(label, [...url, ...members]),
        headers: { ...parts(label, keyed.members(headers)), holds: 'header' as const },
      };
    };
    const url = urlMembers(keyed, template, parameters);
    const { out, oneWay, requestHeaders, responseHeaders } = source;
    return {
      ...route(key, source, `${method} ${addressOf(template)}`),
      format: 'plainJson',
      request: message(body, bare, requestHeaders, url),
      response: oneWay
        ? undefined
        : message(answerFields(source), out.size === 0, responseHeaders, []),
      faults: Array.from(source.faults, ([name, { detail }]) => {
        const fault = { key: name, name, action: '', format: 'plainJson' } as const;
        return { ...fault, detail: keyed.member(name, detail) };
      }),
    };
  });
  return { source: contract, name: contract.name, operations };
}

export interface WebHttpSetting {
  readonly format?: WcfFormat;
  readonly defaultBodyStyle?: WebOptions['bodyStyle'];
  readonly defaultOutgoingResponseFormat?: 'xml' | 'json';
  readonly automaticFormatSelection?: boolean;
  readonly enableWebScript?: boolean;
}

/** The operations that a webHttp endpoint offers in JSON, or those that it offers in XML. */
export function webHttpWire(
  contract: Contract,
  setting: WebHttpSetting & { readonly json: boolean },
  options: WireOptions,
): WireContract {
  const { json, enableWebScript: script } = setting;
  const scopes = wcfScopes([contract]);
  const mapping = mapWcfContract(contract, scopes, setting.format);
  const xml = xmlWires(scopes, contract, options);
  const data = new DataContractWire(scopes.dataContracts, contract, { ...options, json });
  const keyed = new KeyedWire(contract, 'names');
  const usualFormat = setting.defaultOutgoingResponseFormat ?? (script ? 'json' : 'xml');

  function offered({ source: { web, raw }, request }: WcfOperationMapping): boolean {
    if (raw || (json && request.format !== 'dataContract')) return false;
    const formats = [web?.responseFormat ?? usualFormat, web?.requestFormat];
    return Boolean(setting.automaticFormatSelection) || formats.includes(json ? 'json' : 'xml');
  }

  function message(label: string, mapped: WcfMessageMapping, fields: FieldMap, wrap: boolean) {
    if (mapped.format === 'raw' || fields.size === 0) return { body: parts(label, []) };
    const { wrapper, body } =
      mapped.format === 'dataContract'
        ? data.message(label, mapped)
        : xml(mapped.scope).message(label, mapped, false);
    const members = body.members.filter(({ key }) => fields.has(key));
    if (wrap || mapped.options.name !== undefined || !mapped.wrapper) {
      return { style: 'wrapped', wrapper, body: { ...body, members } };
    }
    // A bare value is the document, whose root in XML is named after its type.
    const roots = members.map((member) => {
      if (json) return { ...member, name: '' };
      if (mapped.format === 'xmlSerializer') return { ...member, ...member.type.name };
      return data.element(scopes.dataContracts.root(member.key, fields.get(member.key)!));
    });
    return { style: 'bare', body: parts(label, roots) };
  }

  const operations = mapping.operations.filter(offered).map((each): WireOperation => {
    const { key, source } = each;
    const label = `${contract.name}.${key}`;
    const method = methodOf(source, label);
    const template = webTemplate(each, method, label);
    const { parameters, rest } = bindParameters(template, source.input, label);
    const style = source.web?.bodyStyle ?? setting.defaultBodyStyle ?? (script && 'wrappedRequest');
    const wraps = (side: string) => style === 'wrapped' || style === side;
    const request: WireMessage = message(label, each.request, rest, wraps('wrappedRequest'));
    const members = [...urlMembers(keyed, template, parameters), ...request.body.members];
    const response =
      each.response &&
      message(label, each.response, answerFields(source), wraps('wrappedResponse'));
    return {
      ...route(key, source, `${method} ${addressOf(template)}`),
      format: json ? 'dataContractJson' : (each.request.format as WcfFormat),
      request: { ...request, body: { ...request.body, members } },
      response: response && script ? { ...response, style: '{"d":…}' } : response,
    };
  });
  return { source: contract, name: contract.name, operations };
}

function webTemplate({ source, name }: WcfOperationMapping, method: string, where: string) {
  const { web, input } = source;
  const template = parseTemplate(web?.uriTemplate ?? encodeURIComponent(decodeName(name)), where);
  if (web?.uriTemplate !== undefined || method !== 'GET') return template;
  const names = [...input].map(([key, each]) => each.dataContract?.name ?? each.parameter ?? key);
  return withQuery(template, names, where);
}

function route(key: string, source: WireOperation['source'], selector: string) {
  return { key, name: key, source, selector, selectedBy: 'route', faults: [] } as const;
}

/** What a template matches. The names of its variables make no difference to a caller. */
function addressOf({ segments, wildcard, query }: UriTemplate): string {
  const path = segments.map((segment) => {
    if (segment.kind === 'literal') return segment.text.toLowerCase();
    if (segment.kind === 'compound') return segment.literals.join('{}');
    return segment.default === undefined ? '{}' : `{=${segment.default}}`;
  });
  const fixed = query.flatMap((part) =>
    part.variable === undefined ? [`${part.name.toLowerCase()}=${part.literal}`] : [],
  );
  const start = [...path, ...(wildcard ? ['*'] : [])].join('/');
  return fixed.length > 0 ? `${start}?${fixed.sort().join('&')}` : start;
}

function urlMembers(
  keyed: KeyedWire,
  { pathVariables }: UriTemplate,
  parameters: readonly UrlParameter[],
): WireMember[] {
  return parameters.map(({ key, field, variable, queryName }) => ({
    ...keyed.member(key, field),
    role: 'url',
    name: queryName?.toLowerCase() ?? `variable ${pathVariables.indexOf(variable) + 1} of the path`,
  }));
}
