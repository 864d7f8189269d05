import type { DocumentElement } from '../documents/document-element.js';
import type { ImportedWcfService } from '../import/imported-description.js';
import { comparable } from './locations.js';
import { activates, activationsPath, servicesPath } from './read-service-config.js';
import { peek, select } from './settings.js';
import { schemeOf, type ServicePlace } from './wcf-services.js';

/** `Shop.Services.Outer+Orders` is `Orders` in a WSDL, unless an attribute renames it. */
function shortName(clrName: string | undefined): string {
  return (clrName ?? '').split(',')[0]!.split(/[.+]/).at(-1)!.trim();
}

/** `[ServiceContract(Name = …)]` mostly just drops the `I`. */
export function sameContract(configured: string | undefined, described: string): boolean {
  const stem = (name: string) => name.replace(/^I(?=[A-Z])/, '').toLowerCase();
  return stem(shortName(configured)) === stem(described);
}

/** A config has CLR names and a WSDL has not, so the surest sign that fits one service decides. */
export function findService(
  levels: readonly DocumentElement[],
  described: ImportedWcfService,
): ServicePlace {
  const path = `/${comparable(described.path)}`;
  const activation = select(levels, activationsPath).findLast((each) => {
    const relative = (peek(each, 'relativeAddress') ?? '').replace(/^[~.]\//, '');
    return path.endsWith(`/${comparable(relative)}`);
  });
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
  const signs = activation
    ? [(service: DocumentElement) => activates(activation, service)]
    : [hasName, hasAddress, hasContract];

  // Each sign narrows the choice, unless it fits none of those that are left.
  let fitting: DocumentElement[] | undefined;
  for (const sign of signs) {
    const narrowed: DocumentElement[] = (fitting ?? select(levels, servicesPath)).filter(sign);
    if (narrowed.length > 0) fitting = narrowed;
  }
  const names = new Set(fitting?.map((each) => peek(each, 'name')));
  const schemes = described.endpoints.map(({ address, binding: { security } }) => {
    const isTls = security === 'transport' || security === 'transportWithMessageCredential';
    return schemeOf(address) ?? (isTls ? 'https' : 'http');
  });
  return { levels, service: names.size === 1 ? fitting!.at(-1) : undefined, activation, schemes };
}

/** Not through `URL`, which refuses the `*` and `+` that stand for any host. */
export function pathOf(address: string): string {
  return address.replace(/^[^/]*\/\/[^/]*/, '') || '/';
}
