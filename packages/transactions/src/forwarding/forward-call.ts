import { randomUUID } from 'node:crypto';
import { isByteSource, readBytes } from '@samewire/core';
import {
  type Context,
  packSession,
  type Session,
  ThrottledWarnings,
  type TransactedCall,
  TransactionFault,
  updateSession,
} from '@samewire/runtime';
import { type Ending, faultOf, type Outcome } from '../outcome.js';
import { labelOf, type Ticket } from '../ticket.js';
import type { Additions, CallMessage, CallReply } from './messages.js';
import { codecOf, type OperationCodec } from './operation-codec.js';
import { PeerError, Peers } from './peers.js';
import { nameOf } from './service-table.js';

/** What forwarding needs of the coordinator. */
interface Forwarder {
  readonly peers: Peers;
  readonly warnings: ThrottledWarnings;
  end(ticket: Ticket, ending: Ending, reason: string): Promise<Outcome>;
}

const mostStreamBytes = 16 * 1024 * 1024;

/**
 * Runs a call at its transaction's owner. There it counts as in progress until this host confirms
 * that it has written the answer, so a result that is lost on the way can never be committed.
 */
export async function forwardCall<Answer>(
  coordinator: Forwarder,
  ticket: Ticket,
  call: TransactedCall<Answer>,
): Promise<Answer> {
  const { service, context } = call;
  const { peers, warnings } = coordinator;
  const warn = ({ message }: Error) => warnings.warn({ transaction: labelOf(ticket) }, message);
  const doom = (reason: string) => coordinator.end(ticket, 'rollback', reason);
  const codec = codecOf(service.contract, context.operation);
  const nonce = randomUUID();
  let reply = undefined as CallReply | undefined;
  try {
    const message = describeCall(await withBytes(call), codec, ticket, nonce);
    const ask = async (session?: Session) => {
      const sent = { ...message, session: session && packSession(session) };
      reply = await peers.ask(sent, { signal: context.signal });
      if (session && reply.additions?.session) updateSession(session, reply.additions.session);
    };
    await (call.session ? call.session(ask) : ask());
    if (reply && !reply.gone) {
      if (reply.additions) add(reply.additions, context, codec);
      if (reply.fault) throw codec.readFault(reply.fault);
      if (reply.error) throw Object.assign(new Error(), reply.error);
      const answer = await call.write(codec.result.read(reply.result!));
      // The call has run, whatever becomes of this. If it is lost, the commit fails.
      await peers.ask({ action: 'confirm', ticket, nonce }, { tries: 2 }).catch(warn);
      return answer;
    }
  } catch (error) {
    if (!(error instanceof PeerError)) {
      // For a failure of its own, the owner has rolled back already.
      if (!reply?.fault && !reply?.error) await doom('a part of it failed').catch(warn);
      throw error;
    }
    warn(error);
  }
  throw faultOf(await doom('a call in it was lost between two hosts'));
}

/** A message between hosts is held whole, so a stream goes as bytes. Its result comes back so too. */
async function withBytes<Answer>(call: TransactedCall<Answer>): Promise<TransactedCall<Answer>> {
  const { service, context, input } = call;
  const key = service.streams?.get(context.operation)?.request;
  const source = key === undefined ? undefined : input[key];
  if (!isByteSource(source)) return call;
  const tooLarge = () =>
    new TransactionFault(
      'distributed',
      `The stream of ${context.operation} is larger than ${mostStreamBytes} bytes, and another ` +
        'host began the transaction. Begin the transaction on this host.',
    );
  return {
    ...call,
    input: { ...input, [key!]: await readBytes(source, mostStreamBytes, tooLarge) },
  };
}

function describeCall(
  { service, context, input }: TransactedCall<unknown>,
  codec: OperationCodec,
  ticket: Ticket,
  nonce: string,
): CallMessage {
  const { operation, protocol, identity, http, soap } = context;
  return {
    action: 'call',
    ticket,
    nonce,
    service: nameOf(service),
    operation,
    protocol,
    identity,
    input: codec.input.write(input),
    requestHeaders: codec.writeHeaders('requestHeaders', context.requestHeaders),
    http: http && {
      method: http.method,
      url: http.url,
      // The identity goes in place of its proof, since hosts may reach each other without TLS.
      headers: identity ? { ...http.headers, authorization: undefined } : http.headers,
      remoteAddress: http.remoteAddress,
    },
    soap: soap && {
      version: soap.version,
      unknownHeaders: soap.unknownHeaders,
      requestHeaderAttributes: [...soap.requestHeaderAttributes],
      responseHeaderAttributes: [...soap.responseHeaderAttributes],
    },
  };
}

function add(additions: Additions, context: Context, codec: OperationCodec): void {
  const { http, soap } = context;
  const headers = codec.readHeaders('responseHeaders', additions.responseHeaders);
  Object.assign(context.responseHeaders as object, headers);
  for (const [name, value] of additions.httpHeaders) http?.addResponseHeader(name, value);
  if (additions.status !== undefined) http?.setStatus(additions.status);
  if (!soap) return;
  soap.extraResponseHeaders.push(...additions.extraResponseHeaders);
  soap.responseHeaderAttributes.clear();
  for (const entry of additions.responseHeaderAttributes)
    soap.responseHeaderAttributes.set(...entry);
}
