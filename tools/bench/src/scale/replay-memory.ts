// Replays 100,000 exchanges of each kind of file with the built command, and checks its peak memory.
// Every answer differs, every second call begins a session, and all the reports are written.
//   npm run build && npx jiti tools/bench/src/scale/replay-memory.ts [COUNT] [jsonl|har|svclog]...
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';

const limit = 200_000_000;
const [countText = '100000', ...chosen] = process.argv.slice(2);
const count = Number(countText);
const command = fileURLToPath(new URL('../../../../dist/lib/cli/main.js', import.meta.url));
const type = 'text/xml; charset=utf-8';
const url = 'http://shop.invalid/Shop.svc';
const time = '2025-03-04T10:00:00.000Z';

const envelope = (body: string, header = '') =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">${header}<s:Body>${body}</s:Body></s:Envelope>`;
const nameOf = (at: number) => `GetOrders${at % 40}`;
const requestOf = (at: number, header = '') =>
  envelope(`<${nameOf(at)} xmlns="urn:shop"><id>${at}</id></${nameOf(at)}>`, header);
function answerOf(at: number, cents: string): string {
  const name = nameOf(at);
  const orders = [0, 1, 2, 3, 4].map(
    (line) =>
      `<Order><Id>${at}-${line}</Id><Customer>Customer ${at}</Customer><Placed>${time}</Placed><Price>${at}.${cents}</Price></Order>`,
  );
  return envelope(
    `<${name}Response xmlns="urn:shop"><${name}Result>${orders.join('')}</${name}Result></${name}Response>`,
  );
}

function headersOf(at: number): Record<'request' | 'response', [string, string][]> {
  const session = `ASP.NET_SessionId=session${at >> 1}`;
  const request: [string, string][] = [
    ['Content-Type', type],
    ['SOAPAction', `"urn:shop/${nameOf(at)}"`],
  ];
  const response: [string, string][] = [['Content-Type', type]];
  if (at % 2 === 0) response.push(['Set-Cookie', session]);
  else request.push(['Cookie', session]);
  return { request, response };
}

const elements = (pairs: [string, string][]) =>
  pairs.map(([name, value]) => `<${name}>${value}</${name}>`).join('');
const event = (source: string, content: string) =>
  '<E2ETraceEvent><System><Execution ProcessID="1" ThreadID="1"/></System><ApplicationData><TraceData><DataItem>' +
  `<MessageLogTraceRecord Time="${time}" Source="${source}">${content}</MessageLogTraceRecord>` +
  '</DataItem></TraceData></ApplicationData></E2ETraceEvent>';

const formats: Record<string, (at: number) => string> = {
  jsonl(at) {
    const headers = headersOf(at);
    const request = {
      method: 'POST',
      target: '/Shop.svc',
      headers: headers.request,
      text: requestOf(at),
    };
    const response = { status: 200, headers: headers.response, text: answerOf(at, '50') };
    return `${JSON.stringify({ samewire: 1, kind: 'exchange', id: String(at), time, request, response })}\n`;
  },
  har(at) {
    const headers = (side: 'request' | 'response') =>
      headersOf(at)[side].map(([name, value]) => ({ name, value }));
    const request = {
      method: 'POST',
      url,
      headers: headers('request'),
      postData: { text: requestOf(at) },
    };
    const response = {
      status: 200,
      headers: headers('response'),
      content: { text: answerOf(at, '50') },
    };
    return `${at === 0 ? '{"log":{"entries":[' : ','}${JSON.stringify({ request, response })}${at === count - 1 ? ']}}' : ''}`;
  },
  svclog(at) {
    const to = `<s:Header><To xmlns="http://schemas.microsoft.com/ws/2005/05/addressing/none">${url}</To></s:Header>`;
    const http = `<HttpRequest><WebHeaders>${elements(headersOf(at).request)}</WebHeaders></HttpRequest>`;
    return (
      event('TransportReceive', http + requestOf(at, to)) +
      event('TransportSend', answerOf(at, '50'))
    );
  },
};

const server = createServer(async (request, response) => {
  const at = Number(/<id>(\d+)/.exec(await text(request))?.[1]);
  if (!request.headers.cookie)
    response.setHeader('Set-Cookie', `ASP.NET_SessionId=${String(at).padStart(24, 'x')}`);
  response.setHeader('Content-Type', type).end(answerOf(at, '5'));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const target = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const folder = mkdtempSync(join(tmpdir(), 'samewire-replay-'));
const tellPeak =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

try {
  for (const format of chosen.length > 0 ? chosen : Object.keys(formats)) {
    const file = join(folder, `calls.${format}`);
    await pipeline(function* () {
      for (let at = 0; at < count; at++) yield formats[format]!(at);
    }, createWriteStream(file));
    const reports = ['--json', '--html', join(folder, 'a.html'), '--junit', join(folder, 'a.xml')];
    const child = spawn(process.execPath, [
      '--import',
      tellPeak,
      command,
      'replay',
      file,
      '--target',
      target,
      '--concurrency',
      '8',
      '--quiet',
      ...reports,
    ]);
    const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr)]);
    const peak = Number(/peak (\d+)/.exec(errors)?.[1]) * 1024;
    const { totals, seconds } = JSON.parse(output || '{}') as {
      totals?: { differing: number };
      seconds?: number;
    };
    const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
    console.log(
      `${format}: ${totals?.differing} differing in a file of ${megabytes(statSync(file).size)}, ${seconds} s, peak ${megabytes(peak)}`,
    );
    if (totals?.differing !== count || !(peak < limit)) {
      console.error(errors);
      process.exitCode = 1;
    }
    rmSync(file);
  }
} finally {
  server.close();
  rmSync(folder, { recursive: true });
}
