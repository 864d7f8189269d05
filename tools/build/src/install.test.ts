import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isInstalled } from '../install.js';

const zod = { 'node_modules/zod': { version: '4.0.0' } };
let root;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'samewire-install-'));
  mkdirSync(join(root, 'node_modules/zod'), { recursive: true });
});
afterEach(() => rmSync(root, { recursive: true }));

test.each([
  ['all that the lock names is there', zod, zod, true],
  ["another system's binary is not", { ...zod, 'node_modules/w': { optional: true } }, zod, true],
  ['npm left no record', zod, undefined, false],
  ['the lock has a new package', { ...zod, 'node_modules/ws': { version: '8.0.0' } }, zod, false],
  ['the lock has another version', { 'node_modules/zod': { version: '4.1.0' } }, zod, false],
])('when %s', (_, locked, recorded, expected) => {
  const write = (file, packages) => writeFileSync(join(root, file), JSON.stringify({ packages }));
  write('package-lock.json', { '': {}, ...locked });
  if (recorded) write('node_modules/.package-lock.json', recorded);
  expect(isInstalled(root)).toBe(expected);
});
