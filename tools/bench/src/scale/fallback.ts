// What standing in front of an old server costs: processor time a call in each mode, what becomes of
// shadow calls under load, and the peak memory for 1 GiB each way. It needs wrk.
//   npm run build && npx jiti tools/bench/src/scale/fallback.ts
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';

const envelope = (body: string) =>
  `<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>${body}</s:Body></s:Envelope>`;
const answer = envelope("<AddResponse xmlns='urn:m'><AddResult>3</AddResult></AddResponse>");
const old = createServer((incoming, response) => {
  response.setHeader('Content-Type', 'text/xml; charset=utf-8');
  if (incoming.url === '/echo') incoming.pipe(response);
  else incoming.resume().on('end', () => response.end(answer));
});
await once(old.listen(0, '127.0.0.1'), 'listening');
const fallback = `http://127.0.0.1:${(old.address() as AddressInfo).port}`;

const folder = mkdtempSync(join(tmpdir(), 'samewire-fallback-'));
const script = join(folder, 'add.lua');
writeFileSync(
  script,
  `wrk.method = "POST"
  wrk.headers["Content-Type"] = "text/xml; charset=utf-8"
  wrk.headers["SOAPAction"] = "urn:m/Add"
  wrk.body = "${envelope("<Add xmlns='urn:m'><x>1</x><y>2</y></Add>")}"`,
);

// Plain JavaScript on the built package, since a TypeScript loader would count towards the figures.
const hostSource = (options: object) => `
import { asmx, contract, implement, migration, operation, startHost, t } from 'samewire';
const Add = operation({ input: { x: t.int, y: t.int }, output: t.int });
const service = implement(contract('M', { namespace: 'urn:m' }, { Add }), { Add: ({ x, y }) => x + y });
const logger = { info() {}, warn() {}, error() {} };
const front = migration(asmx('/M.asmx', service), { ...${JSON.stringify(options)}, logger });
const { origin } = await startHost({ port: 0, endpoints: [front] });
process.on('message', () => front.flush().then(() => process.send({ ...process.resourceUsage(), ...front.counts() })));
process.on('disconnect', () => process.exit());
process.send(origin);
`;

interface Usage extends Pick<NodeJS.ResourceUsage, 'userCPUTime' | 'systemCPUTime' | 'maxRSS'> {
  readonly old: number;
  readonly new: number;
  readonly failed: number;
  readonly shadow: { readonly matched: number; readonly dropped: number };
}

async function start(options: object) {
  const args = ['--input-type=module', '--eval', hostSource({ fallback, ...options })];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
  const next = async <Message>() => (await once(child, 'message'))[0] as Message;
  const usage = () => (child.send(''), next<Usage>());
  return { origin: await next<string>(), usage, stop: () => child.disconnect() };
}

const shadow = { operations: ['Add'], file: join(folder, 'shadow.jsonl') };
const record = join(folder, 'calls.jsonl');
const modes = {
  'answered here': {},
  passed: { shares: { Add: 0 } },
  'passed and recorded': { shares: { Add: 0 }, record },
  shadowed: { shadow },
};
for (const [name, options] of Object.entries(modes)) {
  const host = await start(options);
  async function load(): Promise<Usage> {
    const args = ['-t1', '-c8', '-d6s', '-s', script, `${host.origin}/M.asmx`];
    const { stdout } = await promisify(execFile)('wrk', args);
    if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Calls failed.\n${stdout}`);
    return host.usage();
  }
  const [warm, end] = [await load(), await load()];
  const growth = (of: (usage: Usage) => number) => of(end) - of(warm);
  const calls = growth((each) => each.old + each.new);
  const time = growth((each) => each.userCPUTime + each.systemCPUTime) / calls;
  const [ran, dropped] = [
    growth((each) => each.shadow.matched),
    growth((each) => each.shadow.dropped),
  ];
  console.log(
    `${name}: ${time.toFixed(0)} µs each of ${calls}; shadows: ${ran} run, ${dropped} dropped`,
  );
  host.stop();
}

const host = await start({ record });
const piece = Buffer.alloc(65_536);
const upload = request(`${host.origin}/echo`, { method: 'POST' });
Readable.from(Array.from({ length: 16_384 }, () => piece)).pipe(upload);
const [echo] = (await once(upload, 'response')) as [IncomingMessage];
let size = 0;
for await (const chunk of echo) size += (chunk as Buffer).length;
if (size !== 1024 ** 3) throw new Error(`Only ${size} bytes came back.`);
console.log(
  `1 GiB each way, recorded: ${(((await host.usage()).maxRSS * 1024) / 1e6).toFixed(0)} MB`,
);
host.stop();
old.close().closeAllConnections();
rmSync(folder, { recursive: true });
