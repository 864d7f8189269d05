// Records what Microsoft's WCF client sends. It needs the .NET 10 SDK.
//   npx jiti tools/interop/src/wcf-client/record-requests.ts
import { writeFile } from 'node:fs/promises';
import { buildWcfClient, recordedRequestsFile } from './dotnet-client.js';
import { startShopHost } from './shop-host.js';

const client = await buildWcfClient();
const host = await startShopHost();
try {
  await client.run('shop', host.origin);
  const lines = host.requests.map((request) => JSON.stringify(request));
  await writeFile(recordedRequestsFile, `[\n${lines.join(',\n')}\n]\n`);
} finally {
  await host.close();
  await client.remove();
}
