import {
  type Contract,
  ContractError,
  type Field,
  type FieldMap,
  type HttpMethod,
  isStream,
  type Operation,
} from '@samewire/core';
import { type Routed, RouteTable } from './route-table.js';
import { parseTemplate, type UriTemplate } from './uri-template.js';
import { encodeComponent } from './uri-text.js';
import { urlForm } from './url-values.js';

/** A parameter that travels in the address. */
export interface UrlParameter {
  readonly key: string;
  readonly field: Field;
  /** As the template spells it. */
  readonly variable: string;
  /** Its name in the query. None if it is in the path. */
  readonly queryName: string | undefined;
}

/** Where an operation's parameters go in a plain JSON call, below its service's prefix. */
export interface PlainRoute extends Routed {
  readonly key: string;
  readonly operation: Operation;
  readonly parameters: readonly UrlParameter[];
  readonly body: FieldMap;
  /** The body is its one parameter's value, and not an object of parameters. */
  readonly bare: boolean;
}

const methods: readonly string[] = [
  'GET',
  'POST',
  'PUT',
  'PATCH',
  'DELETE',
  'HEAD',
  'OPTIONS',
  '*',
];

/** What a service's routes follow by default. */
export function plainServiceName(contract: Contract): string {
  return contract.soap?.service ?? contract.name;
}

/** A raw operation takes a SOAP message, so it has no route. Throws if two routes are ambiguous. */
export function plainRoutes(contract: Contract): PlainRoute[] {
  const routes = Object.entries(contract.operations)
    .filter(([, operation]) => !operation.raw)
    .map(([key, operation]) => plainRoute(key, operation, `${contract.name}.${key}`));
  new RouteTable(routes);
  return routes;
}

function plainRoute(key: string, operation: Operation, where: string): PlainRoute {
  const { web = {} } = operation;
  const method = methodOf(operation, where);
  const own = parseTemplate(web.uriTemplate ?? encodeComponent(operation.name ?? key), where);
  const { rest } = bindParameters(own, operation.input, where);
  const simple = [...rest.values()].every(
    (field) => urlForm(field) !== 'json' && !isStream(field.type),
  );
  const bodiless = /^(GET|HEAD)$/.test(method) || (/^(DELETE|OPTIONS)$/.test(method) && simple);
  const template = bodiless ? withQuery(own, [...rest.keys()], where) : own;
  const { parameters, rest: body } = bindParameters(template, operation.input, where);
  const routed = web.method !== undefined || web.uriTemplate !== undefined;
  const wrapped = web.bodyStyle === 'wrapped' || web.bodyStyle === 'wrappedRequest';
  const bare = routed && !wrapped && body.size === 1;
  return { key, operation, where, method, template, parameters, body, bare };
}

export function methodOf({ web }: Operation, where: string): HttpMethod {
  const method = web?.method ?? 'POST';
  if (methods.includes(method)) return method;
  throw new ContractError(`${where}: its method is ${method}; use one of ${methods.join(', ')}.`);
}

/** Adds `name={name}` for each name. */
export function withQuery(template: UriTemplate, names: string[], where: string): UriTemplate {
  if (names.length === 0) return template;
  const start = template.text.replace(/\??(#.*)?$/s, '') + (template.query.length > 0 ? '&' : '?');
  const parts = names.map((name) => `${encodeComponent(name)}={${name}}`);
  return parseTemplate(start + parts.join('&'), where);
}

/** Gives each variable its parameter, ignoring case. `rest` is what is left for the body. */
export function bindParameters(
  template: UriTemplate,
  input: FieldMap,
  where: string,
): { parameters: UrlParameter[]; rest: FieldMap } {
  const rest = new Map(input);
  const bind = (variable: string, queryName?: string): UrlParameter => {
    const same = (name?: string) => name?.toLowerCase() === variable.toLowerCase();
    const key = rest.has(variable)
      ? variable
      : [...rest].find(([key, each]) =>
          [key, each.parameter, each.dataContract?.name].some(same),
        )?.[0];
    if (key === undefined) {
      throw new ContractError(
        `${where}: the URI template "${template.text}" has {${variable}}, but no parameter has ` +
          `that name. The parameters are: ${[...input.keys()].join(', ') || 'none'}.`,
      );
    }
    rest.delete(key);
    return { key, field: input.get(key)!, variable, queryName };
  };
  const parameters = [
    ...template.pathVariables.map((variable) => bind(variable)),
    ...template.query.flatMap((part) => (part.variable ? [bind(part.variable, part.name)] : [])),
  ];
  for (const { key, field, queryName } of parameters) {
    if (queryName === undefined && urlForm(field) !== 'text') {
      throw new ContractError(
        `${where}: ${key} is in the path of "${template.text}", so it must be one simple value. ` +
          'Move it to the query or the body.',
      );
    }
  }
  return { parameters, rest };
}
