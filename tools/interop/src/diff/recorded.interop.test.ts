import { readFileSync } from 'node:fs';
import { recordPeers } from './record-peers.js';
import { recordingPath } from './recordings.js';

test('old and new .NET peers still make of each other what is recorded', async () => {
  const fresh = await recordPeers();
  expect(Object.keys(fresh).sort()).toEqual(['asmx', 'retypes', 'types', 'wcf']);
  for (const [name, text] of Object.entries(fresh)) {
    expect(text.split('\n')).toEqual(readFileSync(recordingPath(name), 'utf8').split('\n'));
  }
});
