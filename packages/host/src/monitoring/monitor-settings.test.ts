import { readMonitorSettings } from './monitor-settings.js';

test('the variables are read in any case, and an empty one is unset', () => {
  const env = {
    LOG_LEVEL: 'DEBUG ',
    METRICS_PORT: '9464',
    METRICS_HOST: '',
    MESSAGE_LOG: 'logs/messages.jsonl',
    MESSAGE_LOG_LEVEL: 'Service',
    MESSAGE_LOG_MAX_MESSAGES: '50',
    MESSAGE_LOG_REDACT: 'card, Order.Pin',
  };
  expect(readMonitorSettings(env)).toEqual({
    logLevel: 'debug',
    metrics: { port: 9464, host: '127.0.0.1' },
    messageLog: {
      file: env.MESSAGE_LOG,
      level: 'service',
      maxMessages: 50,
      redact: ['card', 'Order.Pin'],
    },
  });
});

test.each([
  ['LOG_LEVEL', 'verbose', 'one of debug, info'],
  ['METRICS_PORT', '70000', 'a port from'],
  ['METRICS_HOST', '0.0.0.0', 'without METRICS_PORT'],
  ['MESSAGE_LOG', 'true', "a file's path"],
  ['MESSAGE_LOG_MAX_MESSAGES', '1e3', 'a number from 1'],
  ['MESSAGE_LOG_REDACTED', 'card', 'There are MESSAGE_LOG_LEVEL'],
  ['LOGLEVEL', 'debug', 'Name it LOG_LEVEL'],
  ['DATABSAE', 'a.db', 'Name it DATABASE'],
  ['TLS_CRET', 'a.pem', 'Name it TLS_CERT'],
  ['modern_port', '80', 'Name it MODERN_PORT'],
  ['REDIS_URI', 'redis://:secret@127.0.0.1', 'Name it REDIS_URL'],
])('%s=%s stops the start, by name', (name, value, advice) => {
  expect(() => readMonitorSettings({ [name]: value })).toThrow(RegExp(`${name} is .*${advice}`));
});

test("others' variables are left alone, as is a near name beside the right one", () => {
  const names = [
    'HOME',
    'PORT',
    'HOSTNAME',
    'DATABASE_URL',
    'LEGACY_PORT_8080_TCP',
    'REDIS_PORT',
    'FTP_PORT',
  ];
  const env = {
    ...Object.fromEntries(names.map((name) => [name, 'x'])),
    LOGLEVEL: 'x',
    LOG_LEVEL: 'warn',
  };
  expect(readMonitorSettings(env)).toEqual({ logLevel: 'warn' });
});
