// Moves 1 GiB each way between Microsoft's WCF client and the built package, on each binding, and
// gives the host's peak memory. It needs `npm run build` and the .NET 10 SDK.
//   npx jiti tools/bench/src/scale/streams.ts [BYTES]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
/* eslint-disable @nx/enforce-module-boundaries -- this is the interop test's own harness */
import { interopFolder } from '../../../interop/src/folders.js';
import { addressOf, bindings, digest, pattern } from '../../../interop/src/streams/files.js';
import { buildWcfClient } from '../../../interop/src/wcf-client/dotnet-client.js';

const size = Number(process.argv[2] ?? 1024 ** 3);
const mostBytes = 150e6;

// Plain JavaScript on the built package, since a TypeScript loader would count towards the figure.
const hostSource = `
import { createHash } from 'node:crypto';
import { contract, implement, operation, startHost, t, wcf } from 'samewire';
import { ownProcess } from './dist/lib/host/index.js';
const files = contract('IFiles', { namespace: 'urn:samewire:files' }, {
  Upload: operation({
    input: { Data: t.stream },
    requestHeaders: { Name: t.string, Thumbnail: t.bytes },
    out: { Summary: t.string },
    wcf: { request: { name: 'UploadRequest' }, response: { name: 'UploadReply' } },
  }),
  Download: operation({
    input: { Size: t.long, FailAt: t.long },
    out: { Data: t.stream },
    wcf: { request: { name: 'DownloadRequest' }, response: { name: 'DownloadReply' } },
  }),
});
const cycle = Uint8Array.from({ length: 65536 + 251 }, (_, index) => index % 251);
async function* content(size) {
  // Each chunk is a new one, as those of a file are.
  for (let at = 0; at < size; at += 65536) yield cycle.slice(at % 251, (at % 251) + Math.min(65536, size - at));
}
const service = implement(files, {
  async Upload({ Data }) {
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of Data) hash.update(chunk), (size += chunk.length);
    return { Summary: size + ' ' + hash.digest('hex') };
  },
  Download: ({ Size }) => ({ Data: content(Number(Size)) }),
});
const endpoints = Object.entries(${JSON.stringify(bindings)}).map(([address, binding]) => ({ address, binding }));
ownProcess(); // As samewire serve does.
const { origin, tcpOrigin } = await startHost({ port: 0, tcp: { port: 0 }, endpoints: [wcf('/Files.svc', service, { endpoints })] });
process.on('message', () => process.send(process.resourceUsage().maxRSS * 1024));
process.on('disconnect', () => process.exit());
process.send({ origin, tcpOrigin });
`;

const expected = await digest(pattern(size));
const client = await buildWcfClient('stream-client', 'StreamClient');

async function measure(way: string, direction: string): Promise<boolean> {
  const host = spawn(process.execPath, ['--input-type=module', '--eval', hostSource], {
    cwd: join(interopFolder, '../..'),
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const failed = once(host, 'exit').then(() =>
    Promise.reject(new Error('The host ended. Run npm run build.')),
  );
  const message = async () => (await Promise.race([once(host, 'message'), failed]))[0];
  const peak = async () => (host.send('peak'), (await message()) as number);
  try {
    const address = addressOf(await message(), way);
    const idle = await peak();
    const start = performance.now();
    const seen = (await client.run(direction, String(size), `${way}=${address}`)) as Record<
      string,
      string
    >;
    const seconds = ((performance.now() - start) / 1000).toFixed(0);
    const [most, whole] = [await peak(), seen[way] === expected];
    const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
    console.log(
      `${way} ${direction}: ${megabytes(most)} at most, from ${megabytes(idle)}, in ${seconds} s${whole ? '' : '; the content differs'}`,
    );
    return whole && most < mostBytes;
  } finally {
    host.kill();
  }
}

try {
  for (const way of ['text', 'mtom', 'tcp']) {
    for (const direction of ['upload', 'download']) {
      if (!(await measure(way, direction))) process.exitCode = 1;
    }
  }
} finally {
  await client.remove();
}
