import { Duplex } from 'node:stream';
import {
  ChannelError,
  type FramingEndpoint,
  FramingServer,
  type MessageChannel,
} from '@samewire/channels';
import { ReaderSession } from '@samewire/codecs';
import { messageVersionOf, openWcfBinary } from '@samewire/soap';
import { binaryMutations } from '../mutations/binary.js';
import { atMatch, byteMutations, repeated } from '../mutations/bytes.js';
import type { Mutation, Sample, Target } from '../target.js';
import { fixtureJson, uploads } from './fixtures.js';
import { isBadMessage, limits } from './reading.js';
import { readUpload } from './streamed.js';

const version = messageVersionOf('netTcp');

function endpointFor(streamed: boolean, failed: (error: Error) => void): FramingEndpoint {
  const shared = { limits, accepts: (type: string) => type.startsWith('application/soap') };
  function open(channel: MessageChannel) {
    const session = new ReaderSession();
    void channel.closed.then((error) => error && failed(error));
    channel.start({
      message(bytes) {
        if (channel.contentType.includes('msbin'))
          openWcfBinary(bytes, version, limits, session).text();
        void channel.send(bytes);
      },
      ended: () => channel.close(),
    });
    return { end: () => channel.close() };
  }
  if (!streamed) return { ...shared, mode: 'duplex', open };
  return {
    ...shared,
    mode: 'singleton',
    serve: async ({ body, reply }) =>
      reply(Buffer.from(await readUpload(body, { encoding: 'binary' }, 'wsHttp'))),
  };
}

/** Serves one connection in memory. Whatever it brings, the listener must close it in the end. */
function sampleOf(original: Buffer): Sample {
  const read: Sample['read'] = async (bytes, random) => {
    const errors: Error[] = [];
    const failed = (error: Error) => void errors.push(error);
    const endpoint = endpointFor(original[4] === 1, failed);
    const pieces = random.pieces(bytes).reverse();
    const socket = new Duplex({
      read: () => void queueMicrotask(() => socket.push(pieces.pop() ?? null)),
      write: (_chunk, _encoding, written) => written(),
      allowHalfOpen: false,
    });
    const closed = new Promise((resolve) => socket.once('close', resolve));
    new FramingServer({
      find: ({ pathname }) => (pathname.includes('.svc') ? endpoint : undefined),
      refused: failed,
      preambleTimeoutMs: 120_000,
      pooledTimeoutMs: 120_000,
      maxPendingConnections: 1,
    }).accept(socket);
    await closed;
    await new Promise(setImmediate);
    if (errors.length > 0) throw errors.find((error) => !refuses(error)) ?? errors[0];
  };
  return { bytes: original, read };
}

const refuses = (error: unknown) => error instanceof ChannelError || isBadMessage(error);

const sizeOf = (size: number): string =>
  size < 0x80
    ? String.fromCharCode(size)
    : String.fromCharCode((size & 0x7f) | 0x80) + sizeOf(size >>> 7);

/** Mutates the message after a preamble and keeps its size true, so that the session goes on. */
const inEnvelope: Mutation = (text, random, other) => {
  const match = /\x0c\x06([\x80-\xff]?[\0-\x7f])/.exec(text);
  if (!match) return text;
  const { 0: head, 1: size = '', index } = match;
  const start = index + head.length;
  const end = start + (size.charCodeAt(0) & 0x7f) + ((size.charCodeAt(1) || 0) << 7);
  const message = random.pick(binaryMutations)(text.slice(start, end), random, other);
  const record = `\x06${sizeOf(message.length)}${message}`;
  const records = random.oneIn(4) ? repeated(record, random) : record;
  return text.slice(0, index + 1) + records + text.slice(end);
};

const records = [
  ...Array.from({ length: 13 }, (_, type) => String.fromCharCode(type)),
  ...['\x06\xff\xff\xff\xff\x07', '\x06\xff\xff\xff\x0f', '\x06\x80\x80\x80\x80\x80', '\x06\0'],
  ...['\x09\x13application/ssl-tls', '\x09\x15application/negotiate', '\x08\x01a', '\x04\x01\xff'],
];
const inFraming = byteMutations(records);

const { tcp } = fixtureJson<{ tcp: string[] }>(
  'tools/interop/wcf-channels/recorded/connections.json',
);

export default {
  samples: [
    ...tcp.map((text) => Buffer.from(text, 'base64')),
    ...[...uploads()].filter(([way]) => way.startsWith('tcp')).map(([, bytes]) => bytes),
  ].map(sampleOf),
  mutations: [
    ...inFraming,
    inEnvelope,
    inEnvelope,
    atMatch(/\0\x01\0\x01[^]{1,70}/g, ([preamble], random, other) =>
      random.pick(inFraming)(preamble, random, other),
    ),
    // A client's pool begins another session on the same connection.
    (text, random, other) => text + (random.oneIn(30) ? repeated(text, random) : other),
  ],
  refuses,
} satisfies Target;
