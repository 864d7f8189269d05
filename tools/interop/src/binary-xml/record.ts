// Records what .NET's binary XML writer writes, and what its reader reads. It needs the .NET 10 SDK.
//   TZ=America/New_York npx jiti tools/interop/src/binary-xml/record.ts
import { writeFile } from 'node:fs/promises';
import { askDotnet, recordedFile } from './dotnet.js';

await writeFile(recordedFile, await askDotnet());
