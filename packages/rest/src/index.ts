export type { CorsOptions } from '@samewire/http';
export type { RestOptions } from './plain/options.js';
export { rest } from './plain/rest.js';
export type { WebHttpOptions } from './web-http/options.js';
export { webHttp } from './web-http/web-http.js';
export type { WebSocketOptions } from './web-socket/options.js';
export { webSocket } from './web-socket/web-socket.js';
