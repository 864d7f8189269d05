// With the modern host running, times how long an outside SQL tool's change takes to show in
// Microsoft's WCF client and in two Chromium windows. It exits with 1 if one takes a second.
//   npx jiti tools/interop/src/live-contacts/measure-delay.ts TOOL [ARGUMENT…]
// The tool gets each statement as its input. MODERN_PORT and TCP_PORT say where the host is.
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { buildWcfClient } from '../wcf-client/dotnet-client.js';
import { contactsWindow, wcfSubscriber } from './subscribers.js';

const changeCount = 50;
const [tool, ...args] = process.argv.slice(2);
if (!tool) throw new Error('Name a SQL tool, such as: sqlite3 data/samewire.db');
const { MODERN_PORT = '8081', TCP_PORT = '8082' } = process.env;

async function execute(statement: string): Promise<void> {
  const running = promisify(execFile)(tool!, args);
  running.child.stdin!.end(`${statement};\n`);
  await running;
}

const mark = randomUUID().slice(0, 8);
await execute(`INSERT INTO Contact (FirstName, Phone) VALUES ('${mark}', '${mark}')`);
const client = await buildWcfClient('live-contacts', 'LiveContacts');
const subscribers = [
  wcfSubscriber(client.start(`net.tcp://127.0.0.1:${TCP_PORT}/contacts`)),
  await contactsWindow(`http://127.0.0.1:${MODERN_PORT}/app/`),
  await contactsWindow(`http://127.0.0.1:${MODERN_PORT}/app/`),
];
const allShow = (name: string) => Promise.all(subscribers.map((each) => each.namesWith(name)));
await allShow(mark);

const delays: number[] = [];
for (let n = 0; n < changeCount; n++) {
  // So that the changes fall on every moment between two polls.
  await sleep(200 + Math.random() * 300);
  const start = performance.now();
  await execute(`UPDATE Contact SET LastName = '${n}' WHERE Phone = '${mark}'`);
  await allShow(`${mark} ${n}`);
  delays.push(Math.round(performance.now() - start));
}
await execute(`DELETE FROM Contact WHERE Phone = '${mark}'`);
await Promise.all(subscribers.map((each) => each.close()));
await client.remove();

delays.sort((a, b) => a - b);
console.log(`${delays[changeCount >> 1]} ms at the median, ${delays.at(-1)} ms at most`);
process.exitCode = delays.at(-1)! < 1000 ? 0 : 1;
