import { fileURLToPath } from 'node:url';
import type { Format } from './formats.js';

// The measured processes start here too, so each loads only its own part.
const { BENCH_SERVER, BENCH_DATABASE, BENCH_TABLE, BENCH_BULK_TABLE, TEST_DATABASE } = process.env;
if (BENCH_SERVER) {
  const { serve } = await import('./servers/serve.js');
  await serve(BENCH_SERVER, process.argv[2] as Format, process.argv[3]!);
} else if (BENCH_DATABASE && BENCH_TABLE) {
  const { readAsChild } = await import('./reader-memory.js');
  await readAsChild(BENCH_DATABASE, BENCH_TABLE);
} else if (TEST_DATABASE && BENCH_BULK_TABLE) {
  const { copyAsChild } = await import('./bulk-copy.js');
  await copyAsChild(TEST_DATABASE, BENCH_BULK_TABLE);
} else {
  const { runCommand } = await import('./command.js');
  process.exitCode = await runCommand(fileURLToPath(import.meta.url)).catch((error: Error) => {
    console.error(error.message);
    return 2;
  });
}
