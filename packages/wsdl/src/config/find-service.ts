import type { DocumentElement } from '../documents/document-element.js';
import type { ImportedWcfService } from '../import/imported-description.js';
import { directiveOf } from './guards/directives.js';
import { comparable } from './locations.js';
import { peek, select } from './settings.js';
import { activationsPath, elementsOf, type Reading } from './site/site.js';
import { isMex, schemeOf, type ServicePlace } from './wcf-services.js';

export const servicesPath = 'system.serviceModel/services/service';

/** `Shop.Services.Outer+Orders` is `Orders` in a WSDL, unless an attribute renames it. */
export function shortName(clrName: string | undefined): string {
  return (clrName ?? '').split(',')[0]!.split(/[.+]/).at(-1)!.trim();
}

/** `[ServiceContract(Name = …)]` mostly just drops the `I`. */
export function sameContract(configured: string | undefined, described: string): boolean {
  const stem = (name: string) => name.replace(/^I(?=[A-Z])/, '').toLowerCase();
  return stem(shortName(configured)) === stem(described);
}

/** An activation may name the class with its assembly. */
export function activates(activation: DocumentElement, service: DocumentElement): boolean {
  return isClass(peek(activation, 'service'), service);
}

function isClass(className: string | undefined, service: DocumentElement): boolean {
  return className?.split(',')[0]!.trim() === peek(service, 'name');
}

/** `ignored` is a `<service>` that seems to be for this one, and that WCF did not use. */
export function findService(
  reading: Reading,
  described: ImportedWcfService,
): ServicePlace & { readonly ignored?: DocumentElement | undefined } {
  const { hosting } = described;
  const levels = [...elementsOf(reading), ...(hosting ? [hosting.level] : [])];
  const path = `/${comparable(described.path)}`;
  const activation = select(levels, activationsPath).findLast((each) => {
    const relative = (peek(each, 'relativeAddress') ?? '').replace(/^[~.]\//, '');
    return path.endsWith(`/${comparable(relative)}`);
  });
  const schemes = described.endpoints.map(({ address, binding: { security } }) => {
    const isTls = security === 'transport' || security === 'transportWithMessageCredential';
    return schemeOf(address) ?? (isTls ? 'https' : 'http');
  });
  const factory = directiveOf(reading.file, 'Factory');
  const place = { levels, activation, schemes, factory, hosting };
  const services = select(levels, servicesPath);
  const className =
    described.className ?? peek(activation, 'service') ?? directiveOf(reading.file, 'Service');
  const exact = services.findLast((each) => className !== undefined && isClass(className, each));
  // Only the source shows whether [ServiceBehavior] gives a class another name for its config.
  if (exact ?? described.className) return { ...place, service: exact, isCertain: true };

  const service = activation ? undefined : likeliest(services, described, path);
  const isRenamed = className !== undefined || shortName(peek(service, 'name')) !== described.name;
  return service && isRenamed && hasOnlyDefaults(described, service)
    ? { ...place, service: undefined, ignored: service, isCertain: false }
    : { ...place, service, isCertain: false };
}

/** A config has CLR names and a WSDL has not, so the surest sign that fits one service decides. */
function likeliest(services: DocumentElement[], described: ImportedWcfService, path: string) {
  const hasName = (service: DocumentElement) => shortName(peek(service, 'name')) === described.name;
  const hasContract = (service: DocumentElement) =>
    select([service], 'endpoint').some((endpoint) =>
      described.contracts.some(({ name }) => sameContract(peek(endpoint, 'contract'), name)),
    );
  const hasAddress = (service: DocumentElement) =>
    select([service], 'host/baseAddresses/add').some((each) => {
      const base = comparable(pathOf(peek(each, 'baseAddress') ?? ''));
      return base !== '' && `${path}/`.startsWith(`/${base}/`);
    });

  // Each sign narrows the choice, unless it fits none of those that are left.
  let fitting: DocumentElement[] | undefined;
  for (const sign of [hasName, hasAddress, hasContract]) {
    const narrowed: DocumentElement[] = (fitting ?? services).filter(sign);
    if (narrowed.length > 0) fitting = narrowed;
  }
  const names = new Set(fitting?.map((each) => peek(each, 'name')));
  return names.size === 1 ? fitting?.at(-1) : undefined;
}

/** Whether the WSDL shows WCF's default endpoints, which a service that lists its own never has. */
function hasOnlyDefaults({ endpoints, path }: ImportedWcfService, service: DocumentElement) {
  const listed = select([service], 'endpoint').filter((each) => !isMex(each));
  const isShown = (endpoint: DocumentElement) => {
    const address = peek(endpoint, 'address') ?? '';
    const type = (peek(endpoint, 'binding') ?? '').replace(/2007|Context|(?<=Http)s|Binding$/g, '');
    return (
      (comparable(address) === '' || schemeOf(address) !== undefined) &&
      endpoints.some(({ binding }) => type === 'custom' || type === binding.kind)
    );
  };
  return (
    /\.svc$/i.test(path) &&
    endpoints.length > 0 &&
    endpoints.every(({ address, name }) => !name && (address === '' || schemeOf(address))) &&
    listed.length > 0 &&
    !listed.some(isShown)
  );
}

/** Not through `URL`, which refuses the `*` and `+` that stand for any host. */
export function pathOf(address: string): string {
  return address.replace(/^[^/]*\/\/[^/]*/, '') || '/';
}
