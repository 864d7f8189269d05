import type { DocumentElement } from '@samewire/wsdl';
import { partOf } from '../facts/attributes.js';
import type { Placed, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import { configurationName } from '../wcf/wcf-contract.js';
import { bindingOf, type CodeBinding, configName, Gap, settingsOf } from './config-elements.js';
import { textOf } from './library.js';
import {
  argumentsOf,
  type Call,
  type Effect,
  effectsOn,
  Instance,
  made,
  type Value,
  where,
} from './values.js';

/** What code says of one host, besides what its config does. */
export interface HostSetup {
  readonly at: Placed;
  /** Parts that are not constant are `unknownText`. */
  readonly baseAddresses: readonly string[];
  readonly endpoints: readonly CodeEndpoint[];
  readonly behaviors: readonly DocumentElement[];
  /** What stops all its endpoints. */
  readonly gaps: readonly string[];
}

export interface CodeEndpoint {
  readonly at: Placed;
  readonly address: string;
  /** Its contract's name in a config. With none, it may be for any of the service's. */
  readonly contract: string | undefined;
  readonly binding: CodeBinding | undefined;
  readonly behaviors: readonly DocumentElement[];
  readonly gaps: readonly string[];
}

/** The behaviours of WCF that turn no caller away, with the elements of those that we read. */
const harmless = new Map<string, string | undefined>([
  ['ServiceMetadataBehavior', 'serviceMetadata'],
  ['ServiceDebugBehavior', 'serviceDebug'],
  ['ServiceThrottlingBehavior', 'serviceThrottling'],
  ['WebHttpBehavior', 'webHttp'],
  ['WebScriptEnablingBehavior', 'enableWebScript'],
  ...[
    ...['AspNetCompatibilityRequirementsAttribute', 'ServiceBehaviorAttribute'],
    ...['DataContractSerializerOperationBehavior', 'UseRequestHeadersForMetadataAddressBehavior'],
    ...['ServiceDiscoveryBehavior', 'EndpointDiscoveryBehavior', 'ServiceSecurityAuditBehavior'],
  ].map((name) => [name, undefined] as const),
]);

/** What only looks at a host, starts or stops it, or takes something off it. */
const idle =
  /(^|\.)((Begin|End|On)?(Open|Clos(e|ing)|Abort)(ing|ed)?|ApplyConfiguration|InitializeRuntime|Dispose|ToString|GetType|GetEnumerator|Equals|Contains(Key)?|Remove(All)?|\w*Timeout|Max[A-Z]\w+|Extensions\.(Add|Find)|MetadataExporter\..*)$/;

/** A binding's credentials stop start-up by themselves, and these only say how they were checked. */
const behindCredentials =
  /^Credentials\.(ServiceCertificate|ClientCertificate|UserNameAuth|WindowsAuth)/;

export function isHarmless(source: Source, type: TypeId | undefined): boolean {
  return Boolean(type?.startsWith('System.') && harmless.has(shortName(source.type(type))));
}

/** Reads what was done to a host, or to the `ServiceConfiguration` of a `Configure` method. */
export function readHost(source: Source, host: Instance): HostSetup {
  const effects = effectsOn(host);
  const adding = effects.filter(({ path }) =>
    /^(AddServiceEndpoint|EnableProtocol|Description\.Endpoints\.Add)$/.test(path),
  );
  const { baseAddresses = [] } = host.arguments;
  const others = effects.filter((each) => !adding.includes(each));
  return {
    at: host.at,
    baseAddresses: argumentsOf({ arguments: { baseAddresses } }).map(textOf),
    endpoints: adding.map(({ call }) => readEndpoint(source, call!)),
    ...readEffects(source, host, others, /^(LoadFromConfiguration|AddDefaultEndpoints)$/),
  };
}

/** Sorts effects into the behaviours that they add, and gaps for all that is not understood. */
export function readEffects(source: Source, owner: Instance, effects: Effect[], known?: RegExp) {
  const behaviors: DocumentElement[] = [];
  const gaps = owner.escape ? [`what ${owner.escape} does to it`] : [];
  const add = (behavior: Value, at: Placed) => {
    const type = behavior instanceof Instance ? behavior.type : undefined;
    const name = type && shortName(source.type(type));
    if (!isHarmless(source, type)) {
      gaps.push(
        `${name ? `the behaviour ${name}` : 'a behaviour that is not constant'} (${where(at)})`,
      );
    } else if (harmless.get(name!)) {
      behaviors.push(settingsOf(source, harmless.get(name!)!, behavior as Instance, false));
    }
  };
  for (const { path, at, call, value } of effects) {
    if (call && /Behaviors\.(Add|Insert)$/.test(path)) add(argumentsOf(call).at(-1), at);
    else if (call && /Behaviors\.Find$/.test(path)) {
      if (effectsOn(call.result).length > 0) add(call.result, at);
    } else if (path.endsWith('PrincipalPermissionMode') && partOf(value, 'enum')?.[0] === 'None') {
      continue;
    } else if (/(^|\.)(Name|Namespace)$/.test(path)) {
      source.warn(at, `${path} is set in code, and is not carried over. Compare with its WSDL.`);
    } else if (![idle, behindCredentials, known].some((each) => each?.test(path))) {
      gaps.push(`${path}, which is set in code (${where(at)})`);
    }
  }
  return { behaviors, gaps };
}

function readEndpoint(source: Source, call: Call): CodeEndpoint {
  const whole = call.arguments.endpoint ?? call.arguments.item;
  const endpoint = made(whole) ?? call.result;
  const given = made(whole)?.arguments ?? call.arguments;
  const part = (property: string, ...names: string[]) =>
    endpoint.assigned.has(property)
      ? endpoint.properties.get(property)
      : names.map((name) => given[name]).find((each) => each !== undefined);
  const described = part('Contract', 'implementedContract', 'contractType', 'contract');
  const contract = made(described)?.arguments.contractType ?? described;
  const id = partOf(contract, 'type');
  const effects = [
    ...effectsOn(endpoint),
    ...(made(described) ? effectsOn(made(described)!, 'Contract.') : []),
  ];
  const { behaviors, gaps } = readEffects(
    source,
    endpoint,
    effects,
    /^(Address|Binding|Contract)$/,
  );
  if (call.isConditional) gaps.push(`the condition under which it is added (${where(call.at)})`);
  const isProtocol = call.name === 'EnableProtocol';
  const name = id?.startsWith('!') === false ? configurationName(source, id) : contract;
  if (typeof name !== 'string' && !isProtocol) {
    gaps.push(`a contract that is not constant (${where(call.at)})`);
  }
  const kind = made(whole)?.type?.match(/\.(Web(Http|Script))Endpoint$/)?.[2];
  let binding: CodeBinding | undefined;
  try {
    binding = kind
      ? { type: 'webHttpBinding', settings: undefined }
      : bindingOf(source, part('Binding', 'binding', 'protocol'), call.at);
  } catch (error) {
    if (!(error instanceof Gap)) throw error;
    gaps.push(error.message);
  }
  if (kind === 'Script')
    behaviors.push(settingsOf(source, configName('EnableWebScript'), endpoint, false));
  return {
    at: call.at,
    address: isProtocol ? '' : textOf(part('Address', 'address')),
    contract: typeof name === 'string' ? name : undefined,
    binding,
    behaviors,
    gaps,
  };
}
