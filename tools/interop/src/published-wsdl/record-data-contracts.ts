// Records the schemas that .NET exports for data-contract-schemas/Types.cs.
// usage: npx jiti tools/interop/src/published-wsdl/record-data-contracts.ts
import { mkdirSync, rmSync } from 'node:fs';
import { buildSchemaTool, recordedSchemasFolder } from './dotnet-schemas.js';

const tool = await buildSchemaTool();
try {
  rmSync(recordedSchemasFolder, { recursive: true, force: true });
  mkdirSync(recordedSchemasFolder);
  await tool.run('export', recordedSchemasFolder);
} finally {
  tool.remove();
}
