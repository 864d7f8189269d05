// The part of the public API that is the same in Node and in a browser.
export type {
  CallOptions,
  Client,
  HttpHeaders,
  InputOf,
  Method,
  ResponseDetails,
} from './client.js';
export { disconnect, methodName } from './create-client.js';
export {
  BusyError,
  CallError,
  ConnectionLostError,
  InputError,
  ProtocolError,
  TimeoutError,
  UnreachableError,
} from './errors.js';
export type { AnswerLimits, ClientOptions, RetryOptions } from './options.js';
export { isTypedFault, type FaultOf } from './typed-faults.js';
export type { Credentials } from './credentials.js';
