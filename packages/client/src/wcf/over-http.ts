import { type Contract, OpenStream } from '@samewire/core';
import {
  channelShapeOf,
  type IncomingReply,
  messageVersionOf,
  openStack,
  openWcfText,
  type OutgoingMessage,
  type OutgoingRequest,
  readAnswer,
  soap11,
  soap12,
  VersionError,
  type WcfOperationCodec,
  type WireFormat,
  writeWcfStream,
} from '@samewire/soap';
import {
  charsetOf,
  headerOf,
  type HttpHead,
  type HttpRequest,
  mediaTypeOf,
} from '../http/sender.js';
import type { Settings } from '../options/settings.js';
import type { HttpProtocol, Post } from '../protocols/protocol.js';
import { envelopeIn, soapHttpHeaders } from '../protocols/soap-over-http.js';
import type { Attempt, Call } from '../transport.js';
import { layersOf } from './client-stack.js';
import { wcfOperations } from './codecs.js';
import { openArriving, readReply, requestChannel, requestOf } from './messages.js';

const mtomType = 'multipart/related';
const binaryType = 'application/soap+msbin1';

interface Try {
  readonly call: Call;
  readonly codec: WcfOperationCodec;
  readonly attempt: Attempt;
  readonly post: Post;
  /** The call's request as it was first written, which serves while no layer changes it. */
  readonly first: { readonly message: OutgoingMessage; readonly request: HttpRequest };
}

/** SOAP as WCF's `ChannelFactory` speaks it, in text, binary or MTOM. */
export function wcfOverHttp(contract: Contract, settings: Settings, url: URL): HttpProtocol {
  const { binding = 'basicHttp', limits } = settings;
  const codecOf = wcfOperations(contract, settings);
  const version = messageVersionOf(binding);
  const { transport, encoding } = channelShapeOf(binding, contract);
  if (transport !== 'http') {
    throw new TypeError(`The binding of ${contract.name} needs a net.${transport} address.`);
  }
  /** For a layer's own messages, which need the credentials that calls have. */
  let lastPost: Post | undefined;

  function write(message: OutgoingMessage, codec: WcfOperationCodec | undefined): HttpRequest {
    const { contentType, body } = writeWcfStream(message, encoding);
    // WCF knows the binary type only with no parameter.
    const headers =
      encoding === 'binary'
        ? new Map([['content-type', contentType]])
        : soapHttpHeaders(version.soap, message.action, contentType);
    const content = body instanceof OpenStream ? { stream: body } : { body };
    const givesStream = Boolean(codec?.operation.response?.stream);
    // Any answer that is not text is read as it arrives, and so is one with a stream.
    const incremental = (head: HttpHead) =>
      [mtomType, binaryType].includes(mediaTypeOf(head)) ||
      (givesStream && head.status === 200 && mediaTypeOf(head) === version.soap.mediaType);
    const mayArrive = encoding !== 'text' || givesStream;
    return {
      method: 'POST',
      url,
      headers,
      ...content,
      incremental: mayArrive ? incremental : undefined,
    };
  }

  function open(text: string) {
    try {
      return openWcfText(text, version, limits);
    } catch (error) {
      if (!(error instanceof VersionError)) throw error;
      // A service of the other SOAP version says so in a fault of its own. This throws for all else.
      const expected = { version: version.soap, codec: undefined, wrapper: undefined, details: [] };
      readAnswer(text, expected, { mode: 'default', onDropped() {}, limits });
      return openWcfText(
        text,
        { soap: version.soap === soap11 ? soap12 : soap11, addressing: 'none' },
        limits,
      );
    }
  }

  async function send({
    message,
    signal,
    context,
  }: OutgoingRequest<Try>): Promise<IncomingReply | void> {
    const { codec, first, post = lastPost } = context ?? {};
    if (!post) throw new TypeError('Over HTTP, a layer cannot send before the first call.');
    const attempt = context?.attempt ?? {
      signal: signal ?? AbortSignal.timeout(60_000),
      sent: false,
    };
    const http = await post(
      first?.message === message ? first.request : write(message, codec),
      attempt,
    );
    if (http.stream) {
      return {
        http,
        message: await openArriving(http.stream, formatOf(http), version, codec, settings),
      };
    }
    const text = envelopeIn(http);
    if (text !== undefined) return { http, message: open(text) };
  }

  const stack = openStack(layersOf<Try>(settings, true), requestChannel(send), () => {});
  return {
    prepare(call, post) {
      const codec = codecOf(call.key);
      const message = requestOf(codec, call, url.href);
      const first = { message, request: write(message, codec) };
      lastPost = post;
      return async (attempt) => {
        const context = { call, codec, attempt, post, first };
        const reply = await stack.send({ message, signal: attempt.signal, context });
        return readReply(codec, call, message, reply, settings);
      };
    },
    close: stack.close,
  };
}

function formatOf(head: HttpHead): WireFormat {
  const type = mediaTypeOf(head);
  if (type === mtomType) return { encoding: 'mtom', contentType: headerOf(head, 'content-type')! };
  return type === binaryType
    ? { encoding: 'binary' }
    : { encoding: 'text', charset: charsetOf(head) };
}
