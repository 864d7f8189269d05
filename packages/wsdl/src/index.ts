export type { PublishedProtocols, PublishOptions } from './publish/options.js';
export { publishDisco } from './publish/publish-disco.js';
export { publishWsdl } from './publish/publish-wsdl.js';
export { publishWcf } from './publish-wcf/publish-wcf.js';
export type { PublishedEndpoint, PublishedWcfService, WcfMetadata } from './publish-wcf/service.js';
export { ImportError, type ImportWarning } from './documents/import-error.js';
export { importWsdl, type ImportOptions } from './import/import-wsdl.js';
export type {
  ImportedDescription,
  ImportedService,
  ImportedWcfEndpoint,
  ImportedWcfService,
} from './import/imported-description.js';
export { decodeDocument } from './documents/decode-document.js';
export { generateContracts, generatedMark } from './generate/generate-contracts.js';
export {
  generateProject,
  type GeneratedProject,
  type ProjectService,
} from './generate/generate-project.js';
