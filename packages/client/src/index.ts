export {
  currentTransaction,
  TransactionFault,
  transactionScope,
  type ScopeOptions,
} from '@samewire/runtime';
export { CookieJar } from 'tough-cookie';
export { connect, type ConnectOptions } from './connect.js';
export * from './portable.js';
export { clientGaps } from './wcf/codecs.js';
export { basicAuthorization, isPrivateUrl } from './options/credentials.js';
