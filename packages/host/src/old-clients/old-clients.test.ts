import { once } from 'node:events';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { issue } from '../../../security/test/certificates.js';
import { startHost } from '../host.js';

const lines: string[] = [];
const note = (_, message) => void lines.push(message);
const tls = issue('localhost');
let host;
let onWait = (_response) => {};
beforeAll(async () => {
  host = await startHost({
    ...{ endpoints: [], port: 0, httpsPort: 0, tls: { cert: tls.cert, key: tls.key } },
    logger: { info: note, warn: note, error: note },
    async app(request, response) {
      const body = await buffer(request).catch(() => '');
      if (request.url === '/wait') return onWait(response);
      response.end(`[${request.url} ${request.headers.soapaction ?? ''} ${body}]`);
    },
  });
});
afterAll(() => host.close());

function open(scheme = 'http') {
  const port = Number(new URL(scheme === 'http' ? host.origin : host.httpsOrigin).port);
  const to = { port, host: '127.0.0.1', rejectUnauthorized: false };
  const socket = scheme === 'http' ? connect(to) : connectTls(to);
  let text = '';
  socket.on('error', () => {}).on('data', (chunk) => (text += chunk));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  async function answer() {
    while (!text.endsWith(']') && !socket.destroyed)
      await Promise.race([once(socket, 'data'), closed]).catch(() => {});
    return [text, (text = '')][0];
  }
  return { socket, answer, send: (request) => (socket.write(request), answer()) };
}

const post = (...headers) => ['POST /a HTTP/1.1', 'Host: h', ...headers, '', 'hi'].join('\r\n');

describe.each(['http', 'https'])('over %s', (scheme) => {
  test.each([
    ['raw UTF-8 in a query', 'GET /a?b=é HTTP/1.1\r\nHost: h\r\n\r\n', '[/a?b=%C3%A9  ]'],
    ['bare line feeds', post('Content-Length: 2').replaceAll('\r', ''), '[/a  hi]'],
    ['a folded header', post('Content-Length: 2', 'SOAPAction: a;', '\tb'), /\[\/a a;\s+b hi]/],
    ['one length, twice', post('Content-Length: 2', 'Content-Length: 2'), '[/a  hi]'],
  ])('a request with %s is served, and its connection goes on', async (_, request, wanted) => {
    const { socket, send } = open(scheme);
    for (const _twice of [1, 2]) expect(await send(request)).toMatch(wanted);
    expect(await send(post('Content-Length: 2'))).toMatch('[/a  hi]');
    expect(await send(request)).toMatch(wanted);
    socket.destroy();
  });
});

test.each([
  ['two lengths', post('Content-Length: 2', 'Content-Length: 3'), /Duplicate Content-Length/],
  ['a length and chunks', post('Content-Length: 2', 'Transfer-Encoding: chunked'), /be present/],
  ['mixed line ends', post('A: b\nContent-Length: 2'), /CR/],
  ['a space before a colon', post('Content-Length : 2'), /header/],
  ['TLS', '\x16\x03\x01\x02', /TLS, on the port for plain HTTP/],
])('a request with %s is refused, and the log says why', async (_, request, reason) => {
  expect(await open().send(request)).toMatch(/^HTTP\/1.1 400/);
  expect(lines.at(-1)).toMatch(reason);
});

test.each([
  ['lines in CR LF and an end in LF', 'GET /é HTTP/1.1\r\nHost: h\n\n'],
  ['a last line in LF', 'GET /é HTTP/1.1\r\nHost: h\n\r\n'],
  ['lines in LF and an end in CR LF', 'GET /a HTTP/1.1\nHost: h\r\n\r\n'],
  ['a line of spaces', 'GET /é HTTP/1.1\r\nHost: h\r\nA: b\r\n \r\nC: d\r\n\r\n'],
])('a head with %s is refused, since a proxy may see it end elsewhere', async (_, request) => {
  const { socket, send } = open();
  const answer = await send(request);
  socket.destroy();
  expect(answer).toMatch(/^HTTP\/1.1 400/);
});

test('bytes after the stated length do not cost the answer', async () => {
  expect(await open().send(`${post('Content-Length: 2')}\0`)).toMatch(/^HTTP\/1.1 200.*hi]$/s);
});

test('a client that half-closes is answered, and one that has gone is noticed', async () => {
  const request = 'GET /wait HTTP/1.1\r\nHost: h\r\n\r\n';
  const waiting = () => new Promise((resolve) => (onWait = resolve));
  const patient = open();
  patient.socket.end(request);
  const [response] = await Promise.all([waiting(), once(patient.socket, 'data')]);
  response.end('[done]');
  expect(await patient.answer()).toMatch(/^HTTP\/1.1 200 OK\r\n.*\[done]$/s);

  const leaving = open();
  leaving.socket.write(request);
  const abandoned = await waiting();
  leaving.socket.destroy();
  await once(abandoned, 'close');
});

test('an HTTPS port needs a certificate', async () => {
  await expect(startHost({ endpoints: [], port: 0, httpsPort: 0 })).rejects.toThrow('certificate');
});
