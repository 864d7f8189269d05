import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

// Jest loads modules its own way, so the built loader runs in a process of its own.
const loader = pathToFileURL(join(__dirname, '../../../../dist/lib/cli/config/load-config.js'));
const handlers = `{ Add: () => 'added', then: () => 'later' }`;
const modules = {
  'default.ts': `export default ${handlers};`,
  'default.mjs': `export default ${handlers};`,
  'common.cjs': `module.exports = ${handlers};`,
  'named.ts': `export const Add = () => 'added'; export function then() { return 'later'; }`,
  'class.ts': `export default new (class { Add() { return 'added'; } then() { return 'later'; } })();`,
  'importing.ts': `import handlers from './imported.js'; export default handlers;`,
};

test('a handler named then is a handler like any other, and a promise is still awaited', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'samewire-handlers-'));
  const files = {
    ...modules,
    'imported.ts': modules['default.ts'],
    'promise.ts': `export default Promise.resolve({ Add: () => 'added' });`,
  };
  for (const [name, source] of Object.entries(files)) writeFileSync(join(cwd, name), source);
  const script = `
    import { loadHandlers } from ${JSON.stringify(loader)};
    for (const file of ${JSON.stringify([...Object.keys(modules), 'promise.ts'])}) {
      const { handlers } = await loadHandlers(file);
      console.log(file, handlers.Add(), handlers.then?.());
    }`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', script],
    { cwd },
  ).finally(() => rmSync(cwd, { recursive: true }));
  expect(stdout.trim().split('\n')).toEqual([
    ...Object.keys(modules).map((name) => `${name} added later`),
    'promise.ts added undefined',
  ]);
});
