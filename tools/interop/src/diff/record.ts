// usage: npx jiti tools/interop/src/diff/record.ts
// Records what old and new .NET peers make of each other. Needs the .NET 10 SDK and mono-devel.
import { writeFileSync } from 'node:fs';
import { recordPeers } from './record-peers.js';
import { recordingPath } from './recordings.js';

for (const [name, text] of Object.entries(await recordPeers())) {
  writeFileSync(recordingPath(name), text);
}
