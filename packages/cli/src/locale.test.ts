import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

// Jest cannot change its own time zone, so these run the built command.
const root = join(__dirname, '../../..');
const command = join(root, 'dist/lib/cli/main.js');
const wsdl = join(root, 'tools/interop/asmx/recorded/Routing.wsdl');
const cwd = mkdtempSync(join(tmpdir(), 'samewire-locale-'));
const importing = (...args) =>
  promisify(execFile)(process.execPath, [command, 'import', wsdl, ...args], { cwd });

afterAll(() => rmSync(cwd, { recursive: true }));

test('the import takes the culture from the config, and asks for the time zone', async () => {
  writeFileSync(
    join(cwd, 'web.config'),
    '<configuration><system.web><globalization culture="bg-BG"/></system.web></configuration>',
  );
  const { stdout } = await importing('--config', 'web.config', '--out', 'asked');
  expect(stdout).toContain("Give the old server's time zone (--time-zone), here");
  expect(stdout).not.toContain('globalization');
  expect(readFileSync(join(cwd, 'asked/samewire.config.ts'), 'utf8')).toMatch(
    /^ *culture: process.env.CULTURE \?\? 'bg-BG',[^]*\/\/ timeZone: /m,
  );
});

test('the import takes both from its flags, and refuses a wrong one', async () => {
  await importing('--culture', 'de-DE', '--time-zone', 'Tokyo Standard Time', '--out', 'given');
  expect(readFileSync(join(cwd, 'given/samewire.config.ts'), 'utf8')).toMatch(
    /CULTURE \?\? 'de-DE',\s*timeZone: 'Asia\/Tokyo',/,
  );
  await expect(importing('--time-zone', 'Tokyo', '--out', 'wrong')).rejects.toThrow(
    'There is no time zone "Tokyo"',
  );
});

test("handlers get the config's culture and time zone", async () => {
  writeFileSync(
    join(cwd, 'samewire.config.ts'),
    `import { contract, DateTime, operation, t } from 'samewire';
     import { format } from 'samewire/text';
     export default {
       culture: 'auto:de-DE',
       timeZone: 'Tokyo Standard Time',
       services: [{
         contract: contract('Clock', {}, { Noon: operation({ output: t.string }) }),
         handlers: { Noon: () => format(DateTime.parse('2024-03-09T12:00:00Z').toLocal()) },
         endpoints: [{ kind: 'asmx', path: '/Clock.asmx', protocols: { httpGet: true } }],
       }],
     };`,
  );
  const server = spawn(process.execPath, [command, 'serve', '.', '--port', '0'], { cwd });
  const closed = once(server, 'close');
  try {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    const address = await new Promise((resolve, reject) => {
      server.stdout.on('data', (chunk) => {
        const found = /(http:\S+asmx)\s/.exec((output += chunk));
        if (found) resolve(found[1]);
      });
      closed.then(() => reject(new Error(output)));
    });
    const noon = async (headers) => (await fetch(`${address}/Noon`, { headers })).text();
    expect(await noon({})).toContain('>09.03.2024 21:00:00<');
    expect(await noon({ 'accept-language': 'en-US' })).toContain('>3/9/2024 9:00:00 PM<');
  } finally {
    server.kill();
    await closed;
  }
});
