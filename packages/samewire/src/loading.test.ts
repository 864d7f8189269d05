import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

// These run the built package, in processes of their own.
const root = join(__dirname, '../../..');
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: root });

/** Our files, as `wcf/wcf`, and libraries by name. */
async function loadedBy(...args) {
  const reporter = pathToFileURL(join(__dirname, '../test/report-loaded.mjs')).href;
  const { stderr } = await node('--import', reporter, ...args);
  return JSON.parse(stderr.split('\n').at(-1));
}

const importing = (specifier) => loadedBy('--input-type=module', '--eval', `import '${specifier}'`);
const helpOf = (...command) => loadedBy('dist/lib/cli/main.js', ...command, '--help');
const among = (loaded, ...prefixes) =>
  loaded.filter((name) => prefixes.some((prefix) => `${name}/`.startsWith(`${prefix}/`)));

/** Each is loaded by the first call that needs it. */
const largeLibraries = [
  'express',
  'prettier',
  'typeorm',
  'tedious',
  'libsql',
  '@redis/client',
  'undici',
  'ws',
];
const endpoints = ['asmx', 'wcf', 'rest', 'transactions'];
const tools = ['wsdl/import', 'wsdl/diff', 'wsdl/generate', 'migrate', 'source', 'cli'];

test('`samewire --help` loads its own few files and the parser of arguments', async () => {
  const loaded = await helpOf();
  expect(loaded.filter((name) => !name.startsWith('cli/'))).toEqual(['commander']);
  expect(loaded.length).toBeLessThan(8);
});

test.each([
  ['import', ['pino', 'host', 'client', 'migrate/fallback', 'migrate/replay', ...endpoints]],
  ['serve', ['client', 'sql', 'source', 'wsdl/diff', 'wsdl/generate']],
  ['call', ['host/host', 'migrate', 'wsdl/diff', 'source', ...endpoints]],
  ['replay', ['host', 'client', 'wsdl', 'source', ...endpoints]],
  ['diff', ['host/host', 'client', 'migrate', 'source', ...endpoints]],
  ['hash-password', ['host', 'client', 'wsdl', 'migrate', 'source', ...endpoints]],
])('`samewire %s` loads none of %j', async (command, unused) => {
  const loaded = await helpOf(command);
  expect(among(loaded, 'commander')).not.toEqual([]);
  expect(among(loaded, ...unused, ...largeLibraries)).toEqual([]);
});

test.each([
  ['core', ['codecs', 'runtime', 'zod', 'pino']],
  ['codecs', ['codecs/data-contract', 'codecs/xml-serializer', 'runtime', 'zod']],
  ['runtime', ['codecs', 'http', 'zod']],
  ['client', ['host', 'sql', ...endpoints, ...tools]],
  ['asmx', ['wcf', 'rest', 'client', 'host', ...tools]],
  ['wcf', ['asmx', 'rest', 'client', 'host', ...tools]],
  ['text', ['host/host', 'http', 'soap', 'zod']],
  ['sql', ['codecs', 'http', 'zod']],
])('samewire/%s loads none of %j', async (subpath, unused) => {
  const loaded = await importing(`samewire/${subpath}`);
  expect(among(loaded, subpath)).not.toEqual([]);
  expect(among(loaded, ...unused, ...largeLibraries)).toEqual([]);
});

test('importing samewire and every subpath changes nothing in the process', async () => {
  const files = readdirSync(join(__dirname, 'public')).map(
    (file) => `samewire/public/${file.replace('.ts', '')}`,
  );
  const entries = ['samewire/index', 'cli/smoke/index', ...files].map(
    (name) => pathToFileURL(join(root, 'dist/lib', `${name}.js`)).href,
  );
  const probe = join(__dirname, '../test/report-changes.mjs');
  const { stdout, stderr } = await node(probe, ...entries);
  // zod keeps its own settings in globals, which only zod reads.
  const changes = JSON.parse(stdout).filter((name) => !name.startsWith('globalThis.__zod_'));
  expect({ changes, stderr }).toEqual({ changes: [], stderr: '' });
});

test('such changes would be seen', async () => {
  const { stdout } = await node(
    join(__dirname, '../test/report-changes.mjs'),
    `data:text/javascript,import v8 from 'node:v8';
     v8.setFlagsFromString('--expose-gc');
     process.on('SIGINT', () => {});
     setInterval(() => {}, 1000).unref();
     Array.prototype.last = 1;`,
  );
  expect(JSON.parse(stdout)).toEqual([
    'v8.setFlagsFromString',
    'Timeout',
    'Array.prototype.last',
    'listeners.SIGINT',
  ]);
});
