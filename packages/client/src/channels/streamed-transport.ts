import { callStreamed, ChannelError, ConnectionPool, type FramingTarget } from '@samewire/channels';
import { type Contract, OpenStream } from '@samewire/core';
import {
  AnswerError,
  type ChannelShape,
  messageVersionOf,
  readWcfStream,
  streamPath,
  type WcfOperationCodec,
  writeWcfStream,
} from '@samewire/soap';
import { BusyError, type CallErrorDetails, ConnectionLostError, ProtocolError } from '../errors.js';
import type { Settings } from '../options.js';
import { problemOf, saysBusy } from '../protocols/protocol.js';
import { wcfOperations, withToken } from '../protocols/wcf.js';
import type { Attempt, Reply, Transport } from '../transport.js';
import { openFailureOf } from './node-links.js';
import { unopened } from './open-errors.js';
import { channelReply, channelRequest, contentTypeOf, messageIdOf } from './wcf-messages.js';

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

  /** Reads a reply as far as its stream, which then holds the connection. */
  async function open({ operation }: WcfOperationCodec, body: OpenStream) {
    const stream = operation.response?.stream;
    const reading = {
      version,
      limits: settings.limits,
      pathOf: () => stream && streamPath(stream),
    };
    const message = await readWcfStream(body, { encoding }, reading);
    const { content } = message;
    const release = () => body.cancel();
    if (content) message.content = new OpenStream(() => content.nextChunk(), release);
    return message;
  }

  return {
    address: given.shown,
    streams: true,
    prepare(call) {
      const codec = codecOf(call.key);
      const message = channelRequest(codec, call, given.via);
      const write = () => writeWcfStream(withToken(message, settings), encoding).body;
      let first: ReturnType<typeof write> | undefined = write();
      const details = { operation: call.key, address: given.shown };

      return async (attempt) => {
        const request = noted(first ?? write(), attempt);
        first = undefined;
        let body: OpenStream | undefined;
        let reply: Reply;
        try {
          const pieces = await callStreamed({ ...target, signal: attempt.signal }, request);
          if (!pieces && call.operation.oneWay) return {};
          if (!pieces) throw new AnswerError('the service ended the call with no answer');
          body = replyStream(pieces, details);
          const terms = { settings, id: messageIdOf(message) };
          reply = channelReply(codec, call, await open(codec, body), terms);
        } catch (error) {
          body?.cancel();
          throw callErrorOf(error, attempt, details);
        }
        if (!reply.fault || !saysBusy(reply.fault)) return reply;
        throw new BusyError({ ...details, status: 503, mayHaveRun: false, cause: reply.fault });
      };
    },
    close: async () => pool.close(),
  };
}

/** The framing asks for the first piece once the service has accepted the connection. */
async function* noted(body: string | Uint8Array | OpenStream, attempt: Attempt) {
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

function callErrorOf(cause: unknown, { sent }: Attempt, details: CallErrorDetails): unknown {
  if (!sent) return unopened(openFailureOf(cause as Error), details);
  if (cause instanceof ChannelError) {
    return new ConnectionLostError({ ...details, cause, why: cause.message });
  }
  const problem = problemOf(cause);
  return problem === undefined ? cause : new ProtocolError(problem, { ...details, cause });
}
