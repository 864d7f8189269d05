import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { connect as connectClient } from '@samewire/client';
import { readBytes } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { interopFolder } from '../folders.js';
import {
  addressOf,
  bindings,
  digest,
  fileHandlers,
  IFiles,
  pattern,
  startFilesHost,
} from './files.js';

// What Microsoft's WCF client sent. record-uploads.ts makes it again.
const recorded = JSON.parse(
  readFileSync(join(interopFolder, 'stream-client/recorded/uploads.json'), 'utf8'),
);
const sentBy = (way) => Buffer.from(recorded[way], 'base64');

let host;
let started = () => {};
let ended = () => {};
beforeAll(async () => {
  const Upload = (input, context) => {
    started();
    const summary = fileHandlers.Upload(input, context);
    const tell = (outcome) => ended(outcome);
    summary.then(tell, tell);
    return summary;
  };
  host = await startFilesHost({
    service: implement(IFiles, { Upload }),
    logger: { info() {}, warn() {}, error() {} },
  });
});
afterAll(() => host.close());

const open = (way) =>
  connect(Number(new URL(addressOf(host, way)).port), '127.0.0.1').on('error', () => {});

test.each(Object.keys(bindings))(
  'an upload over %s reaches its handler and is answered',
  async (way) => {
    const summary = `plan é.pdf 768 ${await digest(pattern(2000))}`;
    const socket = open(way);
    socket.write(sentBy(way));
    let answer = Buffer.alloc(0);
    for await (const chunk of socket) {
      if ((answer = Buffer.concat([answer, chunk])).includes(summary)) break;
    }
    expect(answer.toString()).toContain(summary);
  },
);

test.each(['text', 'mtom', 'binary', 'tcp'])(
  'over %s the handler starts early, and a cut fails it',
  async (way) => {
    const socket = open(way);
    await new Promise((resolve) => {
      started = resolve;
      socket.write(sentBy(way).subarray(0, -500));
    });
    const outcome = new Promise((resolve) => (ended = resolve));
    socket.destroy();
    expect((await outcome).message).toBe('The connection broke before the stream ended.');
  },
);

test("our client's MTOM is WCF's, but for its identifiers", async () => {
  let ours;
  const app = async (request, response) => {
    ours = `${request.headers['content-type']}\n${Buffer.from(await readBytes(request)).toString('latin1')}`;
    response.writeHead(404).end();
  };
  const sink = await startHost({ port: 0, endpoints: [], app });
  const soapHeaders = { Name: 'plan é.pdf', Thumbnail: await readBytes(pattern(768)) };
  const client = connectClient(IFiles, `${sink.origin}/Files.svc`, { binding: bindings.mtom });
  await client.Upload({ Data: pattern(2000) }, { soapHeaders }).catch(() => {});
  await sink.close();
  const sending = ours;
  const replay = await startHost({ port: 0, endpoints: [], app });
  const socket = connect(Number(new URL(replay.origin).port), '127.0.0.1');
  socket.write(sentBy('mtom'));
  for await (const chunk of socket) if (chunk.includes('404')) break;
  await replay.close();
  // HttpClient puts spaces into the Content-Type that WCF gives it.
  const plain = (text) =>
    text
      .replace(/^.*/, (contentType) => contentType.replaceAll('; ', ';'))
      .replace(/uuid:[-\w]+\+id=\d+/g, 'BOUNDARY')
      .replace(/\/\d{18}/g, '');
  expect(plain(sending)).toBe(plain(ours));
});
