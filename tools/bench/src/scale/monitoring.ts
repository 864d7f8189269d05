// Gives the processor time that a host spends on one SOAP `Add`, with each kind of monitoring on.
// The hosts take turns, so that a busy machine slows all alike. It needs `npm run build`.
//   npx jiti tools/bench/src/scale/monitoring.ts [ROUNDS]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formats, namespace } from '../formats.js';
import { add } from '../loads.js';
import { drive } from '../traffic/drive.js';
import { soapTraffic } from '../traffic/http-traffic.js';

const rounds = Number(process.argv[2] ?? 15);
const warmUps = 3;
const folder = mkdtempSync(join(tmpdir(), 'samewire-monitoring-'));
const file = JSON.stringify(join(folder, 'messages.jsonl'));

const setups = {
  defaults: '',
  metrics: 'await samewire.startMonitor({ metrics: {} });',
  'spans, not exported':
    "new (await import('@opentelemetry/sdk-trace-node')).NodeTracerProvider().register();",
  'message log': `samewire.logMessages({ file: ${file}, maxMessages: 1e9 });`,
};

const program = (setup: string) => `
  import * as samewire from 'samewire';
  const { asmx, contract, implement, operation, startHost, t } = samewire;
  ${setup}
  const Add = operation({ input: { x: t.int, y: t.int }, output: t.int });
  const Bench = contract('Bench', { namespace: '${namespace}' }, { Add });
  const endpoints = [asmx('${formats.asmx.path}', implement(Bench, { Add: ({ x, y }) => x + y }))];
  const { origin } = await startHost({ port: 0, endpoints });
  process.on('message', () => process.send(process.cpuUsage())).on('disconnect', process.exit);
  process.send(Number(new URL(origin).port));`;

async function start(name: string, setup: string) {
  const args = ['--input-type=module', '--eval', program(setup)];
  const child = spawn(process.execPath, args, { stdio: [0, 1, 2, 'ipc'] });
  const [port] = (await once(child, 'message')) as [number];
  async function microseconds(): Promise<number> {
    child.send('');
    const [{ user, system }] = (await once(child, 'message')) as [NodeJS.CpuUsage];
    return user + system;
  }
  return { name, child, port, microseconds, costs: [] as number[] };
}

const hosts = await Promise.all(Object.entries(setups).map((each) => start(...each)));
for (let round = -warmUps; round < rounds; round++) {
  for (const { port, microseconds, costs } of hosts) {
    const before = await microseconds();
    const { latenciesMs } = await drive(soapTraffic(port, add, 'asmx'), 8, 1);
    const cost = ((await microseconds()) - before) / latenciesMs.length;
    if (round >= 0) costs.push(cost);
  }
}
for (const { name, child, costs } of hosts) {
  costs.sort((a, b) => a - b);
  const [low, median, high] = [0.25, 0.5, 0.75].map((q) =>
    costs[Math.floor(q * rounds)]!.toFixed(1),
  );
  console.log(`${name}: ${median} µs a call (quartiles ${low} to ${high})`);
  child.disconnect();
}
rmSync(folder, { recursive: true });
