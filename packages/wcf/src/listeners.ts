import type { Limits } from '@samewire/http';
import { ofKind } from '@samewire/security';
import {
  type Binding,
  bindingOptions,
  channelShapeOf,
  messageVersionOf,
  stackOf,
} from '@samewire/soap';
import { checkFramed, type EndpointSecurity, sameSecurity } from './endpoint-security.js';
import { inspectorsLayer } from './layers/inspectors.js';
import { usernameTokenLayer } from './layers/username-token.js';
import { Listener } from './listener.js';
import type { WcfSettings } from './options.js';
import type { Served } from './requests/target.js';

export interface Entry {
  /** What follows the service's path. */
  readonly address: string;
  /** The whole path, for a net.tcp or pipe endpoint whose address names it. */
  readonly path?: string | undefined;
  readonly binding: Binding;
  readonly limits?: Partial<Limits> | undefined;
  readonly security: EndpointSecurity;
  readonly served: Served;
}

export interface Listeners {
  /** Those that take HTTP requests, by the key of their address. */
  readonly listeners: Map<string, Listener>;
  readonly channels: Listener[];
}

export function keyOf(address: string): string {
  return address === '' ? '' : address.toLowerCase().replace(/\/$/, '');
}

/** Gathers the endpoints of one address and transport. Each transport has addresses of its own. */
export function listenersOf(
  name: string,
  stem: string,
  settings: WcfSettings,
  entries: readonly Entry[],
): Listeners {
  const result: Listeners = { listeners: new Map(), channels: [] };
  const known = new Map<string, { listener: Listener; traits: string }>();
  for (const { address, path = stem + address, limits: own = {}, ...entry } of entries) {
    const { binding, security, served } = entry;
    const version = messageVersionOf(binding);
    const shape = channelShapeOf(binding, served.contract.contract);
    const { idleTimeoutMs, requires = [] } = bindingOptions(binding);
    const set = Object.entries(own).filter(([, value]) => value !== undefined);
    const limits = { ...settings.limits, ...Object.fromEntries(set) };
    const traits = JSON.stringify([version, limits, shape, idleTimeoutMs, requires]);
    const carrier = shape.webSocket ? 'ws' : shape.transport;
    if (shape.transport !== 'http') checkFramed(path, binding, security);
    const key = `${carrier} ${keyOf(path)}`;
    if (!known.has(key)) {
      const place = { path: path || '/', version, shape, idleTimeoutMs, binding };
      const listener = new Listener(name, place, { ...settings, ...security, limits });
      listener.layers.push(...layersOf(listener, binding));
      known.set(key, { listener, traits });
      if (carrier === 'http') result.listeners.set(keyOf(address), listener);
      else result.channels.push(listener);
    }
    const shared = known.get(key)!;
    if (shared.traits !== traits) {
      throw new TypeError(
        `${path}: endpoints that share an address need the same binding and limits. ` +
          'Give one another address.',
      );
    }
    if (!sameSecurity(shared.listener.settings, security)) {
      throw new TypeError(
        `${path}: endpoints that share an address need the same security mode and ` +
          'authenticators. Give one another address.',
      );
    }
    // HTTP is the same either way, so no WSDL says which, and streaming is what cannot run out.
    const usual = carrier === 'http' ? 'streamed' : 'buffered';
    shared.listener.add(
      served,
      carrier === 'ws' ? usual : (bindingOptions(binding).transferMode ?? usual),
    );
  }
  return result;
}

function layersOf(listener: Listener, binding: Binding): Listener['layers'] {
  const { authentication, inspectors, customLayers } = listener.settings;
  return stackOf(binding, 'service', {
    // `authenticatorsFor` has refused an endpoint whose binding needs one that it lacks.
    usernameToken: () => usernameTokenLayer(listener, ofKind(authentication, 'usernameToken')!),
    inspectors: inspectors && inspectorsLayer(listener, inspectors),
    custom: customLayers,
  });
}
