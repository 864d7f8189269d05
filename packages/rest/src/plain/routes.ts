import {
  parseTemplate,
  type PlainOperation,
  plainOperations,
  plainServiceName,
  type Routed,
} from '@samewire/codecs';
import { ContractError } from '@samewire/core';
import type { Service } from '@samewire/runtime';

/** An operation's route with its service's prefix, so relative to the endpoint's path. */
export interface OperationRoute extends Routed {
  readonly service: Service;
  readonly codec: PlainOperation;
}

export interface RoutedService {
  readonly service: Service;
  readonly name: string;
  /** Escaped, and with no slash at either end. */
  readonly prefix: string;
  readonly routes: readonly OperationRoute[];
}

export function routeServices(
  services: readonly Service[],
  prefixes: Readonly<Record<string, string>>,
): RoutedService[] {
  const chosen = new Map(Object.entries(prefixes));
  const names = services.map(({ contract }) => contract.name);
  const stray = [...chosen.keys()].find((name) => !names.includes(name));
  if (stray !== undefined) {
    throw new ContractError(`prefixes names ${stray}, but the contracts are ${names.join(', ')}.`);
  }
  return services.map((service) => {
    const name = plainServiceName(service.contract);
    const prefix =
      chosen.get(service.contract.name)?.replace(/^\/+|\/+$/g, '') ?? encodeURIComponent(name);
    const routes = [...plainOperations(service.contract).values()].map((codec) => {
      const { method, where, template } = codec.route;
      const text = (prefix && `${prefix}/`) + template.text.replace(/^\//, '');
      return { service, codec, method, where, template: parseTemplate(text, where) };
    });
    return { service, name, prefix, routes };
  });
}
