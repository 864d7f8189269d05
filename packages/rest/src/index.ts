export type { CorsOptions } from './cors.js';
export type { RestOptions } from './plain/options.js';
export { rest } from './plain/rest.js';
