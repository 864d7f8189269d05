export { compareWithWsdl } from './compare-with-wsdl.js';
export type { Facts } from './facts/facts.js';
export { importApplication, importFacts, isApplication } from './import-application.js';
export type {
  ImportedApplication,
  SourceOperation,
  SourceService,
} from './imported-application.js';
export { readerFolder } from './roslyn/build-reader.js';
export { readFacts } from './roslyn/read-facts.js';
