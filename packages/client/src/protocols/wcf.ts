import { XmlTextReader } from '@samewire/codecs';
import { type Contract, Fault, OpenStream, type WcfFormat } from '@samewire/core';
import {
  type Answer,
  AnswerError,
  type Binding,
  bindingGaps,
  bindingOptions,
  channelShapeOf,
  checkSoapStreams,
  checkWrapper,
  IncomingMessage,
  mapWcfCallback,
  mapWcfContract,
  type MessageVersion,
  messageVersionOf,
  type OutgoingMessage,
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
import { withOwnHeaders } from '../inspectors/observed-protocol.js';
import type { Settings } from '../options.js';
import type { Call } from '../transport.js';
import type { Protocol } from './protocol.js';
import { replyOf, soapHttpHeaders, soapReply } from './soap-over-http.js';
import { isIncremental, openIncremental } from './wcf-streams.js';

/** A contract's codecs: of its operations by key, and of its callbacks by action. */
interface Lookup {
  operation(key: string, version: MessageVersion): WcfOperationCodec;
  callback(action: string, version: MessageVersion): WcfOperationCodec | undefined;
}

// Mapping a large contract takes far longer than a call, and a client may be made for just one.
const lookups: Record<WcfFormat, WeakMap<Contract, Lookup>> = {
  dataContract: new WeakMap(),
  xmlSerializer: new WeakMap(),
};

/** What a client lacks to use a binding. Security that is all HTTP's leaves messages as they are. */
export function clientGaps(binding: Binding): string[] {
  const options = bindingOptions(binding);
  const { security, clientCredential = 'none' } = options;
  const { kind, transport = 'http' } = options;
  const framed = kind === 'netTcp' || kind === 'netNamedPipe' || transport !== 'http';
  if (inMessage({ binding })) {
    return bindingGaps({ ...options, clientCredential: options.clientCredential ?? 'userName' });
  }
  if (framed) return bindingGaps({ ...options, clientCredential });
  if (security !== 'transport' && security !== 'transportCredentialOnly')
    return bindingGaps(options);
  const canProve = ['none', 'basic', 'certificate'].includes(clientCredential);
  return [
    ...bindingGaps({ ...options, security: 'none', clientCredential: undefined }),
    ...(canProve ? [] : [`${clientCredential} credentials`]),
  ];
}

export function wcfOperations(contract: Contract, settings: Settings) {
  const { operation } = lookupOf(contract, settings);
  const version = messageVersionOf(settings.binding ?? 'basicHttp');
  return (key: string) => operation(key, version);
}

export function wcfCallbacks(contract: Contract, settings: Settings) {
  const { callback } = lookupOf(contract, settings);
  const version = messageVersionOf(settings.binding!);
  return (action: string) => callback(action, version);
}

function lookupOf(contract: Contract, settings: Settings): Lookup {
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
    const mapping = mapWcfContract(contract, scopes, format);
    const callbacks = mapWcfCallback(mapping, scopes)?.operations ?? [];
    const codecs = new WcfCodecs(scopes);
    const byKey = new Map(mapping.operations.map((each) => [each.key, each]));
    const byAction = new Map(callbacks.map((each) => [each.action, each]));
    lookups[format].set(contract, {
      operation: (key, version) => codecs.of(byKey.get(key)!, version),
      callback(action, version) {
        const found = byAction.get(action) ?? byAction.get('*');
        return found && codecs.of(found, version);
      },
    });
  }
  return lookups[format].get(contract)!;
}

export function requestOf(codec: WcfOperationCodec, call: Call, to: string): OutgoingMessage {
  const {
    soapHeaders: values,
    soapHeaderAttributes: attributes,
    extraSoapHeaders: own,
    trace,
  } = call;
  const isNamed = own.some(({ name }) => name === 'ActivityId');
  const extra = trace && !isNamed ? [...own, trace.activityHeader()] : own;
  return codec.request(call.input, { to, headers: { values, attributes, extra } });
}

/** With message credentials, each writing of a message gets a token of its own. */
export function withToken(message: OutgoingMessage, settings: Settings): OutgoingMessage {
  const token = usernameTokenOf(settings);
  if (!token) return message;
  const header = securityHeader(message.version.soap, token);
  return { ...message, extraHeaders: [...(message.extraHeaders ?? []), header] };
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

/** A reply as the client's inspectors leave it. */
export function inspected(call: Call, reply: IncomingMessage, settings: Settings, head?: HttpHead) {
  const open = (text: string) => openMessage(text, reply.version, settings);
  return call.inspection?.incoming(reply, open, head) ?? reply;
}

/** SOAP as WCF's `ChannelFactory` speaks it, in text, binary or MTOM. */
export function wcfProtocol(contract: Contract, settings: Settings): Protocol {
  const codecOf = wcfOperations(contract, settings);
  const { transport, encoding } = channelShapeOf(settings.binding ?? 'basicHttp', contract);
  if (transport !== 'http') {
    throw new TypeError(`The binding of ${contract.name} needs a net.${transport} address.`);
  }
  const mtom = encoding === 'mtom';
  return (call, url) => {
    const codec = codecOf(call.key);
    const { inspection } = call;
    const written = requestOf(codec, call, url.href);
    const message = inspection
      ? withOwnHeaders(call, (own) => inspection.outgoing(written, own))
      : written;
    // A renewed body goes under the same Content-Type.
    const packageId = mtom ? crypto.randomUUID() : undefined;
    const write = () => writeWcfStream(withToken(message, settings), encoding, packageId);
    const { contentType, body } = write();
    // WCF knows the binary type only with no parameter.
    const headers =
      encoding === 'binary'
        ? new Map([['content-type', contentType]])
        : soapHttpHeaders(codec.version.soap, message.action, contentType);
    const messageId = message.route.kind === 'request' ? message.route.messageId : undefined;

    const reading = {
      mode: settings.reading,
      onDropped: settings.dropListener(`an answer of ${call.key}`),
    };

    async function readArriving(answer: HttpAnswer, arriving: OpenStream) {
      const opened = inspected(
        call,
        await openIncremental(codec, answer, arriving, settings),
        settings,
        answer,
      );
      if (inMessage(settings)) opened.takeHeaders(securityHeaderName);
      return replyOf(call, answer, settings, readReply(codec, opened, messageId, reading));
    }

    function read(text: string, head: HttpHead): Answer {
      try {
        const reply = inspected(call, openMessage(text, codec.version, settings), settings, head);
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
      encoding !== 'text' || codec.operation.response?.stream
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
          : soapReply(call, answer, settings, (text) => read(text, answer)),
    };
  };
}

export function readReply(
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
