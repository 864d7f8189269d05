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

/** The stored services, each with the name that its `.asmx` and `.svc` have. */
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
    ...bySoapName(stored).map(([name, service]) => ({
      path: `/${name}.svc`,
      services: [service],
      options: { name, endpoints: bindings },
    })),
  ];
}
