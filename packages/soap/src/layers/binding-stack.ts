import { soap11 } from '../versions.js';
import {
  type Binding,
  type BindingOptions,
  bindingOptions,
  messageVersionOf,
} from '../wcf/binding.js';
import type { LayerFactory } from './layer.js';

export type Role = 'service' | 'client';

/** Among the options of an endpoint or a client: layers by the names in a binding's `requires`. */
export const customLayers = Symbol.for('samewire.customLayers');

export type CustomLayers = Readonly<Record<string, LayerFactory>>;

export function customLayersOf(options: object): CustomLayers {
  return (options as { [customLayers]?: CustomLayers })[customLayers] ?? {};
}

/** A role's implementation of each layer. It is asked only for those that a binding needs. */
export interface LayerMakers<Context> {
  readonly usernameToken: () => LayerFactory<Context>;
  readonly inspectors: LayerFactory<Context> | undefined;
  readonly custom: CustomLayers;
}

/** The layers of a binding, the lowest first. It throws for one that has gaps. */
export function stackOf<Context>(
  binding: Binding,
  role: Role,
  makers: LayerMakers<Context>,
): LayerFactory<Context>[] {
  const needs = needsOf(binding, role, makers.custom);
  return needs.flatMap((need) => {
    if (typeof need !== 'string') return need(makers) ?? [];
    throw new TypeError(`This binding needs ${need}, which Samewire lacks.`);
  });
}

/** What we lack to serve or call a binding. It is empty exactly when `stackOf` succeeds. */
export function bindingGaps(
  binding: Binding,
  role: Role = 'service',
  custom: CustomLayers = {},
): string[] {
  return needsOf(binding, role, custom).filter((need) => typeof need === 'string');
}

/** A layer, or the name of something that we do not have. */
type Need = string | (<Context>(makers: LayerMakers<Context>) => LayerFactory<Context> | undefined);

/** All that a binding needs, from the transport up. */
function needsOf(binding: Binding, role: Role, custom: CustomLayers): Need[] {
  const options = bindingOptions(binding);
  const { kind, security, requires = [] } = options;
  const needs: Need[] = [
    ...(['wsDualHttp', 'wsFederationHttp', 'netMsmq'].includes(kind) ? [`${kind}Binding`] : []),
    ...channelGaps(binding),
    ...securityGaps(options, role),
  ];
  if (security === 'transportWithMessageCredential') needs.push((makers) => makers.usernameToken());
  for (const name of requires) {
    // A layer that knows nothing of a role's context passes it on as it is.
    const layer = <Context>() => custom[name] as LayerFactory<Context>;
    needs.push(Object.hasOwn(custom, name) ? layer : name);
  }
  return [...needs, (makers) => makers.inspectors];
}

/** Without HTTP's headers, only WS-Addressing can carry an action. */
function channelGaps(binding: Binding): string[] {
  const { kind, transport = 'http', webSockets = 'never', encoding } = bindingOptions(binding);
  const { soap, addressing } = messageVersionOf(binding);
  const plainHttp = transport === 'http' && webSockets === 'never' && !kind.startsWith('net');
  const gaps = [
    encoding === 'mtom' && !plainHttp && 'the mtom encoding on anything but plain HTTP',
    addressing === 'none' &&
      transport !== 'http' &&
      `the ${transport} transport with no addressing`,
    addressing === 'none' && webSockets !== 'never' && 'WebSockets with no addressing',
    encoding === 'binary' && addressing === 'none' && 'the binary encoding with no addressing',
    encoding === 'binary' && soap === soap11 && 'the binary encoding with SOAP 1.1',
  ];
  return gaps.filter((gap) => gap !== false);
}

/** The credentials that we check over HTTP, in each mode that we serve. */
const servedCredentials: Partial<Record<string, readonly string[]>> = {
  none: ['none'],
  transport: ['none', 'basic', 'certificate', 'windows'],
  transportCredentialOnly: ['none', 'basic', 'windows'],
  transportWithMessageCredential: ['userName'],
};

/** The same over net.tcp, where TLS is an upgrade of the connection. A pipe has none. */
const servedOverTcp: typeof servedCredentials = {
  none: ['none'],
  transport: ['none', 'certificate'],
  transportWithMessageCredential: ['userName'],
};

/** What our client can show in HTTP or its TLS. */
const provedOverHttp = ['none', 'basic', 'certificate'];

function securityGaps(options: BindingOptions, role: Role): string[] {
  const { kind, security = 'none', transport = 'http' } = options;
  // A service must not guess how it is guarded. A client shows what it has been given.
  const usual = security === 'transportWithMessageCredential' ? 'userName' : 'none';
  const { clientCredential = role === 'client' ? usual : undefined } = options;
  const mode = `the security mode ${security}`;
  if (security === 'none' && clientCredential === undefined) return [];
  const overHttp =
    ['basicHttp', 'wsHttp', 'netHttp', 'custom'].includes(kind) && transport === 'http';
  if (role === 'client' && overHttp && /^transport(CredentialOnly)?$/.test(security)) {
    return provedOverHttp.includes(clientCredential!) ? [] : [`${clientCredential} credentials`];
  }
  const overTcp = kind === 'netTcp' || (kind === 'custom' && transport === 'tcp');
  const table = overHttp || security === 'none' ? servedCredentials : overTcp ? servedOverTcp : {};
  const served = table[security];
  // It is the default of netTcp and netNamedPipe, so few know that they have it.
  if (!overHttp && security === 'transport' && clientCredential === 'windows') {
    return [`${mode} with windows credentials (Windows transport security)`];
  }
  if (!served) return [mode];
  if (clientCredential === undefined) return [`${mode} with no clientCredential stated`];
  const { secureConversation = kind === 'wsHttp' || kind === 'netTcp' } = options;
  const conversation = security === 'transportWithMessageCredential' && secureConversation;
  return [
    ...(served.includes(clientCredential) ? [] : [`${clientCredential} credentials in ${mode}`]),
    ...(conversation ? ['secure conversation (establishSecurityContext)'] : []),
  ];
}
