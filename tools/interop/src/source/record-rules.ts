// npx jiti tools/interop/src/source/record-rules.ts records Mono's answers for source/rules.
import { writeFileSync } from 'node:fs';
import { startMonoServer } from '../mono-server.js';
import { folderOf } from './fixtures.js';
import { askRules, rulesFile } from './rules-cases.js';

const mono = await startMonoServer(folderOf('rules'));
try {
  const wsdl = await (await fetch(`${mono.origin}/Rules.asmx?wsdl`)).text();
  const recorded = {
    wsdl: wsdl.replaceAll(mono.origin, 'http://localhost'),
    ...(await askRules(mono.origin)),
  };
  writeFileSync(rulesFile, `${JSON.stringify(recorded, null, 2)}\n`);
} finally {
  await mono.stop();
}
