import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runChaos } from './run-chaos.js';

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-chaos-'))));
afterEach(() => rmSync(folder, { recursive: true, force: true }));

const run = (options) =>
  runChaos({
    root: join(__dirname, '../../..'),
    database: join(folder, 'chaos.db'),
    signal: AbortSignal.timeout(240_000),
    ...options,
  });

test('transactions stay whole while hosts are killed', async () => {
  const report = await run({ clients: 6, transactions: 200, killEvery: 40 });
  expect(report.problems).toEqual([]);
  expect(report.kills).toBeGreaterThanOrEqual(1);
});

test('the audit notices commits that lack a write', async () => {
  const { problems } = await run({ clients: 2, transactions: 20, killEvery: 100, sabotage: true });
  expect(problems.join('\n')).toContain('is partial');
});
