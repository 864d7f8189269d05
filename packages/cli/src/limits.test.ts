import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

// The probes run on the built framework, in a process that dies if it needs more than its cap.
const root = join(__dirname, '../../..');
const built = (name) => [`@samewire/${name}`, join(root, 'dist/lib', name, 'index.js')];

async function probes(name, megabytes) {
  const file = join(__dirname, `../test/limits/${name}.ts`);
  const alias = Object.fromEntries(readdirSync(join(root, 'dist/lib')).map(built));
  const script = `import { createJiti } from 'jiti';
    await createJiti(process.cwd(), ${JSON.stringify({ alias, fsCache: false })}).import(${JSON.stringify(file)});
    process.exit();`;
  const flags = [`--max-old-space-size=${megabytes}`, '--input-type=module', '--eval', script];
  const { stdout } = await promisify(execFile)(process.execPath, flags, {
    cwd: root,
    timeout: 280_000,
  });
  const lines = stdout.split('\n').filter((line) => line.startsWith('['));
  return Object.fromEntries(lines.map((line) => JSON.parse(line)));
}

const refusals = {
  messages: {
    'asmx bytes': /^413 .*33554432 bytes/,
    ...Object.fromEntries([
      ...['wcf', 'mtom', 'binary', 'rest', 'webHttp'].map((way) => [`${way} bytes`, /^413 /]),
      ...['wcf', 'mtom', 'binary', 'rest'].map((way) => [`${way} depth`, /maxDepth/]),
      ...['wcf', 'mtom', 'binary'].map((way) => [`${way} attributes`, /maxAttributes/]),
      ...['wcf', 'rest'].map((way) => [`${way} items`, /maxItems/]),
    ]),
    'mtom boundary': /^400 /,
    'mtom headers': /^400 /,
    'net.tcp bytes': /MaxMessageSizeExceededFault/,
    'net.tcp address': /ViaTooLong/,
    'net.tcp dictionary': /dropped the connection/,
    "a session's default dictionary": /maxSessionSize/,
    'SOAP WebSocket bytes': /1009/,
    'JSON WebSocket bytes': /1009/,
  },
  counts: {
    'waiting calls': /too busy/,
    'sessions of channels': /maxConcurrentSessions/,
    'queued callbacks': /dropped/,
    'sessions of cookies': /limit of 100000 sessions/,
    'open transactions': /^503 /,
  },
  files: {
    'WSDL redirects': /redirects more than 10 times/,
    'WSDL documents': /more than 1000 documents/,
    'WSDL bytes, fetched': /over 67108864 bytes/,
    'WSDL bytes, in a file': /over 67108864 bytes/,
    'WSDL depth': /nest/i,
    "a recording's line": /longer than 256 MiB/,
  },
};

test.each([
  ['messages', 256],
  ['counts', 256],
  // A recording's longest line is in memory three times while it is decoded.
  ['files', 1024],
])(
  'the limits on %s take their full size and refuse one more, within %d MB',
  async (name, megabytes) => {
    const expected = Object.entries(refusals[name]).map(([limit, refusal]) => [
      limit,
      { at: 'taken', over: expect.stringMatching(refusal) },
    ]);
    expect(await probes(name, megabytes)).toEqual(Object.fromEntries(expected));
  },
  300_000,
);
