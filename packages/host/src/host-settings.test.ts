import { readHostSettings } from './host-settings.js';

const readSettings = (env) => readHostSettings(env, { variable: 'LEGACY_PORT', usual: 8080 });

test.each([
  [{}, '127.0.0.1', 8080],
  [{ HOST: '', LEGACY_PORT: '' }, '127.0.0.1', 8080],
  [{ HOST: '::1', LEGACY_PORT: '0' }, '::1', 0],
  [{ HOST: 'localhost ', LEGACY_PORT: '65535 ' }, 'localhost', 65535],
])('%j is read', (env, host, port) => {
  expect(readSettings(env)).toEqual({ host, port });
});

test.each(['http', '65536', '-1', '80.5', '0x50'])('LEGACY_PORT=%s is refused', (LEGACY_PORT) => {
  expect(() => readSettings({ LEGACY_PORT })).toThrow(
    `LEGACY_PORT is "${LEGACY_PORT}"; set it to a port from 0 to 65535.`,
  );
});

test.each(['http://localhost', 'localhost:8080'])('HOST=%s is refused', (HOST) => {
  expect(() => readSettings({ HOST })).toThrow(`HOST is "${HOST}"; set it to an IP address or`);
});

test('TRUST_PROXY takes addresses and subnets, and no other word', () => {
  const TRUST_PROXY = 'loopback, 10.0.0.0/8';
  expect(readSettings({ TRUST_PROXY }).trustProxy).toBe(TRUST_PROXY);
  expect(() => readSettings({ TRUST_PROXY: 'true' })).toThrow('TRUST_PROXY is "true"; set it to');
});
