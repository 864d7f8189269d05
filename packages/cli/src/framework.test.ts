import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as browser from '../../client/src/browser.js';
import { ownModules } from './config/own-modules.js';
import * as client from './public/client.js';
import * as codecs from './public/codecs.js';
import * as core from './public/core.js';

test('a browser gets the contract model and the client, less what needs Node', () => {
  const onlyInNode = ['CookieJar', 'currentTransaction', 'TransactionFault', 'transactionScope'];
  const inNode = Object.keys({ ...core, ...codecs, ...client });
  expect([...Object.keys(browser), ...onlyInNode].sort()).toEqual(inNode.sort());
});

test("a user's config can import each subpath where none is installed", () => {
  const subpaths = readdirSync(join(__dirname, 'public')).map((file) => file.replace('.ts', ''));
  const expected = subpaths.filter((name) => name !== 'cli').map((name) => `samewire/${name}`);
  expect(Object.keys(ownModules)).toEqual(['samewire', ...expected.sort()]);
});
