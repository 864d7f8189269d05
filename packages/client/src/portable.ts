// The part of the public API that is the same in Node and in a browser.
export type {
  CallOptions,
  Client,
  HttpHeaders,
  InputOf,
  Method,
  ResponseDetails,
} from './client.js';
export type { CallbackHandlers, ReconnectOptions } from './channels/channel-options.js';
export type { ChannelState, ClientChannel } from './channels/client-channel.js';
export { channelOf, disconnect, methodName } from './create-client.js';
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
export type { AnswerLimits, ClientOptions, RetryOptions } from './options.js';
export { isTypedFault, type FaultOf } from './typed-faults.js';
export type { Credentials } from './credentials.js';
export type { InspectedMessage, InspectedReply } from '@samewire/soap';
export type { ClientInspector } from './inspectors/call-inspection.js';
