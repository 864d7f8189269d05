// The part of the public API that is the same in Node and in a browser.
export type {
  CallOptions,
  Client,
  HttpHeaders,
  InputOf,
  Method,
  ResponseDetails,
} from './client.js';
export type { CallbackHandlers, ReconnectOptions } from './options/channel-options.js';
export type { ChannelState, ClientChannel } from './channels/channel-state.js';
export { channelOf, disconnect, methodName } from './calls/create-client.js';
export {
  BusyError,
  CallError,
  ChannelStateError,
  ConnectionLostError,
  InputError,
  ProtocolError,
  TimeoutError,
  UnreachableError,
} from './errors.js';
export type {
  AnswerLimits,
  ClientOptions,
  Credentials,
  RetryOptions,
} from './options/client-options.js';
export { isTypedFault, type FaultOf } from './calls/typed-faults.js';
export type { InspectedMessage, InspectedReply } from '@samewire/soap';
export type { ClientInspector } from './calls/call-inspection.js';
