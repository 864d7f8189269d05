import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { send } from './send.js';

test('under Express, a repeated header keeps each of its values', async () => {
  const headers = ['WWW-Authenticate', 'Negotiate', 'WWW-Authenticate', 'Bearer'];
  const app = express().use((_request, response) => send(response, { status: 401, headers }));
  const server = createServer(app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const answer = await fetch(`http://127.0.0.1:${server.address().port}`);
  server.close().closeAllConnections();
  expect(answer.headers.get('www-authenticate')).toBe('Negotiate, Bearer');
});
