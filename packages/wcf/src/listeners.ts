import type { Limits } from '@samewire/http';
import { type Binding, bindingOptions, channelShapeOf, messageVersionOf } from '@samewire/soap';
import type { ChannelListener } from './channels/channel-routes.js';
import { checkFramed, type EndpointSecurity, sameSecurity } from './endpoint-security.js';
import { Listener, type Served } from './listener.js';
import type { WcfSettings } from './options.js';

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
  readonly channels: ChannelListener[];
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
    const { idleTimeoutMs } = bindingOptions(binding);
    const set = Object.entries(own).filter(([, value]) => value !== undefined);
    const limits = { ...settings.limits, ...Object.fromEntries(set) };
    const traits = JSON.stringify([version, limits, shape, idleTimeoutMs]);
    const carrier = shape.webSocket ? 'ws' : shape.transport;
    if (shape.transport !== 'http') checkFramed(path, binding, security);
    const key = `${carrier} ${keyOf(path)}`;
    if (!known.has(key)) {
      const listener = new Listener(
        name,
        version,
        { ...settings, ...security, limits },
        shape.encoding,
      );
      known.set(key, { listener, traits });
      if (carrier === 'http') result.listeners.set(keyOf(address), listener);
      else result.channels.push({ path: path || '/', listener, shape, idleTimeoutMs });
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
      path,
      served,
      carrier === 'ws' ? usual : (bindingOptions(binding).transferMode ?? usual),
    );
  }
  return result;
}
