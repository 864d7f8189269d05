import { callStreamed, ChannelError, ConnectionPool, type FramingTarget } from '@samewire/channels';
import { type Contract, OpenStream } from '@samewire/core';
import {
  type ChannelShape,
  contentTypeOf,
  type IncomingReply,
  messageVersionOf,
  openStack,
  type OutgoingMessage,
  type OutgoingRequest,
  type WcfOperationCodec,
  writeWcfStream,
} from '@samewire/soap';
import { openFailureOf } from '../channels/node-links.js';
import { unopened } from '../channels/open-errors.js';
import {
  asInputError,
  BusyError,
  type CallErrorDetails,
  ConnectionLostError,
  ProtocolError,
} from '../errors.js';
import type { Settings } from '../options/settings.js';
import { problemOf, saysBusy } from '../protocols/protocol.js';
import type { Attempt, Call, Transport } from '../transport.js';
import { channelRequest } from './channel-request.js';
import { layersOf } from './client-stack.js';
import { wcfOperations } from './codecs.js';
import { openArriving, readReply, requestChannel } from './messages.js';

type Body = string | Uint8Array | OpenStream;

interface Try {
  readonly call: Call;
  readonly codec: WcfOperationCodec;
  readonly attempt: Attempt;
  /** The call's request as it was first written, which serves while no layer changes it. */
  readonly first: { readonly message: OutgoingMessage; readonly body: Body };
}

/** Streamed net.tcp or a streamed pipe: each call has a connection to itself, and no session. */
export function streamedTransport(
  contract: Contract,
  given: Omit<FramingTarget, 'contentType'> & { readonly shown: string },
  shape: ChannelShape,
  settings: Settings,
): Transport {
  const codecOf = wcfOperations(contract, settings);
  const version = messageVersionOf(settings.binding!);
  const encoding = shape.encoding === 'binary' ? 'binary' : 'text';
  const pool = new ConnectionPool();
  const target = { ...given, contentType: contentTypeOf(shape, version), pool };

  async function send({
    message,
    signal,
    context,
  }: OutgoingRequest<Try>): Promise<IncomingReply | void> {
    const { call, codec, first, attempt = { sent: false } } = context ?? {};
    const details = { operation: call?.key ?? message.action, address: given.shown };
    const written =
      first?.message === message ? first.body : writeWcfStream(message, encoding).body;
    let body: OpenStream | undefined;
    try {
      const pieces = await callStreamed({ ...target, signal }, noted(written, attempt));
      body = pieces && replyStream(pieces, details);
      if (body)
        return { message: await openArriving(body, { encoding }, version, codec, settings) };
    } catch (cause) {
      body?.cancel();
      if (!attempt.sent) throw unopened(openFailureOf(cause as Error), details);
      if (!(cause instanceof ChannelError)) throw cause;
      throw new ConnectionLostError({ ...details, cause, why: cause.message });
    }
  }

  const stack = openStack(layersOf<Try>(settings, false), requestChannel(send), () => {});
  return {
    address: given.shown,
    streams: true,
    prepare(call) {
      const codec = codecOf(call.key);
      const message = channelRequest(codec, call, given.via);
      const first = { message, body: writeWcfStream(message, encoding).body };
      const details = { operation: call.key, address: given.shown };

      return async (attempt) => {
        let arrived, reply;
        try {
          const context = { call, codec, attempt, first };
          arrived = await stack.send({ message, signal: attempt.signal, context });
          reply = readReply(codec, call, message, arrived, settings);
        } catch (cause) {
          arrived?.message.content?.cancel();
          if (!attempt.sent) throw asInputError(cause, details);
          const problem = problemOf(cause);
          throw problem === undefined ? cause : new ProtocolError(problem, { ...details, cause });
        }
        if (!reply.fault || !saysBusy(reply.fault)) return reply;
        throw new BusyError({ ...details, status: 503, mayHaveRun: false, cause: reply.fault });
      };
    },
    close: () => stack.close().then(() => pool.close()),
  };
}

/** The framing asks for the first piece once the service has accepted the connection. */
async function* noted(body: Body, attempt: Pick<Attempt, 'sent'>) {
  attempt.sent = true;
  if (body instanceof OpenStream) yield* body;
  else yield typeof body === 'string' ? Buffer.from(body) : body;
}

function replyStream(pieces: AsyncIterableIterator<Buffer>, details: CallErrorDetails) {
  const pull = () =>
    pieces.next().then(
      (step): Uint8Array | undefined => step.value,
      (cause: unknown) => {
        throw cause instanceof ChannelError
          ? new ConnectionLostError({ ...details, cause })
          : cause;
      },
    );
  return new OpenStream(pull, () => void pieces.return?.());
}
