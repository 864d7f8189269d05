export type { Endpoint } from './endpoint.js';
export { startHost, type Host, type HostOptions } from './host.js';
export { limitsSchema, type Limits } from './limits.js';
export { send, sendText, type Answer } from './send.js';
