import type { Contract } from '@samewire/core';
import { formatSource, memberKey, propertyKey, stringLiteral } from './source-text.js';

/** A test for Node's own runner, which is the one that every user has. `wsdl` is relative to it. */
export function generateSmokeTest(
  contracts: readonly Contract[],
  wsdl: readonly string[],
): Promise<string> {
  const keys = contracts.flatMap(({ operations }) => Object.keys(operations));
  const stubs = contracts.flatMap(({ name, operations }) =>
    Object.entries(operations).map(([key, { input }]) => {
      const isShared = keys.indexOf(key) !== keys.lastIndexOf(key);
      const members = [...input.keys()].map((each) => `${memberKey(each)}: …`).join(', ');
      return `// ${propertyKey(isShared ? `${name}.${key}` : key)}: [{${members && ` ${members} `}}],\n`;
    }),
  );
  return formatSource(`// Run it with "node --test" and this file's path. Importing again leaves it alone.
    // If your handlers keep a pool or a timer open, add --test-force-exit.
    import { after, describe, test } from 'node:test';
    import { smokeChecks } from 'samewire/cli';

    const smoke = await smokeChecks({
      folder: new URL('.', import.meta.url),
      // What the old clients were built for.
      wsdl: [${wsdl.map(stringLiteral).join(', ')}],
      // Put recordings, HAR files or WCF message logs here. Replay repeats their writes.
      recordings: 'smoke/recordings',
      // Origins, such as http://127.0.0.1:8080. With no new one, the test serves this folder itself.
      oldServer: process.env.OLD_URL,
      newServer: process.env.NEW_URL,
      // Inputs in plain JSON, which go to BOTH servers. Once there is an old server, each operation
      // that has a handler needs some, or an empty list to say that it must not be called.
      calls: {
        ${stubs.join('')}},
      // Members that may differ, such as 'GetOrders:[*].Id'.
      ignore: [],
    });

    describe('the migration', () => {
      after(() => smoke.close());
      for (const { name, skip, run } of smoke.checks) test(name, { skip }, run);
    });
  `);
}
