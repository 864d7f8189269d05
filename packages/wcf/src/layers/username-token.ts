import { Fault } from '@samewire/core';
import { AccessFault, BusyFault, ChannelClosedError, type Identity } from '@samewire/runtime';
import { CredentialsError, type UsernameTokenAuthenticator } from '@samewire/security';
import {
  andThen,
  faultMessage,
  type IncomingMessage,
  type LayerFactory,
  type OutgoingMessage,
  readSecurityHeader,
  type SecurityHeader,
  securityFault,
  securityHeaderName,
  withSecurityHeader,
} from '@samewire/soap';
import type { Listener } from '../listener.js';

/** WCF says no more than this, and callers match on it. */
const unverified = 'An error occurred when verifying security for the message.';
const asksForContext = /\/(RST|RSTR)\/(SCT|Issue)\b/;

interface Caller {
  readonly identity: Identity;
  readonly header: SecurityHeader;
}

/** Checks the token in each message. A session belongs to its first identity, and ends on any other. */
export function usernameTokenLayer<Context>(
  listener: Listener,
  authenticator: UsernameTokenAuthenticator,
): LayerFactory<Context> {
  return (channel) => {
    let owner: Caller | undefined;

    async function verify(message: IncomingMessage): Promise<Caller | Fault> {
      try {
        const caller = await callerOf(authenticator, message, owner);
        if (owner && owner.identity.name !== caller.identity.name) {
          throw new AccessFault(caller.identity, 'The session belongs to another identity.');
        }
        if (channel.duplex) owner = caller;
        return caller;
      } catch (error) {
        return refusalOf(listener, error);
      }
    }

    const faultFor = ({ version, addressing }: IncomingMessage, fault: Fault) =>
      secured(faultMessage(fault, version, addressing), owner);

    return {
      async receive(request, next) {
        const caller = await verify(request.message);
        if (!Fault.is(caller)) {
          const write = (reply: OutgoingMessage) => request.write(secured(reply, caller));
          return next({ ...request, identity: caller.identity, write });
        }
        // In a session, even a one-way caller learns of it.
        void request.write(faultFor(request.message, caller))();
        channel.close(caller);
      },
      send: (request, next) =>
        andThen(next({ ...request, message: secured(request.message, owner) }), (reply) =>
          reply
            ? verify(reply.message).then((caller) => {
                if (!Fault.is(caller)) return reply;
                void next({ message: faultFor(reply.message, caller) });
                channel.close(caller);
                throw new ChannelClosedError("The client's credentials were refused.");
              })
            : undefined,
        ),
    };
  };
}

/** WCF's client refuses a message with no timestamp if its own had one. */
function secured(message: OutgoingMessage, caller: Caller | undefined): OutgoingMessage {
  return caller?.header.timestamp ? withSecurityHeader(message) : message;
}

async function callerOf(
  authenticator: UsernameTokenAuthenticator,
  message: IncomingMessage,
  owner: Caller | undefined,
): Promise<Caller> {
  const { action, messageId } = message.addressing;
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
  try {
    const bytes = message.envelope!;
    return { identity: await authenticator.verify(header, { action, messageId, bytes }), header };
  } catch (error) {
    // Equal one-way calls have equal bytes, and a backlog may part them by any time. The first
    // message has shown who holds this connection, and nobody else can write to it.
    const isTwin = CredentialsError.is(error) && error.problem === 'replayed' && !messageId;
    if (isTwin && owner && header.token?.name === owner.header.token?.name) return owner;
    throw error;
  }
}

function refusalOf(listener: Listener, error: unknown): Fault {
  const expected = CredentialsError.is(error) || Fault.is(error);
  if (!expected) return listener.faultFor(error, 'Credentials could not be checked.');
  listener.warn(`Refused a request: ${error.message}`);
  if (Fault.is(error)) return error;
  if (error.problem === 'busy') return new BusyFault('credentials cannot be checked now');
  if (error.problem === 'wrong') return securityFault('FailedAuthentication', unverified);
  return securityFault('InvalidSecurity', `${unverified} ${error.message}`);
}
