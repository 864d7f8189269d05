import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  readFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const root = join(__dirname, '../../..');
const wsdl = join(root, 'tools/interop/asmx/recorded/Styles.wsdl');
const tsc = join(root, 'node_modules/typescript/bin/tsc');
// A user's shell has none of the settings of the npm script that runs this test.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  ),
);

let scratch;
let clone;
let tarball;

async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

async function pack(...args) {
  const output = await run(clone, 'npm', 'pack', '--pack-destination', scratch, ...args);
  return join(scratch, output.trim().split('\n').at(-1));
}

/** The projects that a script compiled, as opposed to taking them from the cache. */
async function built(...script) {
  const { stderr } = await promisify(execFile)('npm', ['run', ...script], { cwd: clone, env });
  return /^Building (.*)…$/m.exec(stderr)?.[1].split(', ') ?? [];
}

async function problemsIn(file) {
  return JSON.parse(await run(root, process.execPath, 'tools/build/check-package.js', file));
}

async function installed(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return folder;
}

async function typeCheck(folder, file) {
  await run(folder, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', file);
}

/** Imports a service, writes a handler and calls it, as the README says. */
async function expectToServe(folder) {
  const samewire = join(folder, 'node_modules/.bin/samewire');
  await run(folder, samewire, 'import', wsdl, '--out', 'service');
  writeFileSync(
    join(folder, 'service/handlers.ts'),
    `import type { Handlers } from 'samewire';
     import type { StyleGallery } from './contract.js';
     const handlers: Partial<Handlers<typeof StyleGallery>> = { Add: ({ x, y }) => x + y };
     export default handlers;`,
  );
  await typeCheck(folder, 'service/samewire.config.ts');

  const server = spawn(samewire, ['serve', 'service', '--port', '0'], { cwd: folder, env });
  const closed = once(server, 'close');
  try {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    const address = await new Promise((resolve, reject) => {
      server.stdout.on('data', (chunk) => {
        const found = /^ {2}(http:\S+)\n/m.exec((output += chunk));
        if (found) resolve(found[1]);
      });
      closed.then(() => reject(new Error(output)));
    });
    expect(await (await fetch(`${address}/Add?x=2&y=3`)).text()).toMatch(/>5<\/int>$/);
  } finally {
    server.kill();
    await closed;
  }
}

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), 'samewire-packaging-'));
  // What a commit of the working tree would hold: nothing is installed or built.
  clone = join(scratch, 'clone');
  const listed = await run(root, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const file of listed.split('\0').filter((each) => each && existsSync(join(root, each)))) {
    cpSync(join(root, file), join(clone, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run(clone, 'git', 'init', '--quiet');
  await run(clone, 'git', 'add', '.');
  await run(clone, 'git', ...author, 'commit', '--quiet', '--message', 'Snapshot');
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the tarball of a fresh clone installs in an empty folder, and serves', async () => {
  tarball = await pack();
  const folder = await installed('from-tarball', tarball);
  await expectToServe(folder);
  // The C# that reads an application's source ships in it too.
  const site = join(root, 'tools/interop/migration/ShopSolution');
  await run(folder, join(folder, 'node_modules/.bin/samewire'), 'import', site, '--out', 'site');
  await typeCheck(folder, 'site/samewire.config.ts');
});

test('publint and attw find nothing wrong with the tarball', async () => {
  expect(await problemsIn(tarball)).toEqual([]);
});

test('an edit to one endpoint package rebuilds only it and its dependants', async () => {
  expect(await built('build')).toEqual([]);
  appendFileSync(join(clone, 'packages/transactions/src/index.ts'), 'export const edited = 1;\n');
  const rebuilt = await built('build');
  expect(rebuilt).toEqual(
    expect.arrayContaining(['transactions', 'samewire', 'cli', 'services', 'modern-host']),
  );
  const others = [
    'core',
    'codecs',
    'runtime',
    'http',
    'wsdl',
    'client',
    'asmx',
    'wcf',
    'rest',
    'sql',
  ];
  expect(rebuilt.filter((name) => others.includes(name))).toEqual([]);
  expect(readFileSync(join(clone, 'dist/lib/transactions/index.js'), 'utf8')).toContain('edited');
});

test('a build of the hosts leaves out the command and the tools', async () => {
  rmSync(join(clone, 'dist'), { recursive: true });
  expect(await built('build', '--', 'legacy-host', 'modern-host')).toEqual([]);
  const folders = [
    'private/legacy-host',
    'private/contacts-web',
    'lib/wcf',
    'lib/cli',
    'private/bench',
  ];
  expect(folders.filter((name) => existsSync(join(clone, 'dist', name)))).toEqual(
    folders.slice(0, 3),
  );
});

test('a cached pass does not hide a failure that a file outside the project causes', async () => {
  const probe = join(clone, 'packages/wcf/src/probe.txt');
  writeFileSync(probe, 'passes');
  writeFileSync(
    join(clone, 'packages/contracts/src/probe.test.ts'),
    `test('probe', () => expect(require('fs').readFileSync(${JSON.stringify(probe)}, 'utf8')).toBe('passes'));`,
  );
  const nx = () => run(clone, 'npx', 'nx', 'run', 'contracts:test', '--excludeTaskDependencies');
  expect(await nx()).not.toMatch(/from the cache/);
  expect(await nx()).toMatch(/from the cache/);
  writeFileSync(probe, 'fails');
  await expect(nx()).rejects.toThrow('"fails"');
  await expect(nx()).rejects.toThrow('"fails"');
});

test('the git URL installs in an empty folder, and serves', async () => {
  await expectToServe(await installed('from-git', `git+${pathToFileURL(clone)}`));
});

test('@samewire/contracts installs with nothing else, with its types', async () => {
  const packed = await pack('--workspace', '@samewire/contracts');
  expect(await problemsIn(packed)).toEqual([]);
  const folder = await installed('contracts', packed);
  const program = `import { IMathAddService } from '@samewire/contracts';
    console.log(IMathAddService.operations.Add.action);`;
  writeFileSync(join(folder, 'use.js'), program);
  writeFileSync(join(folder, 'check.ts'), program);
  expect(await run(folder, process.execPath, 'use.js')).toBe(
    'http://foo.bar.com/Service/Math/Add\n',
  );
  await typeCheck(folder, 'check.ts');
});
