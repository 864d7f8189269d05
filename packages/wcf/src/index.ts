export type { WcfEndpointOptions, WcfOptions } from './options.js';
export { wcf } from './wcf.js';
