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
export { EnvelopeDetails } from './envelope-details.js';
export { FaultDetails, type DetailCodec } from './fault-details.js';
export { readHeaderAttributes } from './header-attributes.js';
export { EnvelopeError, findBodyElement, readEnvelope } from './read-envelope.js';
export {
  headersContent,
  ServiceCodecs,
  writeMessage,
  writeSampleRequest,
  type SoapMessage,
} from './service-codecs.js';
export { soap11, soap12, versionOf, type SoapVersion } from './versions.js';
export { writeFault, writeUpgrade } from './write-fault.js';
export { AnswerError, checkWrapper, readAnswer, type Answer } from './read-answer.js';
export { isFaultElement, readFault } from './read-fault.js';
export {
  clientCredentials,
  bindingKinds,
  bindingOptions,
  messageVersionOf,
  securityModes,
  transferModes,
  type Binding,
  type BindingOptions,
  type MessageVersion,
  type Transport,
} from './wcf/binding.js';
export { defaultFaultName } from './wcf/fault-name.js';
export { channelShapeOf, sessionMismatch, type ChannelShape } from './wcf/channel-shape.js';
export {
  checkSoapStreams,
  mapWcfContract,
  wcfScopes,
  type WcfContractMapping,
  type WcfFaultMapping,
  type WcfMessageMapping,
  type WcfOperationMapping,
  type WcfScopes,
} from './wcf/wcf-mapping.js';
export { addressingVersions, wantsNoReply } from './wcf/addressing.js';
export { faultMessage } from './wcf/fault-message.js';
export type { WcfOperationCodec } from './wcf/operation-codec.js';
export { IncomingMessage, VersionError } from './wcf/read-message.js';
export {
  actionMismatch,
  actionNotSupported,
  deserializationFailed,
  destinationUnreachable,
  internalServiceFault,
  missingAction,
  notUnderstood,
  repeatedHeader,
  sessionTerminated,
} from './wcf/standard-faults.js';
export { WcfCodecs } from './wcf/wcf-codecs.js';
export { encodeWcfText, messageIdOf, type OutgoingMessage } from './wcf/write-message.js';
export { encodeWcfBinary, openWcfBinary } from './wcf/binary-message.js';
export {
  readSecurityHeader,
  securityFault,
  withSecurityHeader,
  securityHeaderName,
  type SecurityHeader,
  type UsernameToken,
} from './wcf/ws-security.js';
export { mapWcfCallback } from './wcf/callback-mapping.js';
export { MimeError } from './mtom/multipart-reader.js';
export { SizeError } from './streams/byte-input.js';
export { readWcfStream, type WireFormat } from './streams/read-streamed.js';
export { streamPath } from './streams/stream-body.js';
export { writeWcfStream } from './streams/write-streamed.js';
export { mtomEnvelope } from './mtom/read-mtom.js';
export {
  type InspectedMessage,
  type InspectedReply,
  MessageView,
  synchronous,
} from './inspection/inspected-message.js';
export { outgoingText, rewritten } from './inspection/wcf-views.js';
export { contentTypeOf, MessageEncoder, openWcfText } from './wcf/message-encoder.js';
export {
  bindingGaps,
  customLayers,
  customLayersOf,
  type CustomLayers,
  stackOf,
} from './layers/binding-stack.js';
export { DuplexExchange } from './layers/duplex-exchange.js';
export {
  andThen,
  type IncomingReply,
  type IncomingRequest,
  isPromise,
  type LayerFactory,
  type OutgoingRequest,
  type SendReply,
  type SendRequest,
  type SoapChannel,
} from './layers/layer.js';
export { openStack, type Stack } from './layers/open-stack.js';
export { type BodyCodecs, type WebFormat, webFormatOf } from './web-http/body-codec.js';
export { WebFormats } from './web-http/formats.js';
export { type WebRoute, webRoutes } from './web-http/routes.js';
