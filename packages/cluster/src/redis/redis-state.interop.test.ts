import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startRedis, steadyPort } from '../../../../tools/chaos/src/farm/programs.js';
import { stateSuite } from '../../test/state-suite.js';
import { connectRedis } from './redis-state.js';

const folder = mkdtempSync(join(tmpdir(), 'samewire-redis-'));
const logger = { info() {}, warn() {}, error() {} };
let redis, port, state;

const open = (password, prefix, database = '') =>
  connectRedis({
    url: new URL(`redis://:${encodeURIComponent(password)}@127.0.0.1:${port}${database}`),
    prefix,
    logger,
    receive() {},
  });

beforeAll(async () => {
  port = await steadyPort();
  redis = await startRedis({ folder }, port, '--requirepass', 'p@ss/word');
  state = await open('p@ss/word', 'one');
});
afterAll(async () => {
  await state?.close();
  await redis?.stop();
  rmSync(folder, { recursive: true, force: true });
});

stateSuite(() => state);

test.each([
  ['prefix', 'two', ''],
  ['database', 'one', '/3'],
])('another %s shares nothing', async (key, prefix, database) => {
  const other = await open('p@ss/word', prefix, database);
  await state.remember(key, 50_000);
  expect([await other.remember(key, 50_000), await other.publish('')]).toEqual([undefined, 1]);
  await other.close();
});

test('a wrong password is refused at the start', async () => {
  await expect(open('guess', 'one')).rejects.toThrow(/cannot be used: WRONGPASS/);
});
