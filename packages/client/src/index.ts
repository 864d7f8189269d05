export { CookieJar } from 'tough-cookie';
export { connect, type ConnectOptions } from './connect.js';
export * from './portable.js';
export { clientGaps } from './protocols/wcf.js';
