import type { StoredServices } from './open-services.js';

// Both hosts have these below each `.svc`, so a client moves by changing only the origin.

export const bindings = [
  { binding: 'basicHttp' },
  { address: 'ws', binding: 'wsHttp' },
  { address: 'mex', binding: 'mex' },
] as const;

export const mathBindings = [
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
