// Restarts two instances behind nginx in turn, under load, and audits what was acknowledged. It
// needs `npm run build`, nginx and redis-server. With SIGKILL it must report problems.
//   npx jiti tools/bench/src/scale/rolling-restart.ts [RESTARTS] [WORKERS] [SIGNAL]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
/* eslint-disable @nx/enforce-module-boundaries -- this is the interop test's own harness */
import { Farm } from '../../../chaos/src/farm/farm.js';
import { rollingRestart } from '../../../chaos/src/farm/rolling-restart.js';

const [restarts = '20', workers = '1', signal = 'SIGTERM'] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'samewire-farm-'));
const farm = new Farm({ root: process.cwd(), folder }, Number(workers));
try {
  await farm.start();
  const options = { callers: 8, restarts: Number(restarts), signal: signal as NodeJS.Signals };
  const { problems, ...counts } = await rollingRestart(farm, options);
  console.log({ ...counts, problems: problems.length });
  for (const problem of new Set(problems)) console.log(problem);
  process.exitCode = problems.length > 0 ? 1 : 0;
} finally {
  await farm.stop();
  rmSync(folder, { recursive: true, force: true });
}
