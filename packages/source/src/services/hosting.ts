import type { DocumentElement, Hosting } from '@samewire/wsdl';
import { shortName, type Source } from '../facts/source.js';
import { element } from '../hosts/config-elements.js';
import type { CodeEndpoint, HostSetup } from '../hosts/read-host.js';
import { unknownText } from '../hosts/values.js';
import { configurationName, contractsOf, outermost } from '../wcf/wcf-contract.js';
import { configuredName, type Hosted } from './find-services.js';
import { configuredServices } from './sites.js';

const isHttp = (address: string) => /^https?:\/\//i.test(address);
const pathOf = (address: string) => address.replace(/^[^/]*\/\/[^/]*/, '').replace(/\/+$/, '');

const schemes: [RegExp, string][] = [
  [/^netTcp|^mexTcp/, 'net.tcp'],
  [/NamedPipe/, 'net.pipe'],
];

/** What code adds to a service's config, as elements of a config, and the path that it has. */
export function hostingOf(
  source: Source,
  { type, site, path: fixed, at }: Hosted,
  setups: readonly HostSetup[],
): { readonly path: string } & Pick<Hosting, 'service' | 'level' | 'requires'> {
  const className = shortName(source.type(type));
  const place = source.place(at);
  const doubt = () =>
    source.warn(at, `an address of ${className} is not constant. Correct it in the config.`);
  // The machine and the port are often settings, and the path seldom is.
  const settled = (address: string, scheme: string, usual: string) => {
    const known = address.replace(/^([\w.]+:\/\/)[^/]*\uFFFD[^/]*(?=\/)/, '$1localhost');
    if (!known.includes(unknownText)) return known;
    doubt();
    const [, stated] = /^([\w.]+):\/\//.exec(known) ?? [];
    const rest = known.slice(known.lastIndexOf(unknownText) + 1).replace(/^\//, '');
    return `${stated ?? scheme}://localhost${usual}${rest && `/${rest}`}`;
  };

  const configured = configuredServices(site).find(
    ({ name }) => name === configuredName(source, type),
  );
  const endpoints = setups.flatMap((each) => each.endpoints);
  const given = setups.flatMap((each) => each.baseAddresses);
  const bases = fixed ? [] : given.map((each) => settled(each, 'http', `/${className}`));
  const home = [...bases, ...(configured?.baseAddresses ?? [])].find(isHttp);
  const usual = fixed ?? (home ? pathOf(home) : `/${className}`);
  const addressOf = ({ address, binding }: CodeEndpoint) =>
    settled(
      address,
      schemes.find(([kind]) => kind.test(binding?.type ?? ''))?.[1] ?? 'http',
      usual,
    );
  const whole = [
    ...(configured?.endpoints ?? []).map((it) => it.address),
    ...endpoints.map(addressOf),
  ];
  // With no base address, its first endpoint tells the path and the port.
  const first = (fixed ?? home) ? undefined : whole.find(isHttp);

  const bindings: DocumentElement[] = [];
  const behaviors: DocumentElement[] = [];
  const requires = new Map<DocumentElement, readonly string[]>();
  const all = outermost(source, contractsOf(source, type)).map((id) =>
    configurationName(source, id),
  );
  const listed = endpoints.flatMap((endpoint, index) => {
    const { binding, contract } = endpoint;
    const [name, here] = [`code ${index + 1}`, source.place(endpoint.at)];
    const address = addressOf(endpoint);
    const guess = /^net\.tcp:/i.test(address) ? 'netTcpBinding' : 'basicHttpBinding';
    const own = typeof binding?.settings === 'object' ? binding.settings : undefined;
    if (own) {
      const { namespace: _namespace, ...settings } = Object.fromEntries(own.attributes);
      const named = element(own, 'binding', { ...settings, name }, own.children);
      bindings.push(element(own, binding!.type, {}, [named]));
    }
    behaviors.push(element(here, 'behavior', { name }, endpoint.behaviors));
    return (contract === undefined ? all : [contract]).map((each) => {
      const made = element(here, 'endpoint', {
        address,
        contract: each,
        binding: binding?.type ?? guess,
        bindingConfiguration: own ? name : (binding?.settings as string | undefined),
        behaviorConfiguration: name,
        bindingName: own?.attributes.get('name'),
        bindingNamespace: own?.attributes.get('namespace'),
      });
      requires.set(made, endpoint.gaps);
      return made;
    });
  });
  const added = [...bases, ...(first ? [first] : [])];
  const baseAddresses = added.map((baseAddress) => element(place, 'add', { baseAddress }));
  const host = element(place, 'host', {}, [element(place, 'baseAddresses', {}, baseAddresses)]);
  const own = setups.flatMap((each) => each.behaviors);
  const model = element(place, 'system.serviceModel', {}, [
    element(place, 'bindings', {}, bindings),
    element(place, 'behaviors', {}, [element(place, 'endpointBehaviors', {}, behaviors)]),
  ]);
  return {
    path: (first ? pathOf(first) : usual) || '/',
    service: element(place, 'service', {}, [host, ...listed, element(place, 'behavior', {}, own)]),
    level: element(place, 'configuration', {}, [model]),
    requires,
  };
}
