export { compareWithWsdl } from './compare-with-wsdl.js';
export type { Facts } from './facts/facts.js';
export {
  type ApplicationOptions,
  importApplication,
  importFacts,
  isApplication,
} from './import-application.js';
export type {
  ImportedApplication,
  SourceEndpoint,
  SourceOperation,
  SourceService,
  SourceSite,
} from './imported-application.js';
export { readerFolder } from './roslyn/build-reader.js';
export { readFacts } from './roslyn/read-facts.js';
