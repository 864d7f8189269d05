// usage: npm run build && npx jiti tools/interop/src/smoke/record.ts
// Records what real clients send, for apps/migration-smoke. Needs the .NET 10 SDK and mono-devel.
import { once } from 'node:events';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { RecordingWriter } from '@samewire/migrate';
import { type HostName, startHosts } from '@samewire/migration-smoke';
import Database from 'libsql';
import { interopFolder } from '../folders.js';
import { startMonoServer } from '../mono-server.js';
import { run } from '../published-wsdl/tools.js';
import { buildWcfClient } from '../wcf-client/dotnet-client.js';

const root = join(interopFolder, '..', '..');

/** Stands between a client and `server`, and writes down each call. */
async function record(
  host: HostName,
  name: string,
  server: string,
  call: (origin: string) => Promise<unknown>,
): Promise<void> {
  const folder = join(root, 'apps', 'migration-smoke', 'recorded', host);
  await mkdir(folder, { recursive: true });
  await rm(join(folder, `${name}.jsonl`), { force: true });
  const writer = new RecordingWriter(join(folder, `${name}.jsonl`));
  let count = 0;
  const tap = createServer(async (request, response) => {
    const time = new Date().toISOString();
    const headers = ['content-type', 'soapaction'].flatMap((key): [string, string][] =>
      request.headers[key] ? [[key, String(request.headers[key])]] : [],
    );
    const sent = { method: 'POST', target: request.url!, headers, body: await buffer(request) };
    const answer = await fetch(server + sent.target, sent);
    const type = ['Content-Type', answer.headers.get('content-type')!] as [string, string];
    const body = Buffer.from(await answer.arrayBuffer());
    const action = /\/(\w+)(?:"$|<\/a:Action>)/m.exec(`${headers.join('\n')}\n${sent.body}`);
    writer.write({
      kind: 'exchange',
      id: String(++count),
      time,
      operation: action![1]!,
      request: sent,
      response: { status: answer.status, headers: [type], body },
    });
    response.writeHead(answer.status, type).end(body);
  }).listen(0, '127.0.0.1');
  await once(tap, 'listening');
  try {
    await call(`http://127.0.0.1:${(tap.address() as AddressInfo).port}`);
  } finally {
    tap.close().closeAllConnections();
    await writer.close();
  }
}

/** Compiles a client with the proxies that Mono's `wsdl` makes. */
async function monoClient(scratch: string, folder: string, addresses: string[]): Promise<string> {
  const proxies = addresses.map((_, index) => join(scratch, `${folder}${index}.cs`));
  for (const [index, address] of addresses.entries())
    await run('wsdl', ['-nologo', `-out:${proxies[index]}`, `${address}?wsdl`]);
  const program = join(scratch, `${folder}.exe`);
  const sources = [join(interopFolder, folder, 'Client.cs'), ...proxies];
  await run('mcs', ['-r:System.Web.Services', '-codepage:utf8', `-out:${program}`, ...sources]);
  return program;
}

/** Here the answers too are a real peer's: those of the original service on Mono's ASP.NET. */
async function recordOriginal(scratch: string): Promise<void> {
  const path = '/MathAddService.asmx';
  const original = await startMonoServer(join(interopFolder, 'math'));
  try {
    const program = await monoClient(scratch, 'math', [original.origin + path]);
    await record('legacy', 'asmx-proxy-to-original', original.origin, async (origin) => {
      for (const version of ['1.1', '1.2'])
        for (const x of ['2', '2147483647'])
          await run('mono', [program, origin + path, version, x, '3']);
    });
  } finally {
    await original.stop();
  }
}

const scratch = await mkdtemp(join(tmpdir(), 'samewire-smoke-'));
const hosts = await startHosts(root);
try {
  // The smoke test knows the ids of new rows by their size.
  const database = new Database(hosts.database);
  const raise = database.prepare('UPDATE sqlite_sequence SET seq = ? WHERE name = ?');
  for (const [index, table] of ['Contact', 'DocumentCard', 'DocumentFile'].entries())
    raise.run(BigInt(11 + index) * 100_000_000n, table);
  database.close();

  await recordOriginal(scratch);
  const services = ['ContactService', 'ProjectDocumentService', 'ConfigurationService'];
  const addresses = services.map((name) => `${hosts.legacy}/${name}.asmx`);
  const proxy = await monoClient(scratch, 'host-services', addresses);
  for (const kind of ['asmx', 'svc']) {
    await record('legacy', `asmx-proxy-to-${kind}`, hosts.legacy, (origin) =>
      run('mono', [proxy, origin, kind]),
    );
  }
  const wcf = await buildWcfClient();
  for (const host of ['legacy', 'modern'] as const) {
    const format = host === 'legacy' ? 'xmlSerializer' : 'dataContract';
    await record(host, 'wcf-client', hosts[host], async (origin) => {
      for (const calls of ['math', 'services']) await wcf.run(calls, origin, format);
    });
  }
  await wcf.remove();
} finally {
  await hosts.close();
  await rm(scratch, { recursive: true, force: true });
}
