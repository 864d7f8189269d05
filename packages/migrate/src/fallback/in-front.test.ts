import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer, get } from 'node:https';
import { text as textOf } from 'node:stream/consumers';
import { asmx } from '@samewire/asmx';
import { implement } from '@samewire/runtime';
import { basic } from '@samewire/security';
import { issue } from '../../../security/test/certificates.js';
import { memoryLog, Shop, shop, stage, until } from '../../test/front.js';

const { oldServer, rawServer, front, listen } = stage();

test('behind a proxy, a sign-in serves its own call and no other', async () => {
  const old = await oldServer(({ headers: { authorization = '' }, socket }, response) => {
    const [, step, user] = /^NTLM (\d)(.*)/.exec(authorization) ?? [];
    if (step === '1') socket.challenged = true;
    if (step === '3' && socket.challenged) socket.user = user;
    if (socket.user && step !== '1') return socket.user;
    response.writeHead(401, { 'WWW-Authenticate': step === '1' ? 'NTLM 2' : 'NTLM' }).end();
  });
  const { caller } = await front({ fallback: old.url });
  const pool = [caller(), caller()];
  const send = async (at, id, Authorization?) => {
    const headers = { 'X-Forwarded-For': '10.0.0.7', 'X-Forwarded-Connection': id };
    const sent = { ...headers, ...(Authorization && { Authorization }) };
    const { result, status } = await pool[at].call('Unported', '', sent);
    return result ?? status;
  };
  expect([await send(0, 'a', 'NTLM 1'), await send(0, 'b', 'NTLM 1')]).toEqual([401, 401]);
  expect([await send(1, 'a', 'NTLM 3ann'), await send(0, 'b', 'NTLM 3bob')]).toEqual([
    'ann',
    'bob',
  ]);
  const others = [send(0, 'c'), send(1, 'a'), send(1, 'a', 'NTLM 0'), send(0, 'b', 'NTLM 0')];
  expect(await Promise.all(others)).toEqual([401, 401, 401, 401]);
});

describe('a description names this host', () => {
  const wsdl = (http, https, folder) =>
    `<definitions targetNamespace="http://machine/App/Shop.asmx">é
      <import location="${http}${folder}/Shop.asmx?wsdl=wsdl0"/>
      <xs:import schemaLocation="http://schemas.invalid/a.xsd"/>
      <soap:operation soapAction="http://machine/App/Shop.asmx/Add"/>
      <soap:address location="${https}${folder}/Shop.asmx"/>
      <wsa:Address>${http}${folder}/Shop.asmx/ws</wsa:Address>
      <contractRef ref="${http}${folder}/Other.asmx?wsdl"/>
    </definitions>`;
  const describing = () =>
    oldServer(
      (_, response) => void response.end(wsdl('http://machine', 'https://machine', '/App')),
    );

  test('and a warning says where it cannot', async () => {
    const old = await describing();
    const { send, origin, log } = await front({ fallback: `${old.url}/App` });
    for (const query of ['wsdl', 'disco']) {
      const { text } = await send(`/Shop.asmx?${query}`, {
        headers: { 'Accept-Encoding': 'gzip' },
      });
      expect(text).toBe(wsdl(origin, 'https://machine/App', ''));
    }
    expect(old.received[0].headers['accept-encoding']).toBeUndefined();
    expect(log.at(-1)).toMatch(/still names https:\/\/machine/);
  });

  test('in both schemes, and each scheme goes to its own port of the old server', async () => {
    const { cert, key } = issue('localhost');
    const secure = await listen(createTlsServer({ cert, key }, (_, out) => out.end('secure')));
    const httpsUrl = secure.url.replace('http://127.0.0.1', 'https://localhost');
    const fallback = { url: `${(await describing()).url}/App`, httpsUrl, ca: cert };
    const hosting = { tls: { cert, key }, httpsPort: 0 };
    const { send, origin, httpsOrigin } = await front({ fallback }, shop(), hosting);
    expect((await send('/Shop.asmx?wsdl')).text).toBe(wsdl(origin, httpsOrigin, ''));
    const [answer] = await once(
      get(`${httpsOrigin}/page`, { rejectUnauthorized: false, agent: false }),
      'response',
    );
    expect(await textOf(answer)).toBe('secure');
  });

  test('and so does a redirect', async () => {
    const old = await oldServer(
      (_, response) => void response.writeHead(302, { Location: `${old.url}/App/In.aspx?a` }).end(),
    );
    const { send, origin } = await front({ fallback: `${old.url}/App` });
    expect((await send('/Page.aspx')).headers.location).toBe(`${origin}/In.aspx?a`);
  });
});

test.each([
  ['bare line feeds', 'HTTP/1.1 200 OK\nContent-Length: 2\n\nok'],
  ['no reason', 'HTTP/1.1 200\r\nContent-Length: 2\r\n\r\nok'],
  ['bytes after its end', 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok<html>'],
  ['a 100 first', 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok'],
  [
    'a length and chunks',
    'HTTP/1.1 200 OK\r\nContent-Length: 9\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n',
  ],
])("an old server's answer with %s is passed on", async (_, answer) => {
  const old = await rawServer((socket) => socket.write(answer));
  const { call } = await front({ fallback: old.url });
  for (const _twice of [1, 2])
    expect(await call('Unported')).toMatchObject({ status: 200, text: 'ok' });
});

test('a request that is slower than an endpoint allows goes to the old server', async () => {
  const old = await rawServer((socket) => socket.write('HTTP/1.1 204 OK\r\n\r\n'), '/>');
  const { raw, migrating } = await front(
    { fallback: old.url },
    shop({}, { limits: { receiveTimeoutMs: 20 } }),
  );
  const caller = raw(
    'POST /Shop.asmx HTTP/1.1\r\nHost: a\r\nContent-Type: application/soap+xml\r\nContent-Length: 4\r\n\r\n<a',
  );
  await until(() => old.sockets.size > 0);
  caller.socket.write('/>');
  await until(() => caller.text);
  expect(caller.text).toMatch(/^HTTP\/1.1 204/);
  expect(migrating.limits.receiveTimeoutMs).toBeGreaterThan(7 * 86_400_000);
});

test("the old server's WebSockets are passed on", async () => {
  const server = createServer().on('upgrade', (_request, socket) => {
    socket.write('HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    socket.pipe(socket);
  });
  const { raw } = await front({ fallback: (await listen(server)).url });
  const caller = raw(
    'GET /hub HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n',
  );
  await until(() => caller.text.endsWith('\r\n\r\n'));
  caller.socket.write('echo');
  await until(() => caller.text.endsWith('echo'));
  expect(caller.text).toMatch(/^HTTP\/1.1 101/);
});

test("keepSessions knows a signed-in caller's session", async () => {
  const handlers = {
    Remember: (_, { session }) => (session.set('a', 'kept'), ''),
    Recall: (_, { session }) => session.get('a'),
  };
  const authentication = basic({ users: (name) => ({ name }) });
  const guarded = asmx('/Shop.asmx', implement(Shop, handlers), {
    authentication,
    logger: memoryLog(),
  });
  const { call } = await front(
    { fallback: { url: (await oldServer()).url, keepSessions: true } },
    guarded,
  );
  const Authorization = 'Basic YTpi';
  const [Cookie] = (await call('Remember', '', { Authorization })).headers['set-cookie'][0].split(
    ';',
  );
  expect((await call('Recall', '', { Authorization, Cookie })).result).toBe('kept');
  const earlier = { Authorization, Cookie: `ASP.NET_SessionId=${'a'.repeat(24)}` };
  expect((await call('Recall', '', earlier)).result).toBe('old');
});
