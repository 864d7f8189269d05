import { XmlTextReader } from '@samewire/codecs';
import { type Contract, Fault, OpenStream, type WcfFormat } from '@samewire/core';
import {
  type Answer,
  AnswerError,
  type Binding,
  bindingGaps,
  bindingOptions,
  checkSoapStreams,
  checkWrapper,
  IncomingMessage,
  mapWcfContract,
  type MessageVersion,
  messageVersionOf,
  readAnswer,
  type Reading,
  securityHeader,
  securityHeaderName,
  VersionError,
  WcfCodecs,
  type WcfOperationCodec,
  wcfScopes,
  writeWcfStream,
} from '@samewire/soap';
import { inMessage, usernameTokenOf } from '../credentials.js';
import type { HttpAnswer, HttpHead } from '../http/sender.js';
import type { Settings } from '../options.js';
import type { Protocol } from './protocol.js';
import { replyOf, soapHttpHeaders, soapReply } from './soap-over-http.js';
import { isIncremental, openIncremental } from './wcf-streams.js';

type Lookup = (key: string, version: MessageVersion) => WcfOperationCodec;

// Mapping a large contract takes far longer than a call, and a client may be made for just one.
const lookups: Record<WcfFormat, WeakMap<Contract, Lookup>> = {
  dataContract: new WeakMap(),
  xmlSerializer: new WeakMap(),
};

/** What a client lacks to use a binding. Security that is all HTTP's leaves messages as they are. */
export function clientGaps(binding: Binding): string[] {
  const options = bindingOptions(binding);
  const { kind, transport = 'http', webSockets = 'never', encoding } = options;
  if (['netTcp', 'netNamedPipe', 'netHttp'].includes(kind)) return [`${kind}Binding`];
  if (transport !== 'http') return [`the ${transport} transport`];
  if (webSockets !== 'never') return ['WebSockets'];
  if (encoding === 'binary') return ['the binary encoding'];
  const { security, clientCredential = 'none' } = options;
  if (inMessage({ binding })) {
    return bindingGaps({ ...options, clientCredential: options.clientCredential ?? 'userName' });
  }
  if (security !== 'transport' && security !== 'transportCredentialOnly')
    return bindingGaps(options);
  const canProve = ['none', 'basic', 'certificate'].includes(clientCredential);
  return [
    ...bindingGaps({ ...options, security: 'none', clientCredential: undefined }),
    ...(canProve ? [] : [`${clientCredential} credentials`]),
  ];
}

export function wcfOperations(contract: Contract, settings: Settings) {
  const { binding = 'basicHttp', format = 'dataContract' } = settings;
  const gaps = clientGaps(binding);
  if (gaps.length > 0) {
    throw new TypeError(
      `The client of ${contract.name} cannot use this binding, since it lacks ${gaps.join(' and ')}.`,
    );
  }
  if (!lookups[format].has(contract)) {
    checkSoapStreams(contract);
    const scopes = wcfScopes([contract]);
    const { operations } = mapWcfContract(contract, scopes, format);
    const codecs = new WcfCodecs(scopes);
    const byKey = new Map(operations.map((each) => [each.key, each]));
    lookups[format].set(contract, (key, version) => codecs.of(byKey.get(key)!, version));
  }
  const lookup = lookups[format].get(contract)!;
  const version = messageVersionOf(binding);
  return (key: string) => lookup(key, version);
}

export function openMessage(text: string, version: MessageVersion, { limits }: Settings) {
  const open = () => {
    const reader = new XmlTextReader(text, limits);
    reader.acceptsControls = true;
    reader.nextContent();
    return reader;
  };
  return new IncomingMessage(open, version);
}

/** SOAP as WCF's `ChannelFactory` speaks it, in text or MTOM. */
export function wcfProtocol(contract: Contract, settings: Settings): Protocol {
  const codecOf = wcfOperations(contract, settings);
  const mtom = bindingOptions(settings.binding ?? 'basicHttp').encoding === 'mtom';
  return (call, url) => {
    const codec = codecOf(call.key);
    const message = codec.request(call.input, {
      to: url.href,
      headers: {
        values: call.soapHeaders,
        attributes: call.soapHeaderAttributes,
        extra: call.extraSoapHeaders,
      },
    });
    // A renewed body goes under the same Content-Type.
    const packageId = mtom ? crypto.randomUUID() : undefined;
    const encode = (whole: typeof message) =>
      writeWcfStream(whole, mtom ? 'mtom' : 'text', packageId);
    const write = () => {
      const token = usernameTokenOf(settings);
      if (!token) return encode(message);
      const extraHeaders = [
        ...(message.extraHeaders ?? []),
        securityHeader(codec.version.soap, token),
      ];
      return encode({ ...message, extraHeaders });
    };
    const { contentType, body } = write();
    const headers = soapHttpHeaders(codec.version.soap, message.action, contentType);
    const messageId = message.route.kind === 'request' ? message.route.messageId : undefined;

    const reading = {
      mode: settings.reading,
      onDropped: settings.dropListener(`an answer of ${call.key}`),
    };

    async function readArriving(answer: HttpAnswer, arriving: OpenStream) {
      const opened = await openIncremental(codec, answer, arriving, settings);
      if (inMessage(settings)) opened.takeHeaders(securityHeaderName);
      return replyOf(call, answer, settings, readReply(codec, opened, messageId, reading));
    }

    function read(text: string): Answer {
      try {
        const reply = openMessage(text, codec.version, settings);
        // Its timestamp adds nothing to what TLS has shown.
        if (inMessage(settings)) reply.takeHeaders(securityHeaderName);
        return readReply(codec, reply, messageId, reading);
      } catch (error) {
        if (!(error instanceof VersionError)) throw error;
        // A service of the other SOAP version says so in a fault of its own version.
        const expected = {
          version: codec.version.soap,
          codec: undefined,
          wrapper: undefined,
          details: [],
        };
        return readAnswer(text, expected, { ...reading, limits: settings.limits });
      }
    }
    const content = body instanceof OpenStream ? { stream: body } : { body };
    const incremental =
      mtom || codec.operation.response?.stream
        ? (head: HttpHead) => isIncremental(codec, head)
        : undefined;
    return {
      request: { method: 'POST', url, headers, ...content, incremental },
      // A stream is sent only once.
      renew:
        inMessage(settings) && !message.stream
          ? () => write().body as string | Uint8Array
          : undefined,
      read: (answer) =>
        answer.stream
          ? readArriving(answer, answer.stream)
          : soapReply(call, answer, settings, read),
    };
  };
}

function readReply(
  codec: WcfOperationCodec,
  message: IncomingMessage,
  messageId: string | undefined,
  reading: Reading,
): Answer {
  const reply = codec.readReply(message, reading);
  if (Fault.is(reply)) return { headers: undefined, values: {}, fault: reply };
  const { relatesTo = messageId } = message.addressing;
  if (messageId !== undefined && relatesTo !== messageId) {
    throw new AnswerError('the answer relates to another request');
  }
  const { response } = codec.operation;
  if (!response || response.format === 'raw' || !response.wrapper) return reply;
  // In an encoded body, referenced values may come before the wrapper.
  if (response.format === 'dataContract' || !response.scope.encoded) {
    checkWrapper(message.bodyElement(), response.wrapper, reading.mode);
  }
  return reply;
}
