export type { WcfEndpointOptions, WcfOptions } from './options.js';
export { implementsContract } from './service-plan.js';
export { wcf } from './wcf.js';
