import { once } from 'node:events';
import { createServer } from 'node:http';
import { projectFolder } from '../../../test/project-folder.js';

const { put, samewire, atEnd } = projectFolder();
const config = (more = '') => `import { contract, defineConfig, operation, t } from 'samewire';
  import handlers from './handlers.js';
  const text = operation({ output: t.string });
  const endpoints = [{ kind: 'asmx', path: '/A.asmx', protocols: { httpGet: true }, ${more} }];
  export default defineConfig({ services: [{ contract: contract('A', {}, { One: text, Two: text }), handlers, endpoints }] });`;
const handlers = (text) => `import { next } from './count.js'; export default { ${text} };`;

test('serve --watch takes new handlers, and status follows', async () => {
  const old = createServer((_, response) => response.end('<string>old</string>')).listen(
    0,
    '127.0.0.1',
  );
  atEnd(() => old.close());
  await once(old, 'listening');
  put('samewire.config.ts', config());
  put('count.ts', 'let count = 0; export const next = () => ++count;');
  put('handlers.ts', handlers('One: () => `a${next()}`'));
  const fallback = `http://127.0.0.1:${old.address().port}`;
  const { says } = samewire(
    'serve',
    '.',
    '--port',
    '0',
    '--metrics-port',
    '0',
    '--watch',
    '--fallback',
    fallback,
  );
  const printed = await says(/status page/);
  const [url, page] = [/http:\S+asmx/, /http:\S+status/].map((each) => each.exec(printed)[0]);
  const call = async (name) =>
    />(\w+)<\/string/.exec(await (await fetch(`${url}/${name}`)).text())?.[1];
  const both = async () => [await call('One'), await call('Two')];
  expect(await both()).toEqual(['a1', 'old']);

  put('handlers.ts', handlers('One: () => `b${next()}`, Two: () => "two"'));
  expect(await says(/Reloaded/)).toMatch(/can call One, Two/);
  // The module that was not saved keeps its state.
  expect(await both()).toEqual(['b2', 'two']);

  put('handlers.ts', handlers('One: ('));
  await says(/still serving/);
  expect(await both()).toEqual(['b3', 'two']);

  put('samewire.config.ts', config('requireTls: true'));
  put('handlers.ts', handlers('One: () => "guarded"'));
  await says(/needs a restart/);
  expect(await both()).toEqual(['b4', 'two']);

  expect((await samewire('status', page).ended()).output).toMatch(
    /^Two +switched +50% +- +- +1 +- .* 3 +- /m,
  );
  expect((await samewire('status').ended()).output).toMatch('1 of 2 operations are ported.');
  expect(await (await fetch(page)).text()).toContain('<b>2 of 2</b>');
  expect([
    (await fetch(page, { method: 'POST' })).status,
    await (await fetch(new URL('/status', url))).text(),
  ]).toEqual([404, '<string>old</string>']);
});
