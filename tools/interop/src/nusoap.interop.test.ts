import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { interopFolder } from './folders.js';

const Join = operation({ input: { words: t.array(t.string) }, output: t.string });
const service = implement(contract('IWords', { namespace: 'urn:words' }, { Join }), {
  Join: ({ words }) => JSON.stringify(words),
});

async function send(reading, mode) {
  const warnings = [];
  const logger = { info() {}, warn: (_, message) => warnings.push(message), error() {} };
  const endpoints = [wcf('/Words.svc', service, { reading, logger })];
  const host = await startHost({ port: 0, endpoints });
  const args = [join(interopFolder, 'nusoap', 'client.php'), `${host.origin}/Words.svc`, mode];
  try {
    return { arrived: (await promisify(execFile)('php', args)).stdout, warnings };
  } catch (cause) {
    const hint = 'If NuSOAP is missing: apt-get install php-cli php-xml libnusoap-php';
    throw new Error(`${cause.message}\n${cause.stdout}\n${hint}`, { cause });
  } finally {
    await host.close();
  }
}

test.each([
  ['from the WSDL', 'wsdl'],
  ['with no WSDL', 'plain'],
])("NuSOAP's string array, sent %s, arrives in lenient mode", async (_, mode) => {
  expect(await send('lenient', mode)).toEqual({ arrived: '["one","two"]', warnings: [] });
});

test('by default it arrives empty, as in WCF, and the log says why', async () => {
  const { arrived, warnings } = await send('default', 'wsdl');
  expect(arrived).toBe('[]');
  expect(warnings[0]).toContain(
    "must be 'http://schemas.microsoft.com/2003/10/Serialization/Arrays'",
  );
});
