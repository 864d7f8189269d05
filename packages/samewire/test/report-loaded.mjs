// For `node --import`. At exit it writes which of our files and which libraries the process loaded,
// as the last line of standard error.
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';

process.on('exit', () => {
  const loaded = new Set();
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { url } }) => {
    const found = /.*(?:dist\/lib\/(.+)\.js$|node_modules\/((?:@[^/]+\/)?[^/]+))/.exec(url);
    if (found) loaded.add(found[1] ?? found[2]);
  });
  session.post('Debugger.enable');
  writeSync(2, `\n${JSON.stringify([...loaded])}`);
});
