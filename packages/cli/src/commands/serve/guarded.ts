import { type Binding, bindingOptions } from '@samewire/soap';
import type { Config, EndpointConfig, ServiceConfig } from '@samewire/samewire';
import { transportOf } from '../../config/mounts.js';

// A guard belongs to the service, so no flag may give its handlers a way in that lacks the guard.

/** What a binding may need that turns no caller away. */
const harmless = new Set(['reliableSession', 'transactionFlow', 'context']);

/** Whether anything is asked of its callers, be that checked here or still to be dealt with. */
function isGuarded(endpoint: EndpointConfig): boolean {
  const { requires = [], clientCredential = 'none', requireTls, authentication } = endpoint;
  if (requires.length > 0 || clientCredential !== 'none' || requireTls || authentication) {
    return true;
  }
  // An inspector may refuse a call, and sees only those of its own endpoint.
  if (endpoint.inspectors?.length) return true;
  const all = endpoint.kind === 'wcf' ? (endpoint.endpoints ?? []) : [];
  const served = all.filter(({ binding }) => binding !== 'mex');
  // Only its own machine can reach a pipe.
  if (served.length > 0 && served.every((each) => transportOf(each) === 'pipe')) return true;
  return served.some(({ binding, authentication: own }) => {
    const { security = 'none', requires: needs = [] } = bindingOptions(binding as Binding);
    return own !== undefined || security !== 'none' || needs.some((each) => !harmless.has(each));
  });
}

const hasGuard = ({ endpoints }: ServiceConfig) => endpoints.some(isGuarded);

/** `--rest` adds an endpoint that checks no caller. */
export function checkRestFlag({ services }: Config): void {
  const guarded = services.find(hasGuard);
  if (!guarded) return;
  throw new Error(
    `--rest would serve ${guarded.contract.name} without the authentication, TLS or other guard ` +
      'that it has. Leave out --rest.',
  );
}

/** No import writes a `rest` or `webSocket` endpoint, so it waits for what the service's others do. */
export function withServiceGuards(endpoints: readonly EndpointConfig[]): EndpointConfig[] {
  const requires = [...new Set(endpoints.flatMap((each) => each.requires ?? []))];
  const credential = endpoints.find((each) => (each.clientCredential ?? 'none') !== 'none');
  return endpoints.map((each) =>
    each.kind === 'rest' || each.kind === 'webSocket'
      ? { clientCredential: credential?.clientCredential, ...each, requires }
      : each,
  );
}

/** `--handlers` goes by an operation's name alone, which a guarded and an open service may share. */
export function checkHandlersFlag({ services }: Config, handlers: object): void {
  const pathsOf = ({ endpoints }: ServiceConfig) => endpoints.map(({ path }) => path.toLowerCase());
  const isOpen = (each: ServiceConfig) =>
    !hasGuard(each) && !(each.roles ?? each.authorization ?? each.permissions);
  const open = services.filter((each) => isOpen(each) && each.endpoints.length > 0);
  for (const guarded of services.filter((each) => !isOpen(each))) {
    // The contracts of one .svc were one class, with one method for a name that they share.
    const others = open.filter((each) => !pathsOf(each).some((p) => pathsOf(guarded).includes(p)));
    for (const name of Object.keys(guarded.contract.operations)) {
      const other = others.find(({ contract }) => Object.hasOwn(contract.operations, name));
      if (!other || typeof Reflect.get(handlers, name) !== 'function') continue;
      throw new Error(
        `--handlers would give ${name} to ${guarded.contract.name}, which is guarded, and to ` +
          `${other.contract.name}, which is not. Give each service its own handlers in the config.`,
      );
    }
  }
}

/** The old server sees our address on every call that we pass to it, and not the caller's. */
export function checkFallback({ services }: Config): void {
  const restricted = services
    .flatMap(({ endpoints }) => endpoints)
    .find(({ requires }) => requires?.some((each) => /ipSecurity/i.test(each)));
  if (!restricted) return;
  throw new Error(
    `A fallback would take any caller past the <ipSecurity> of ${restricted.path}, since the old ` +
      "server sees this host's address. Make that check in a proxy in front of this host, and " +
      'then remove it from `requires`.',
  );
}
