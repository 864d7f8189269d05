import { calculatorService } from './calculator.js';
import { mathAddService } from './math-add.js';
import type { StoredServices } from './open-services.js';

const bindings = [
  { binding: 'basicHttp' },
  { address: 'ws', binding: 'wsHttp' },
  { address: 'mex', binding: 'mex' },
] as const;

const mathBindings = [
  { binding: 'basicHttp' },
  { address: 'ws', binding: 'wsHttp' },
  { address: 'calculator', binding: 'basicHttp', contract: 'ICalculator' },
  { address: 'calculator/ws', binding: 'wsHttp', contract: 'ICalculator' },
  { address: 'mex', binding: 'mex' },
] as const;

const contract = 'IProjectDocumentFiles';
const fileBindings = [
  { address: 'files', binding: { kind: 'basicHttp', transferMode: 'streamed' }, contract },
  {
    address: 'files/mtom',
    binding: { kind: 'basicHttp', transferMode: 'streamed', encoding: 'mtom' },
    contract,
  },
] as const;

/** The agent service's address, before its `.asmx` or `.svc`. */
export const agentPath = '/Rgs/Clients/ProxyService';

/** The stored services that are open to all, each with the name that its `.asmx` and `.svc` have. */
export function bySoapName({ contacts, documents, configuration }: StoredServices) {
  return Object.entries({
    ContactService: contacts,
    ProjectDocumentService: documents,
    ConfigurationService: configuration,
  });
}

/** The `.svc` addresses, which are the same on both hosts. */
export function svcSites(stored: StoredServices) {
  return [
    {
      path: '/MathAddService.svc',
      services: [mathAddService, calculatorService],
      options: { endpoints: mathBindings },
    },
    ...bySoapName(stored).map(([name, service]) => {
      const hasFiles = service === stored.documents;
      return {
        path: `/${name}.svc`,
        services: hasFiles ? [service, stored.files] : [service],
        options: { name, endpoints: hasFiles ? [...bindings, ...fileBindings] : bindings },
      };
    }),
    {
      path: `${agentPath}.svc`,
      services: [stored.agents],
      options: { name: 'ProxyService', endpoints: bindings, ...stored.agentAccess },
    },
  ];
}
