import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../program.js';

const root = join(__dirname, '../../../../..');
const command = join(root, 'dist/lib/cli/main.js');
const legacyHost = join(root, 'dist/private/legacy-host/main.js');
let cwd, child, closed, output;

beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), 'samewire-monitor-'))));
afterEach(async () => {
  child?.kill('SIGKILL');
  await closed;
  rmSync(cwd, { recursive: true, force: true });
});

const configWith = ({ top = '', service = '', endpoint = '' }) => `
import { contract, defineConfig, operation, t } from 'samewire';
export default defineConfig({ ${top}
  services: [{
    contract: contract('Cards', {}, { Pay: operation({ input: { card: t.string }, output: t.string }) }),
    handlers: { Pay: (_, { log }) => (log.info({}, 'Paid.'), 'paid') }, ${service}
    endpoints: [{ kind: 'rest', path: '/api', ${endpoint} }],
  }],
});`;

/** Gives the addresses of the services and of the metrics, once it has printed both. */
function start(args, env = {}) {
  child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
  closed = once(child, 'close');
  output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const found = /(http:\/\/[\d.:]+)[^]*Metrics are at (\S+)\n/.exec((output += chunk));
      if (found) resolve(found.slice(1));
    });
    closed.then(() => reject(new Error(output)));
  });
}

const stop = () => (child.kill('SIGINT'), closed);
const textAt = async (url) => (await fetch(url)).text();
const logged = () =>
  readFileSync(join(cwd, 'messages.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
const logLines = () =>
  output
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map(JSON.parse);

test('serve takes probes and inspectors from its config, and the rest from flags, in workers', async () => {
  const top = "health: { readyPath: '/ready', checks: { bank: () => false } }, logLevel: 'error',";
  const endpoint = 'inspectors: [{ beforeSendReply(m) { m.text = m.text.toUpperCase(); } }]';
  writeFileSync(join(cwd, 'samewire.config.ts'), configWith({ top, endpoint }));
  const flags =
    '--port 0 --workers 2 --metrics-port 0 --log-level debug --message-log messages.jsonl --redact card';
  const [origin, metrics] = await start([command, 'serve', '.', ...flags.split(' ')]);
  const headers = { 'content-type': 'application/json', connection: 'close' };
  for (let n = 0; n < 4; n++) {
    const answer = await fetch(`${origin}/api/Cards/Pay`, {
      method: 'POST',
      headers,
      body: '{"card":"4111-1111"}',
    });
    expect(await answer.json()).toBe('PAID');
  }
  expect(await textAt(`${origin}/ready`)).toContain('"bank":"failed"');
  const text = await textAt(metrics);
  const counts = [...text.matchAll(/^samewire_calls_total\{.*\} (\d+)/gm)].map(
    ([, count]) => +count,
  );
  expect(counts.reduce((a, b) => a + b)).toBe(4);
  expect(text.match(/^samewire_open_transactions\{worker="\d+"\} 0$/gm)).toHaveLength(2);
  await stop();
  expect(logged()).toHaveLength(4);
  expect(JSON.stringify(logged())).not.toContain('4111-1111');
  const lines = logLines().filter(({ activityId }) => activityId === logged()[0].activityId);
  expect(lines.map(({ msg }) => msg)).toEqual(['Paid.', 'Pay ended.']);
});

test('a host takes them from its environment, and is ready with its database', async () => {
  const env = {
    LEGACY_PORT: '0',
    METRICS_PORT: '0',
    MESSAGE_LOG: 'messages.jsonl',
    LOG_LEVEL: 'debug',
  };
  const [origin, metrics] = await start([legacyHost], env);
  expect(await textAt(`${origin}/MathAddService.asmx/Add?x=2&y=3`)).toContain('>5<');
  expect(await textAt(`${origin}/readyz`)).toBe('{"status":"ok","checks":{"database":"ok"}}\n');
  expect(await textAt(metrics)).toMatch(
    /calls_total\{.*"Add",protocol="http-get",outcome="ok"\} 1/,
  );
  await stop();
  expect(logged()).toMatchObject([{ operation: 'Add', activityId: logLines().at(-1).activityId }]);
});

test('a misspelled variable stops a host', async () => {
  await expect(start([legacyHost], { LEGACY_PORT: '0', DATABSE: 'a.db' })).rejects.toThrow(
    'DATABSE',
  );
  expect(await closed).toEqual([2, null]);
});

describe('serve stops at the start, and names the setting', () => {
  async function refusal(parts, flags = []) {
    writeFileSync(join(cwd, 'samewire.config.ts'), configWith(parts));
    const lines = [];
    const terminal = {
      print() {},
      warn: (line) => lines.push(line),
      outliveStrayErrors() {},
      stopRequested: async () => {},
    };
    expect(await run(['serve', cwd, '--port', '0', ...flags], terminal)).toBe(2);
    return lines.join('\n');
  }

  test.each([
    ['top', 'metric: {},', 'metric'],
    ['top', 'metrics: { prot: 1 },', 'prot'],
    ['top', 'metrics: {},', 'metrics.port'],
    ['top', "logLevel: 'loud',", 'logLevel'],
    ['top', 'health: { check: {} },', 'check'],
    ['top', "messageLog: { file: 'x', maxMessages: 0 },", 'maxMessages'],
    ['top', "messageLog: { path: 'x' },", 'path'],
    ['top', "migration: { fallbak: 'x' },", 'fallbak'],
    ['top', "tls: { certificate: 'x' },", 'certificate'],
    ['top', 'tcp: { prot: 1 },', 'prot'],
    ['top', "pipe: { path: 'p', timeout: 1 },", 'timeout'],
    ['service', 'role: {},', 'role'],
    ['service', 'throttles: { maxCalls: 1 },', 'maxCalls'],
    ['endpoint', 'inspector: []', 'inspector'],
    ['endpoint', 'limits: { maxBytes: 1 }', 'maxBytes'],
    ['endpoint', "cors: { origin: '*' }", 'origin'],
    ['endpoint', "trustProxy: 'nobody'", 'trustProxy'],
  ])('in the %s level, %s', async (place, text, name) => {
    expect(await refusal({ [place]: text })).toContain(name);
  });

  test.each([
    '--log-level loud',
    '--metrics-port x',
    '--message-log-max 5',
    '--metric-port 1',
    '--host a/b',
  ])('%s', async (text) => {
    const flags = text.split(' ');
    expect(await refusal({}, flags)).toContain(flags[0]);
  });
});
