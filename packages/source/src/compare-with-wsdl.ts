import type { Contract } from '@samewire/core';
import {
  diffContracts,
  type ImportedDescription,
  type ImportWarning,
  type PlannedService,
} from '@samewire/wsdl';
import type { ImportedApplication } from './imported-application.js';

const consequences = {
  wire: 'Its clients would notice',
  code: 'A client that is generated again would notice',
  safe: 'Its clients would not notice',
};

const serviceName = ({ name, soap }: Contract) => soap?.service ?? name;
const fileName = (path: string) => path.toLowerCase().split('/').at(-1);

/** Without the gaps that are not a binding's own, such as a guard in code, which no WSDL shows. */
function asPublished(service: PlannedService): PlannedService {
  const endpoints = service.endpoints.map((endpoint) => {
    if (endpoint.kind !== 'wcf') return endpoint;
    const own = endpoint.endpoints.map(({ binding, ...rest }) => {
      if (binding === 'mex') return { ...rest, binding };
      const requires = binding.requires?.filter((each) => /^\w+$/.test(each));
      return { ...rest, binding: { ...binding, requires } };
    });
    return { ...endpoint, endpoints: own };
  });
  return { ...service, endpoints };
}

/** Where the contracts of WSDLs disagree with those of the source. Each is a warning at its class. */
export function compareWithWsdl(
  { services, plan }: ImportedApplication,
  description: ImportedDescription,
): ImportWarning[] {
  const none = { ...description, services: [], wcfServices: [] };
  const parts = [
    ...description.services.map((each) => ({ ...each, alone: { ...none, services: [each] } })),
    ...description.wcfServices.flatMap((service) =>
      service.contracts.map((contract) => {
        const endpoints = service.endpoints.filter((each) => each.contract === contract.name);
        const wcfServices = [{ ...service, contracts: [contract], endpoints }];
        return { ...service, contract, alone: { ...none, wcfServices } };
      }),
    ),
  ];
  return parts.flatMap(({ kind, contract, path, alone }): ImportWarning[] => {
    const named = services.filter(
      (each) => each.kind === kind && serviceName(each.contract) === serviceName(contract),
    );
    const atPath = named.find(({ endpoints }) =>
      endpoints.some(({ address }) => fileName(address) === fileName(path)),
    );
    const own = atPath ?? named[0];
    if (!own) {
      const message = `the source has no ${kind.toUpperCase()} service ${serviceName(contract)}.`;
      return [{ file: description.documents[0]!, line: 1, message }];
    }
    const planned = plan.services.filter((each) => each.contract === own.contract).map(asPublished);
    const hasOperations = Object.keys(contract.operations).length > 0;
    const { changes } = hasOperations
      ? diffContracts(alone, { services: planned })
      : { changes: [] };
    return changes.map(({ grade, path: where, description: what }) => ({
      file: own.file,
      line: own.line,
      message: `${where} differs from the WSDL. ${what} ${consequences[grade]}.`,
    }));
  });
}
