import { Fault } from '@samewire/core';
import type { Exchange } from '@samewire/http';
import { BusyFault } from '@samewire/runtime';
import { CredentialsError, type UsernameTokenAuthenticator } from '@samewire/security';
import {
  type IncomingMessage,
  type OutgoingMessage,
  readSecurityHeader,
  securityFault,
  securityHeader,
  securityHeaderName,
} from '@samewire/soap';
import type { Listener } from '../listener.js';

/** WCF says no more than this, and callers match on it. */
const unverified = 'An error occurred when verifying security for the message.';
const asksForContext = /\/(RST|RSTR)\/(SCT|Issue)\b/;

/** An HTTP exchange, or what stands for one on a channel. */
export type TokenCarrier = Pick<Exchange, 'headers' | 'identity'>;

/** The exchanges whose request had a timestamp. WCF's client then refuses an answer with none. */
const timestamped = new WeakSet<TokenCarrier>();

/** Gives the exchange the identity in its message's `Security` header, or the fault that refuses it. */
export async function verifyMessage(
  listener: Listener,
  authenticator: UsernameTokenAuthenticator,
  exchange: TokenCarrier,
  message: IncomingMessage,
  bytes: Uint8Array,
): Promise<Fault | undefined> {
  const { action = exchange.headers.soapaction?.toString(), messageId } = message.addressing;
  try {
    if (asksForContext.test(action ?? '')) {
      throw securityFault(
        'UnsupportedSecurityToken',
        'This service does not support secure conversation. Set establishSecurityContext="false" ' +
          "in the client's binding.",
      );
    }
    const [element, ...others] = message.takeHeaders(securityHeaderName);
    if (!element || others.length > 0) {
      throw new CredentialsError('unsupported', 'The message needs exactly one Security header.');
    }
    const header = readSecurityHeader(element);
    exchange.identity = await authenticator.verify(header, { action, messageId, bytes });
    if (header.timestamp) timestamped.add(exchange);
    return undefined;
  } catch (error) {
    const expected = CredentialsError.is(error) || Fault.is(error);
    if (!expected) return listener.faultFor(error, 'Credentials could not be checked.');
    listener.warn(`Refused a request: ${error.message}`);
    return Fault.is(error) ? error : faultFor(error);
  }
}

function faultFor({ problem, message }: CredentialsError): Fault {
  if (problem === 'busy') return new BusyFault('credentials cannot be checked now');
  if (problem === 'wrong') return securityFault('FailedAuthentication', unverified);
  return securityFault('InvalidSecurity', `${unverified} ${message}`);
}

/** An answer as it must go to this caller. */
export function secured(exchange: TokenCarrier, message: OutgoingMessage): OutgoingMessage {
  if (!exchange.identity || !timestamped.has(exchange)) return message;
  const extraHeaders = [...(message.extraHeaders ?? []), securityHeader(message.version.soap)];
  return { ...message, extraHeaders };
}
