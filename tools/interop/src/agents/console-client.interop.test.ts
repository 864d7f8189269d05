import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startLegacyHost } from '../../../../apps/legacy-host/src/index.js';
import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { basicHeader } from '../../../../packages/security/test/vault.js';
import { interopFolder } from '../folders.js';
import { run } from '../published-wsdl/tools.js';
import { agentPath, startBothHosts } from './both-hosts.js';

let hosts;
const at = (name) => join(hosts.folder, name);

beforeAll(async () => {
  hosts = await startBothHosts(startLegacyHost, startModernHost);
  const headers = basicHeader('demo', hosts.password);
  const wsdl = await fetch(`${hosts.legacy}${agentPath}.asmx?wsdl`, { headers });
  await writeFile(at('agents.wsdl'), await wsdl.text());
  await run('wsdl', ['-nologo', `-out:${at('ProxyService.cs')}`, at('agents.wsdl')]);
  const sources = [join(interopFolder, 'agent-client', 'Program.cs'), at('ProxyService.cs')];
  await run('mcs', ['-r:System.Web.Services', `-out:${at('Agent.exe')}`, ...sources]);
});
afterAll(() => hosts?.close());

function client(password, ...args) {
  const env = { ...process.env, SAMEWIRE_PASSWORD: password };
  return promisify(execFile)('mono', [at('Agent.exe'), 'demo', ...args], { env });
}

test.each([
  ["the WSDL's own address", () => []],
  ['the .svc beside it', () => [`${hosts.legacy}${agentPath}.svc`]],
])('a C# client from our WSDL lists its groups and signs in, at %s', async (_, url) => {
  const groups = (formal) => [
    `  Billing, formal, of 1: ${formal}`,
    `  Help desk, formal, of 2: ${formal}`,
    '  Reception, informal, of 2: in',
    '  Switchboard, informal, of 1: in',
  ];
  expect((await client(hosts.password, ...url())).stdout.trimEnd().split('\n')).toEqual([
    'Demo Agent <sip:demo@example.com>',
    ...groups('out'),
    'Sign in to all: False',
    'Sign in to the formal ones: True',
    ...groups('in'),
    'Out of the first, and in again: True, True',
    'Sign out of the formal ones: True',
  ]);
});

test('with a wrong password it is refused', async () => {
  // Mono's message leaves out the status itself.
  const stderr = expect.stringContaining('The request failed with HTTP status');
  await expect(client('guess')).rejects.toMatchObject({ code: 1, stdout: '', stderr });
});
