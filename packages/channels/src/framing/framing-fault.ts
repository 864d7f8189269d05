import { ChannelError } from '../message-channel.js';
import { Record, textRecord } from './records.js';

const base = 'http://schemas.microsoft.com/ws/2006/05/framing/faults/';

const meanings = {
  ConnectionDispatchFailed: 'it could not hand the connection to the service',
  ContentTypeInvalid: 'the endpoint has another encoding',
  ContentTypeTooLong: 'the content type is too long',
  EndpointAccessDenied: 'the client certificate is missing or was not accepted',
  EndpointNotFound: 'no endpoint has this address',
  EndpointUnavailable: 'the endpoint is not available',
  MaxMessageSizeExceededFault: 'the message is larger than it takes',
  ServerTooBusy: 'it is too busy',
  ServiceActivationFailed: 'the service could not be started',
  UnsupportedMode: 'the endpoint has another transfer mode',
  UnsupportedVersion: 'it speaks another version of the framing',
  UpgradeInvalid: 'the endpoint has another security mode',
  ViaTooLong: 'the address is too long',
} as const;

export type FaultName = keyof typeof meanings;

/** A failure that the framing has a record for, whether we send it or have received it. */
export class FramingFault extends ChannelError {
  override name = 'FramingFault';
  /** The last step of the fault's URI, such as `EndpointNotFound`. */
  readonly fault: string;
  /** Whether the peer sent it. */
  readonly received: boolean;

  constructor(fault: FaultName | (string & {}), message: string, received = false) {
    super(message);
    this.fault = fault;
    this.received = received;
  }
}

export function receivedFault(uri: string): FramingFault {
  const name = uri.startsWith(base) ? uri.slice(base.length) : uri;
  const why = Object.hasOwn(meanings, name)
    ? `${meanings[name as FaultName]} (${name})`
    : JSON.stringify(uri);
  return new FramingFault(name, `The peer refused: ${why}.`, true);
}

/** The record that tells the peer of an error, if there is one. */
export function faultRecord(error: Error): Buffer | undefined {
  if (!(error instanceof FramingFault) || error.received) return undefined;
  return textRecord(Record.fault, base + error.fault);
}

export function tooLarge(maxMessageBytes: number): FramingFault {
  return new FramingFault(
    'MaxMessageSizeExceededFault',
    `A message is larger than the limit of ${maxMessageBytes} bytes; raise limits.maxMessageBytes.`,
  );
}
