import { createHash } from 'node:crypto';
import { type ByteStream, contract, operation, t, type WcfFormat } from '@samewire/core';
import { type Host, startHost } from '@samewire/host';
import type { Limits } from '@samewire/http';
import { type Handlers, implement, type Logger, type Service } from '@samewire/runtime';
import { rest, webHttp } from '@samewire/rest';
import { wcf } from '@samewire/wcf';

const namespace = 'urn:samewire:files';
const Parcel = t.record(
  'Parcel',
  { Label: t.string, Large: t.bytes, Small: t.bytes },
  { namespace },
);

/** As `IFiles` in stream-client/Contracts.cs. */
export const IFiles = contract(
  'IFiles',
  { namespace },
  {
    Upload: operation({
      input: { Data: t.stream },
      requestHeaders: { Name: t.string, Thumbnail: t.bytes },
      output: t.field(t.string, { dataContract: { name: 'Summary' }, xml: { name: 'Summary' } }),
      wcf: { request: { name: 'UploadRequest' }, response: { name: 'UploadReply' } },
    }),
    Download: operation({
      input: { Size: t.long, FailAt: t.long },
      out: { Data: t.stream },
      responseHeaders: { Length: t.long },
      wcf: { request: { name: 'DownloadRequest' }, response: { name: 'DownloadReply' } },
    }),
    Echo: operation({ input: { data: t.stream }, output: t.stream }),
    Notify: operation({ input: { data: t.stream }, oneWay: true }),
    Refuse: operation({ input: { data: t.stream }, faults: { Reason: t.string } }),
    Swap: operation({ input: { parcel: Parcel }, output: Parcel }),
  },
);

/** Bytes that both languages can make. Their period fits no chunk, so a lost or moved one shows. */
export async function* pattern(size: number, chunkSize = 65_536): AsyncGenerator<Uint8Array> {
  const cycle = Uint8Array.from({ length: chunkSize + 251 }, (_, index) => index % 251);
  for (let at = 0; at < size; at += chunkSize) {
    yield cycle.subarray(at % 251, (at % 251) + Math.min(chunkSize, size - at));
  }
}

/** A stream's size and SHA-256. */
export async function digest(stream: ByteStream): Promise<string> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of stream) {
    hash.update(chunk);
    size += chunk.length;
  }
  return `${size} ${hash.digest('hex')}`;
}

export const fileHandlers: Handlers<typeof IFiles> = {
  Upload: async ({ Data }, { requestHeaders: { Name, Thumbnail } }) =>
    `${Name} ${Thumbnail?.length ?? 0} ${await digest(Data)}`,
  Download({ Size, FailAt }, context) {
    context.responseHeaders.Length = Size;
    async function* content() {
      yield* pattern(Number(FailAt > 0n ? FailAt : Size));
      if (FailAt > 0n) throw new Error('The disk failed.');
    }
    return { Data: content() };
  },
  Echo: ({ data }) => data,
  Notify: async ({ data }) => void (await digest(data)),
  Refuse(_input, context) {
    throw context.fault('Reason', 'full', 'There is no room.');
  },
  Swap: ({ parcel }) => ({ ...parcel, Label: `${parcel?.Label}!` }),
};

export const bindings = {
  text: { kind: 'basicHttp', transferMode: 'streamed' },
  buffered: { kind: 'basicHttp', transferMode: 'buffered' },
  ws: { kind: 'wsHttp' },
  mtom: { kind: 'basicHttp', encoding: 'mtom' },
  'ws-mtom': { kind: 'wsHttp', encoding: 'mtom', transferMode: 'buffered' },
  binary: { kind: 'netHttp', transferMode: 'streamed' },
  tcp: { kind: 'netTcp', transferMode: 'streamed' },
  'tcp-buffered': { kind: 'netTcp' },
} as const;

export interface FilesHostOptions {
  readonly service?: Service;
  readonly limits?: Partial<Limits>;
  readonly logger?: Logger;
}

/** Each of `bindings` at its key below /Files.svc and /XmlFiles.svc, and REST at /rest and /web. */
export function startFilesHost({
  service = implement(IFiles, fileHandlers),
  ...options
}: FilesHostOptions = {}) {
  const site = (path: string, format: WcfFormat) =>
    wcf(path, service, {
      ...options,
      format,
      endpoints: Object.entries(bindings).map(([address, binding]) => ({ address, binding })),
    });
  const endpoints = [
    site('/Files.svc', 'dataContract'),
    site('/XmlFiles.svc', 'xmlSerializer'),
    rest('/rest', service, options),
    webHttp('/web', service, { ...options, defaultBodyStyle: 'wrapped' }),
  ];
  return startHost({ port: 0, tcp: { port: 0 }, endpoints });
}

/** `way` is a key of `bindings`, with " xml" after it for the XmlSerializer. */
export function addressOf(
  { origin, tcpOrigin }: Pick<Host, 'origin' | 'tcpOrigin'>,
  way: string,
): string {
  const [address = '', xml] = way.split(' ');
  return `${address.startsWith('tcp') ? tcpOrigin : origin}/${xml ? 'XmlFiles' : 'Files'}.svc/${address}`;
}
