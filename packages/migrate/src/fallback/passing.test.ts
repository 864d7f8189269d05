import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { gzipSync } from 'node:zlib';
import express from 'express';
import { issueAll } from '../../../security/test/certificates.js';
import { memoryLog, shop, soapHeaders, stage, until } from '../../test/front.js';
import { requestOf } from '../../test/replay-files.js';
import { migration } from './migration.js';

const { front, oldServer, rawServer, listen, callerOf, path, atEnd } = stage();
const body = requestOf('Unported');
const head = (...lines) => `${lines.join('\r\n')}\r\n\r\n`;
const post = (...lines) =>
  head(
    'POST /Shop.asmx HTTP/1.1',
    'Host: shop.invalid',
    'SOAPAction: "urn:shop/Unported"',
    ...lines,
  );
const withoutHops = (text) => text.replace(/^(Connection|Keep-Alive): .*\r\n/gim, '');

describe.each([
  ['alone', () => ({})],
  ['while recording', () => ({ record: path() })],
])('byte for byte, %s', (_name, more) => {
  test('a request keeps its target, its body, and the order and case of its headers', async () => {
    const old = await rawServer((socket) => socket.write(head('HTTP/1.1 204 No Content')));
    const { raw } = await front({ fallback: old.url, ...more() });
    const odd = `\xEF\xBB\xBF <!-- caf\xE9 -->\r\n${body}`;
    const sent =
      head(
        'POST /shop.ASMX?a=%2f&b=x+y&&c HTTP/1.1',
        'soapACTION: "urn:shop/Unported"',
        'HOST: shop.invalid:81',
        'Cookie: a=1',
        'X-Name: Zo\xEB',
        'Cookie: b=2',
        `content-length: ${odd.length}`,
        'Content-Type: text/xml; charset=iso-8859-1',
      ) + odd;
    const connection = raw(sent);
    await until(() => connection.text.includes('204'));
    expect(old.received.map(withoutHops)).toEqual([sent]);
  });

  const gzipped = gzipSync('<a>packed</a>').toString('latin1');
  test.each([
    ['a fault', ['HTTP/1.1 500 Interner Fehler', 'content-TYPE: text/xml'], '<faultcode>\xE9'],
    [
      'cookies',
      ['HTTP/1.1 200 OK', 'Set-Cookie: b=1; path=/', 'Server: IIS', 'Set-Cookie: a=2'],
      'x',
    ],
    ['gzip', ['HTTP/1.1 200 OK', 'Content-Encoding: gzip', 'Vary: Accept-Encoding'], gzipped],
    ['a redirect', ['HTTP/1.1 302 Found', 'Location: http://shop.invalid/Login.aspx'], ''],
    [
      'challenges',
      ['HTTP/1.1 401 No', 'WWW-Authenticate: Negotiate', 'WWW-Authenticate: NTLM'],
      '?',
    ],
    ['a one-way call', ['HTTP/1.1 202 Accepted', 'Date: Tue, 04 Mar 2025 10:00:00 GMT'], ''],
  ])('an answer with %s', async (_kind, lines, content) => {
    const answer = head(...lines, `Content-Length: ${content.length}`) + content;
    const old = await rawServer((socket) => socket.write(answer, 'latin1'));
    const { raw } = await front({ fallback: old.url, ...more() });
    const connection = raw(post(`Content-Length: ${body.length}`, 'Connection: close') + body);
    await until(() => connection.socket.destroyed);
    expect(withoutHops(connection.text)).toBe(answer);
  });

  test('chunks stay chunks in both directions, with their trailers', async () => {
    const old = await oldServer((_request, response) => {
      response.write('one ');
      response.addTrailers({ 'X-Sum': '2' });
      response.end('two');
    });
    const { raw } = await front({ fallback: old.url, ...more() });
    const connection = raw(`${post('Transfer-Encoding: chunked')}3\r\nabc\r\n`);
    connection.socket.write('2\r\nde\r\n0\r\nX-Sum: 1\r\n\r\n');
    await until(() => connection.text.endsWith('\r\n0\r\nX-Sum: 2\r\n\r\n'));
    expect(connection.text.replace(/\r\n[0-9]\r\n/g, '')).toMatch(/chunked\r\n.*one two/s);
    const [{ headers, trailers, body: got }] = old.received;
    expect([headers['transfer-encoding'], trailers, `${got}`]).toEqual([
      'chunked',
      { 'x-sum': '1' },
      'abcde',
    ]);
  });

  test('a caller that expects 100 Continue gets it once', async () => {
    const old = await oldServer();
    const { raw } = await front({ fallback: old.url, ...more() });
    const connection = raw(post(`Content-Length: ${body.length}`, 'Expect: 100-continue'));
    await until(() => connection.text);
    connection.socket.write(body);
    await until(() => connection.text.endsWith('Envelope>'));
    expect(connection.text.match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 100', 'HTTP/1.1 200']);
    expect(`${old.received[0].body}`).toBe(body);
  });

  test("bodies beyond the endpoint's own limit pass whole", async () => {
    const old = await oldServer(({ body }, response) => void response.end(body));
    const { send } = await front(
      { fallback: old.url, maxBodyBytes: 100_000, ...more() },
      shop({}, { limits: { maxMessageBytes: 1000 } }),
    );
    const large = randomBytes(6_000_000);
    for (const extra of [{}, { 'Transfer-Encoding': 'chunked' }, { SOAPAction: '""' }]) {
      const headers = { ...soapHeaders('Unported'), ...extra };
      expect((await send('/Shop.asmx', { body: large, headers })).bytes.equals(large)).toBe(true);
    }
  });
});

test('a download starts before the old server has finished it', async () => {
  const old = await oldServer((_request, response) => {
    response.setHeader('Content-Type', 'application/octet-stream').write('first');
  });
  const { raw } = await front({ fallback: old.url });
  const connection = raw(post('Content-Length: 0'));
  await until(() => connection.text.includes('first'));
  connection.socket.destroy();
  await until(() => old.received[0].socket.destroyed);
  expect(old.received).toHaveLength(1);
});

test('an HTTP/1.0 caller gets no chunks, and one with no Host gets one', async () => {
  const old = await oldServer(
    (_request, response) => void (response.write('a'), response.end('b')),
  );
  const connection = (await front({ fallback: old.url })).raw(head('GET /page HTTP/1.0'));
  await until(() => connection.socket.destroyed);
  expect(connection.text).toMatch(/\r\n\r\nab$/);
  expect(`http://${old.received[0].headers.host}`).toBe(old.url);
});

describe('authentication that is bound to a connection', () => {
  /** As IIS with NTLM: two legs on one connection, which is that user's from then on. */
  const ntlmServer = () =>
    oldServer(({ socket, headers }, response) => {
      const [, leg, user] = /^NTLM (\d)-(\w+)/.exec(headers.authorization) ?? [];
      if (leg === '1') socket.challenged = user;
      if (leg === '3' && socket.challenged === user) socket.user = user;
      if (socket.user) return socket.user;
      response.writeHead(401, { 'WWW-Authenticate': leg === '1' ? 'NTLM 2' : 'NTLM' }).end();
    });
  async function signIn(caller, user) {
    const first = await caller.call('Unported', '', { Authorization: `NTLM 1-${user}` });
    expect(first.headers['www-authenticate']).toBe('NTLM 2');
    return (await caller.call('Unported', '', { Authorization: `NTLM 3-${user}` })).result;
  }

  test("each caller keeps its own, and nobody gets another's", async () => {
    const old = await ntlmServer();
    const { caller } = await front({ fallback: old.url });
    const users = ['ann', 'bob', 'cy', 'dee'];
    const callers = users.map(() => caller());
    expect(await Promise.all(callers.map((each, at) => signIn(each, users[at])))).toEqual(users);
    await Promise.all(callers.map((each) => each.call('Ported')));
    const again = await Promise.all(callers.map((each) => each.call('Unported')));
    expect(again.map(({ result }) => result)).toEqual(users);
    expect(old.sockets.size).toBe(4);

    for (const each of callers) each.hangUp();
    await until(() => [...old.sockets].every(({ destroyed }) => destroyed));
    expect((await caller().call('Unported')).status).toBe(401);
  });

  test('the owner is told that ported operations are open to all', async () => {
    const { call, log } = await front({ fallback: (await ntlmServer()).url });
    await call('Unported');
    expect(log.at(-1)).toMatch(/asks callers to authenticate.*anyone can call Ported/);
  });

  test('a handshake is not split between the sides', async () => {
    const old = await ntlmServer();
    const { call } = await front({ fallback: old.url, shares: { Ported: 0.9 } });
    await call('Ported', '', { Authorization: 'NTLM 1-ann' });
    expect((await call('Ported', '', { Authorization: 'NTLM 3-ann' })).result).toBe('ann');
  });
});

describe('addresses', () => {
  const echo = () =>
    oldServer(({ method, url }, response) => void response.end(`${method} ${url}`));

  test('descriptions, pages and unknown paths are the old server’s', async () => {
    const { send } = await front({ fallback: (await echo()).url });
    for (const target of [
      '/Shop.asmx?WSDL',
      '/Shop.asmx',
      '/Shop.asmx/js',
      '/',
      '//a/Other.aspx?x',
    ])
      expect((await send(target)).text).toBe(`GET ${target}`);
    expect((await send('/x', { method: 'DELETE' })).text).toBe('DELETE /x');
    expect((await send('http://shop.invalid/x?y')).text).toBe('GET /x?y');
  });

  test('with otherPaths off, only the endpoint’s own path is passed', async () => {
    const { send } = await front({ fallback: { url: (await echo()).url, otherPaths: false } });
    expect((await send('/Admin.aspx')).status).toBe(404);
    expect((await send('/Shop.asmx?wsdl')).status).toBe(200);
  });

  test.each([
    ['/Shop.asmx?wsdl', '/Shop.asmx/A?b'],
    ['/app/', '/app/Shop.asmx/A?b'],
    ['/app/Shop.asmx', '/app/Shop.asmx/A?b'],
    ['/v1/Store.asmx', '/v1/Store.asmx/A?b'],
  ])('with the URL ending in %s, a call goes to %s', async (end, target) => {
    const { send } = await front({ fallback: (await echo()).url + end });
    expect((await send('/Shop.asmx/A?b')).text).toBe(`GET ${target}`);
  });

  test('no path climbs out of the folder that the URL names', async () => {
    const old = await echo();
    const { send } = await front({ fallback: `${old.url}/app` });
    for (const target of ['/../admin', '/%2e%2e/admin', '/..%5cadmin', '/%252e%252e/admin'])
      expect((await send(target)).status).toBe(400);
    expect(old.received).toEqual([]);
  });

  test('Host and forwarding headers are as the options say', async () => {
    const old = await oldServer();
    const sent = { Host: 'shop.invalid', 'X-Forwarded-Proto': 'https' };
    for (const options of [{}, { host: 'url' }, { host: 'old.invalid', forwardedHeaders: true }])
      await (await front({ fallback: { url: old.url, ...options } })).call('Unported', '', sent);
    expect(
      old.received.map(({ headers: got }) => [
        got.host,
        got['x-forwarded-for'],
        got['x-forwarded-proto'],
      ]),
    ).toEqual([
      ['shop.invalid', undefined, 'https'],
      [new URL(old.url).host, undefined, 'https'],
      ['old.invalid', '127.0.0.1', 'http'],
    ]);
  });

  test("an HTTPS server's certificate is checked, against its own name", async () => {
    const { authority, server } = issueAll();
    const old = await listen(createTlsServer(server, (_request, response) => response.end('safe')));
    const url = old.url.replace('http', 'https');
    const trusting = await front({ fallback: { url, ca: authority.cert } });
    expect((await trusting.call('Unported', '', { Host: 'shop.invalid' })).text).toBe('safe');
    expect((await (await front({ fallback: url })).call('Unported')).text).toMatch(
      /cannot be reached \(UNABLE_TO_VERIFY_LEAF_SIGNATURE\), so the call was not run/,
    );
  });

  test('under an Express mount, the whole path is passed', async () => {
    const old = await oldServer(({ url }, response) => {
      response.setHeader('Set-Cookie', ['a=1', 'b=2']).end(url);
    });
    const migrating = migration(shop(), { fallback: old.url, logger: memoryLog() });
    atEnd(() => migrating.close());
    const app = express()
      .use('/v1', migrating)
      .use('/parsed', express.text({ type: '*/*' }), migrating);
    const { send } = callerOf((await listen(createServer(app))).url);
    const call = (start, name) =>
      send(`${start}/Shop.asmx`, { body: requestOf(name), headers: soapHeaders(name) });
    const passed = await call('/v1', 'Unported');
    expect([passed.text, passed.headers['set-cookie']]).toEqual(['/v1/Shop.asmx', ['a=1', 'b=2']]);
    expect(passed.headers['x-powered-by']).toBeUndefined();
    expect((await call('/v1', 'Ported')).result).toBe('new');
    expect((await call('/parsed', 'Unported')).text).toContain('Mount this before body parsers');
  });
});
