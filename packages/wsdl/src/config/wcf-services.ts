import { bindingGaps, type BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import { ImportError } from '../documents/import-error.js';
import { defined, definedIfAny } from '../import/defined.js';
import { combined } from './binding-channel.js';
import type { Hosting } from '../import/imported-description.js';
import { findNamed, readBinding } from './bindings.js';
import { behaviorGuards, factoryGuards } from './guards/behaviors.js';
import { printable } from './guards/guard.js';
import type { PlannedAccess, PlannedLimits, PlannedThrottles, WebSettings } from './planned.js';
import { peek, select, type Settings } from './settings.js';

export interface ConfiguredEndpoint {
  readonly file: string;
  readonly line: number;
  /** Relative to a base address, or absolute. It never holds a user name or password. */
  readonly address: string;
  readonly binding: BindingOptions | 'mex' | 'webHttp';
  /** For `mex`, where it is not HTTP. */
  readonly transport?: 'tcp' | 'pipe';
  /** As the file has it. One of WCF's default endpoints has none, and is for every contract. */
  readonly contract?: string;
  /** A default endpoint that nothing in the file asks for, so code may have made another. */
  readonly assumed?: boolean;
  readonly name?: string;
  readonly bindingName?: string;
  readonly bindingNamespace?: string;
  readonly limits?: PlannedLimits;
  readonly web?: WebSettings;
  /** Its behaviours that keep callers out. Its binding or `web` requires them too. */
  readonly guards?: readonly string[];
}

export interface ConfiguredService {
  /** The CLR name of its class. A service that the file does not list has none. */
  readonly name?: string;
  readonly baseAddresses: readonly string[];
  /** Unknown for a service that the file says nothing of, since code may have set it up. */
  readonly metadata?: boolean;
  readonly includeErrorDetail: boolean;
  readonly throttles?: PlannedThrottles;
  /** Its behaviours that keep callers out with .NET code. */
  readonly guards: readonly string[];
  readonly endpoints: readonly ConfiguredEndpoint[];
}

export interface ServicePlace {
  readonly levels: readonly DocumentElement[];
  readonly service: DocumentElement | undefined;
  /** Its entry in `serviceActivations`. */
  readonly activation: DocumentElement | undefined;
  /** Those of its base addresses besides the file's, such as `https`. */
  readonly schemes: readonly string[];
  /** Its class is known, so `service` is surely its own, or it surely has none. */
  readonly isCertain: boolean;
  /** The one that its `.svc` names. */
  readonly factory?: string | undefined;
  readonly hosting?: Hosting | undefined;
}

const usualBindings = new Map([
  ['http', 'basicHttpBinding'],
  ['https', 'basicHttpsBinding'],
  ['net.tcp', 'netTcpBinding'],
  ['net.pipe', 'netNamedPipeBinding'],
  ['net.msmq', 'netMsmqBinding'],
]);
const mexBindings = new Map<string, ConfiguredEndpoint['transport']>([
  ['mexHttpBinding', undefined],
  ['mexHttpsBinding', undefined],
  ['mexTcpBinding', 'tcp'],
  ['mexNamedPipeBinding', 'pipe'],
]);
const bodyStyles = ['bare', 'wrapped', 'wrappedRequest', 'wrappedResponse'] as const;

export const schemeOf = (address: string) =>
  /^([a-z][a-z\d+.-]*):\/\//i.exec(address)?.[1]!.toLowerCase();

function withoutSecrets(address: string): string {
  return address.replace(/^([^/]*\/\/).*@/, '$1').replace(/[?#].*/, '');
}

/** One `<service>` with its bindings and behaviours, or what WCF gives a service that has none. */
export class ServiceReader {
  readonly #settings: Settings;
  readonly #place: ServicePlace;
  readonly #behavior: Map<string, DocumentElement>;
  readonly #elements = new Map<ConfiguredEndpoint, DocumentElement>();

  constructor(settings: Settings, place: ServicePlace) {
    this.#settings = settings;
    this.#place = place;
    this.#behavior = new Map([
      ...this.#behaviorOf(place.service, 'serviceBehaviors'),
      ...settings.collection(select([place.hosting?.service], 'behavior'), 'name'),
    ]);
  }

  read(): ConfiguredService {
    const settings = this.#settings;
    const { service, activation, schemes, hosting } = this.#place;
    const owners = [service, hosting?.service];
    settings.take(activation, 'service', 'relativeAddress');
    const baseAddresses = select(owners, 'host/baseAddresses/add').map((each) =>
      withoutSecrets(settings.text(each, 'baseAddress') ?? ''),
    );
    const listed = select(owners, 'endpoint');
    const all = new Set([...baseAddresses.flatMap((each) => schemeOf(each) ?? []), ...schemes]);
    const defaults = listed.every(isMex) ? [...(all.size > 0 ? all : ['http'])] : [];
    const metadata = this.#behavior.get('serviceMetadata');
    const debug = this.#behavior.get('serviceDebug');
    const enabled = ['httpGetEnabled', 'httpsGetEnabled'].map((on) => settings.flag(metadata, on));
    const throttling = this.#behavior.get('serviceThrottling');
    return defined({
      name: settings.text(service, 'name') ?? peek(activation, 'service'),
      baseAddresses,
      metadata: metadata || service || hosting ? enabled.includes(true) : undefined,
      includeErrorDetail: settings.flag(debug, 'includeExceptionDetailInFaults') ?? false,
      throttles: definedIfAny({
        maxConcurrentCalls: settings.count(throttling, 'maxConcurrentCalls'),
        maxConcurrentSessions: settings.count(throttling, 'maxConcurrentSessions'),
      }),
      guards: this.#guards(),
      endpoints: [
        ...defaults.flatMap((scheme) => this.#defaultEndpoint(scheme) ?? []),
        ...listed.flatMap((element) => {
          const endpoint = this.#endpoint(element);
          if (endpoint) this.#elements.set(endpoint, element);
          return endpoint ?? [];
        }),
      ],
    });
  }

  elementOf(endpoint: ConfiguredEndpoint): DocumentElement | undefined {
    return this.#elements.get(endpoint);
  }

  get #factory(): string | undefined {
    const { hosting, activation, factory } = this.#place;
    return hosting ? hosting.factory : (peek(activation, 'factory') ?? factory);
  }

  /** A `<service>` that is not surely its own may be one that WCF ignored, or another may be. */
  #guards(): string[] {
    const { levels, service, isCertain } = this.#place;
    const all = (list: string) => select(levels, `system.serviceModel/behaviors/${list}/behavior`);
    const endpoints = select(levels, 'system.serviceModel/services/service/endpoint');
    const used = endpoints.map((each) => peek(each, 'behaviorConfiguration'));
    const possible = service
      ? [...all('serviceBehaviors'), ...all('endpointBehaviors')].filter(
          (each) => !peek(each, 'name'),
        )
      : [
          ...all('serviceBehaviors'),
          ...all('endpointBehaviors').filter((each) => used.includes(peek(each, 'name'))),
        ];
    return [
      ...behaviorGuards([
        ...this.#behavior.values(),
        ...(isCertain ? [] : possible.flatMap(({ children }) => children)),
      ]),
      ...this.#missingBehavior(service, 'serviceBehaviors'),
      ...factoryGuards(this.#factory),
    ];
  }

  /** It may stand in the machine's config, and may guard there. */
  #missingBehavior(owner: DocumentElement | undefined, list: string): string[] {
    const name = peek(owner, 'behaviorConfiguration');
    const all = select(this.#place.levels, `system.serviceModel/behaviors/${list}/behavior`);
    const isMissing = name !== undefined && findNamed(all, name).length === 0;
    return isMissing ? [`the behaviour "${printable(name)}", which the file lacks`] : [];
  }

  #behaviorOf(owner: DocumentElement | undefined, list: string): Map<string, DocumentElement> {
    const name = this.#settings.text(owner, 'behaviorConfiguration');
    const all = select(this.#place.levels, `system.serviceModel/behaviors/${list}/behavior`);
    const found = findNamed(all, name);
    for (const each of found) this.#settings.take(each, 'name');
    return this.#settings.collection(found, 'name');
  }

  #defaultEndpoint(scheme: string): ConfiguredEndpoint | undefined {
    const settings = this.#settings;
    const { levels, service, activation } = this.#place;
    const at = service ?? activation ?? levels[0]!;
    const [isWeb, script] = /\bWeb(Script)?ServiceHostFactory\b/.exec(this.#factory ?? '') ?? [];
    if (isWeb) {
      settings.take(activation, 'factory');
      const fallback = this.#standard(script ? 'webScriptEndpoint' : 'webHttpEndpoint', undefined);
      const wanted = { type: 'webHttpBinding', name: undefined, fallback };
      const endpoint = this.#bound(at, undefined, wanted);
      return script ? { ...endpoint, web: { ...endpoint.web, enableWebScript: true } } : endpoint;
    }
    const mappings = select(levels, 'system.serviceModel/protocolMapping');
    const mapping = settings.collection(mappings, 'scheme').get(scheme);
    settings.take(mapping, 'scheme');
    const type = settings.text(mapping, 'binding') ?? usualBindings.get(scheme);
    if (!type) return undefined;
    const name = settings.text(mapping, 'bindingConfiguration');
    const endpoint = this.#bound(mapping ?? at, undefined, { type, name });
    return mapping ? endpoint : { ...endpoint, assumed: true };
  }

  #endpoint(element: DocumentElement): ConfiguredEndpoint | undefined {
    const settings = this.#settings;
    const kind = peek(element, 'kind');
    const isWeb = kind === 'webHttpEndpoint' || kind === 'webScriptEndpoint';
    const type = peek(element, 'binding') ?? (isWeb ? 'webHttpBinding' : undefined);
    const address = withoutSecrets(peek(element, 'address') ?? '');
    if (isMex(element) ? type && !mexBindings.has(type) : kind && !isWeb) {
      const what = isMex(element)
        ? "Metadata is served only on WCF's mex bindings"
        : `${kind} is unknown`;
      return void settings.leave(element, undefined, `${what}.`);
    }
    settings.take(element, 'kind', 'binding', 'address', 'contract');
    const { file, line } = element;
    if (isMex(element)) {
      if (type === 'mexHttpsBinding') {
        settings.leave(
          element,
          'binding',
          "Metadata has the host's scheme, unless requireTls is set.",
        );
      }
      const transport = mexBindings.get(type ?? '');
      return defined({ file, line, address, binding: 'mex' as const, transport });
    }
    const contract = peek(element, 'contract');
    if (!type || !contract) {
      throw new ImportError(element, '<endpoint> needs a "binding" and a "contract" attribute.');
    }
    const name = settings.text(element, 'bindingConfiguration');
    const fallback = isWeb
      ? this.#standard(kind, settings.text(element, 'endpointConfiguration'))
      : undefined;
    return defined({
      ...this.#bound(element, element, { type, name, fallback }),
      address,
      contract,
      name: settings.text(element, 'name'),
      bindingName: settings.text(element, 'bindingName'),
      bindingNamespace: settings.text(element, 'bindingNamespace'),
    });
  }

  #standard(kind: string, name: string | undefined): DocumentElement | undefined {
    const path = `system.serviceModel/standardEndpoints/${kind}/standardEndpoint`;
    return findNamed(select(this.#place.levels, path), name).at(-1);
  }

  /** What an endpoint's binding and behaviour say of it. */
  #bound(
    { file, line }: DocumentElement,
    endpoint: DocumentElement | undefined,
    wanted: Parameters<typeof readBinding>[2],
  ): ConfiguredEndpoint {
    const settings = this.#settings;
    const {
      options: bound,
      web,
      webSettings: ofBinding,
      limits: own,
    } = readBinding(settings, this.#place.levels, wanted);
    const behavior = this.#behaviorOf(endpoint, 'endpointBehaviors');
    const serializer =
      behavior.get('dataContractSerializer') ?? this.#behavior.get('dataContractSerializer');
    const maxItems = settings.count(serializer, 'maxItemsInObjectGraph');
    const guards = [
      ...behaviorGuards(behavior.values()),
      ...this.#missingBehavior(endpoint, 'endpointBehaviors'),
      ...((endpoint && this.#place.hosting?.requires.get(endpoint)) ?? []),
    ];
    const options = combined(bound, { requires: guards });
    const limits = definedIfAny({ ...own, maxItems });
    const common = defined({
      file,
      line,
      address: '',
      limits,
      guards: guards[0] ? guards : undefined,
    });
    if (!web) return { ...common, binding: options };

    const script = behavior.get('enableWebScript');
    const isScript = script !== undefined || peek(endpoint, 'kind') === 'webScriptEndpoint';
    const source = wanted.fallback ?? behavior.get('webHttp');
    settings.take(script);
    settings.take(source, 'name');
    const webSettings: WebSettings = defined({
      ...ofBinding,
      enableWebScript: isScript || undefined,
      helpEnabled: settings.flag(source, 'helpEnabled'),
      automaticFormatSelection: settings.flag(source, 'automaticFormatSelectionEnabled'),
      defaultOutgoingResponseFormat: settings.word(source, 'defaultOutgoingResponseFormat', [
        'xml',
        'json',
      ]),
      defaultBodyStyle: settings.word(source, 'defaultBodyStyle', bodyStyles),
      ...accessOf(options),
    });
    return { ...common, binding: 'webHttp', web: webSettings };
  }
}

/** A webHttp endpoint has no binding, so it says the same in its own options. */
function accessOf(binding: BindingOptions): PlannedAccess {
  const { security, clientCredential } = binding;
  const gaps = bindingGaps(binding);
  if (security === 'transportWithMessageCredential') gaps.push(`the security mode ${security}`);
  if (gaps.length > 0) return { requires: [...new Set(gaps)] };
  return {
    clientCredential: clientCredential === 'none' ? undefined : clientCredential,
    requireTls: security === 'transport' || undefined,
  };
}

export function isMex(endpoint: DocumentElement): boolean {
  return (
    peek(endpoint, 'kind') === 'mexEndpoint' ||
    /(^|\.)IMetadataExchange$/.test(peek(endpoint, 'contract') ?? '')
  );
}
