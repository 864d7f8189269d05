export {
  mapService,
  requestElementOf,
  type MessageMapping,
  type OperationMapping,
  type ServiceMapping,
} from './service-mapping.js';
export {
  mapHttpOperations,
  type HttpOperationMapping,
  type HttpParameter,
} from './http-mapping.js';
export { mapResult } from './http-result.js';
export { EnvelopeWriter, type EnvelopeContent } from './envelope-writer.js';
export { readHeaderAttributes } from './header-attributes.js';
export { EnvelopeError, findBodyElement, readEnvelope, type Message } from './read-envelope.js';
export {
  headersContent,
  ServiceCodecs,
  writeMessage,
  writeSampleRequest,
  type SoapMessage,
} from './service-codecs.js';
export { soap11, soap12, versionOf, type SoapVersion } from './versions.js';
export { writeFault, writeUpgrade } from './write-fault.js';
export { AnswerError, readAnswer, type Answer, type ExpectedAnswer } from './read-answer.js';
export { isFaultElement, readFault, type DetailReader } from './read-fault.js';
export {
  bindingGaps,
  bindingKinds,
  bindingOptions,
  messageVersionOf,
  securityModes,
  type Binding,
  type BindingOptions,
  type MessageVersion,
} from './wcf/binding.js';
export {
  mapWcfContract,
  wcfScopes,
  type WcfContractMapping,
  type WcfFaultMapping,
  type WcfMessageMapping,
  type WcfOperationMapping,
  type WcfScopes,
} from './wcf/wcf-mapping.js';
