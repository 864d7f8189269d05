import type { Fault } from '@samewire/core';
import type { Context, SoapDetails } from '@samewire/runtime';
import type { Reading } from '@samewire/soap';
import type { HttpAnswer, HttpRequest } from '../http/sender.js';
import type { Values } from '../transport.js';

/** A request as a service has read it, with the ways to answer it. */
export interface Received {
  readonly input: Values;
  readonly requestHeaders?: Values;
  readonly soap?: SoapDetails;
  /** Throws if the result is outside the contract. */
  succeeded(result: unknown, context: Context): HttpAnswer;
  failed(fault: Fault, context: Context): HttpAnswer;
}

/** The server's half of a protocol, with no routing: a call in memory names its operation. */
export type Responder = (key: string, request: HttpRequest, reading: Reading) => Received;
