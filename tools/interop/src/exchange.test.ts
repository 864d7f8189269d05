import { once } from 'node:events';
import { createServer } from 'node:http';
import { createSender, send } from './exchange.js';

const server = createServer((request, response) => {
  if (request.url === '/login') response.setHeader('Set-Cookie', 'ASP.NET_SessionId=abc; path=/');
  if (request.url === '/host') response.write(`http://${request.headers.host}/`);
  response.write(request.headers.cookie ?? '');
  request.pipe(response);
});
let origin;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => once(server.close(), 'close'));

const post = (path, more = {}) => ({
  name: path,
  service: 'Test',
  method: 'POST',
  path,
  headers: {},
  ...more,
});

it('carries bytes that are not UTF-8 both ways', async () => {
  const answer = await send(origin, post('/', { body: Uint8Array.of(0xff, 0xfe, 0, 13, 10) }));
  expect([...answer.body]).toEqual([0xff, 0xfe, 0, 13, 10]);
});

it("replaces the server's address", async () => {
  expect(String((await send(origin, post('/host'))).body)).toBe('http://localhost/');
});

it('returns a cookie within its conversation only, and masks the session id', async () => {
  const exchange = createSender(origin);
  const login = await exchange(post('/login', { conversation: 'a' }));
  expect(login.headers['set-cookie']).toBe('ASP.NET_SessionId={id}; path=/');
  expect(String((await exchange(post('/', { conversation: 'a' }))).body)).toBe(
    'ASP.NET_SessionId=abc',
  );
  expect(String((await exchange(post('/', { conversation: 'b' }))).body)).toBe('');
});
