export type { PublishedProtocols, PublishOptions } from './publish/options.js';
export { publishDisco } from './publish/publish-disco.js';
export { publishWsdl } from './publish/publish-wsdl.js';
