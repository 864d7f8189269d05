// Records the bytes of an upload by Microsoft's WCF client on each binding. It needs the .NET 10 SDK.
//   npx jiti tools/interop/src/streams/record-uploads.ts
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { startRelay } from '../wcf-channels/relay.js';
import { buildWcfClient } from '../wcf-client/dotnet-client.js';
import { addressOf, bindings, startFilesHost } from './files.js';

const client = await buildWcfClient('stream-client', 'StreamClient');
const host = await startFilesHost();
try {
  const sent: Record<string, string> = {};
  for (const way of Object.keys(bindings)) {
    const url = new URL(addressOf(host, way));
    const relay = await startRelay(url.href);
    url.host = relay.authority;
    await client.run('upload', '2000', `${way}=${url.href}`).finally(() => relay.close());
    sent[way] = Buffer.concat(relay.sent()).toString('base64');
  }
  const file = join(interopFolder, 'stream-client/recorded/uploads.json');
  await writeFile(file, `${JSON.stringify(sent, undefined, 2)}\n`);
} finally {
  await host.close();
  await client.remove();
}
