// Records the bytes that Microsoft's WCF client sends on each connection. It needs the .NET 10 SDK.
//   npx jiti tools/interop/src/wcf-channels/record-connections.ts
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { buildWcfClient } from '../wcf-client/dotnet-client.js';
import { startChannelHost } from './channel-services.js';
import { startRelay } from './relay.js';

const client = await buildWcfClient('wcf-channels', 'WcfChannels');
const host = await startChannelHost();
const [http, tcp] = await Promise.all([startRelay(host.origin), startRelay(host.tcpOrigin!)]);
try {
  await client.run('record', http.authority, tcp.authority);
  const inBase64 = (relay: typeof tcp) => relay.sent().map((bytes) => bytes.toString('base64'));
  const text = JSON.stringify({ tcp: inBase64(tcp), http: inBase64(http) }, undefined, 2);
  await writeFile(join(interopFolder, 'wcf-channels/recorded/connections.json'), `${text}\n`);
} finally {
  http.close();
  tcp.close();
  await host.close();
  await client.remove();
}
