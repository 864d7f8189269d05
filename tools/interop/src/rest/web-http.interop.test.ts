import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { webHttp } from '@samewire/rest';
import { interopFolder } from '../folders.js';
import { freePort } from '../mono-server.js';

// The port of web-http/Host.cs. Mono's errors and wrapped bodies are not WCF's, so it has none.
const Line = t.record('Line', { Item: t.string, Count: t.int }, { namespace: 'urn:lines' });
const Shop = contract(
  'Shop',
  { namespace: 'urn:shop' },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int, web: { method: 'GET' } }),
    Find: operation({
      input: { item: t.string, count: t.int },
      output: Line,
      web: { method: 'GET', uriTemplate: 'lines/{item}?n={count}' },
    }),
    List: operation({
      input: { item: t.string },
      output: t.array(Line),
      web: { method: 'GET', uriTemplate: 'json/{item}', responseFormat: 'json' },
    }),
    Put: operation({
      input: { item: t.string, line: Line },
      output: Line,
      web: { method: 'PUT', uriTemplate: 'lines/{item}' },
    }),
    Echo: operation({ input: { line: Line }, output: Line, web: { responseFormat: 'json' } }),
  },
);
const shop = implement(Shop, {
  Add: ({ x, y }) => x + y,
  Find: ({ item, count }) => ({ Item: item, Count: count }),
  List: ({ item }) => [{ Item: item, Count: 1 }],
  Put: ({ item, line }) => ({ Item: item + line.Item, Count: line.Count }),
  Echo: ({ line }) => line,
});

let folder, mono, monoOrigin, host;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'samewire-web-http-'));
  const program = join(folder, 'host.exe');
  const references = '-r:System.ServiceModel,System.ServiceModel.Web,System.Runtime.Serialization';
  execFileSync('mcs', [references, `-out:${program}`, join(interopFolder, 'web-http', 'Host.cs')]);
  monoOrigin = `http://127.0.0.1:${await freePort()}`;
  mono = spawn('mono', [program, `${monoOrigin}/Shop.svc`], { stdio: ['pipe', 'pipe', 'inherit'] });
  await once(mono.stdout, 'data');
  host = await startHost({ endpoints: [webHttp('/Shop.svc', shop)], port: 0 });
});
afterAll(async () => {
  mono?.kill();
  await host?.close();
  rmSync(folder, { recursive: true, force: true });
});

it.each(
  [
    ['GET', 'Add?x=1&y=2'],
    ['GET', 'lines/th%C3%A9?n=2'],
    ['GET', 'json/tea'],
    [
      'PUT',
      'lines/a',
      'application/xml',
      '<Line xmlns="urn:lines"><Count>2</Count><Item>&lt;</Item></Line>',
    ],
    ['POST', 'Echo', 'application/json', '{"Item":"a/b","Count":2}'],
  ].map(([method, target, type, body]) => ({ method, target, type, body })),
)(
  "answers $method $target as Mono's WebServiceHost does",
  async ({ method, target, type, body }) => {
    const ask = async (origin) => {
      const headers = type ? { 'Content-Type': type } : {};
      const answer = await fetch(`${origin}/Shop.svc/${target}`, { method, headers, body });
      return [answer.status, answer.headers.get('content-type'), await answer.text()];
    };
    const expected = await ask(monoOrigin);
    expect(expected[0]).toBe(200);
    expect(await ask(host.origin)).toEqual(expected);
  },
);
