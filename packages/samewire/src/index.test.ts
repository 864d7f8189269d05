import * as browser from '../../client/src/browser.js';
import * as client from './public/client.js';
import * as codecs from './public/codecs.js';
import * as core from './public/core.js';

test('a browser gets the contract model and the client, less what needs Node', () => {
  const onlyInNode = ['CookieJar', 'currentTransaction', 'TransactionFault', 'transactionScope'];
  const inNode = Object.keys({ ...core, ...codecs, ...client });
  expect([...Object.keys(browser), ...onlyInNode].sort()).toEqual(inNode.sort());
});
