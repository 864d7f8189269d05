import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLegacyHost } from '../../../../apps/legacy-host/src/index.js';
import { startModernHost } from '../../../../apps/modern-host/src/index.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { addressOf, bindings, digest, pattern, startFilesHost } from './files.js';

const size = 1_000_001;
const logger = { info() {}, warn() {}, error() {} };
if (!hasDotnet()) console.warn("Skipped: streams with Microsoft's WCF client need the .NET SDK.");

(hasDotnet() ? describe : describe.skip)("Microsoft's WCF client", () => {
  const ways = Object.keys(bindings);
  const xmlWays = ['text xml', 'mtom xml', 'tcp xml'];
  let client;
  let seen;
  let expected;

  beforeAll(async () => {
    client = await buildWcfClient('stream-client', 'StreamClient');
    const host = await startFilesHost({ logger });
    const targets = [...ways, ...xmlWays].map((way) => `${way}=${addressOf(host, way)}`);
    seen = await client.run('files', String(size), ...targets).finally(() => host.close());
    const [whole, large, small] = await Promise.all(
      [size, 768, 767].map((n) => digest(pattern(n))),
    );
    expected = {
      upload: `plan é.pdf 768 ${whole}`,
      download: `${size} ${whole}`,
      swap: `a! ${large} ${small}`,
    };
  });
  afterAll(() => client?.remove());

  test.each(ways)('moves streams and bytes over %s, and sees a broken stream fail', async (way) => {
    const [echo, empty] = [await digest(pattern(1000)), await digest(pattern(0))];
    expect(seen[way]).toEqual({ ...expected, echo, empty, refused: 'full', broken: true });
  });

  test.each(xmlWays)('does so with the XmlSerializer over %s', (way) => {
    expect(seen[way]).toEqual(expected);
  });

  test("stores and fetches a document's file on both hosts", async () => {
    const folder = await mkdtemp(join(tmpdir(), 'samewire-files-'));
    const settings = { host: '127.0.0.1', port: 0, database: join(folder, 'samewire.db') };
    const [legacy, modern] = [await startLegacyHost(settings), await startModernHost(settings)];
    try {
      const files = '/ProjectDocumentService.svc/files';
      const targets = [
        `text modern=${modern.origin}${files}`,
        `mtom modern=${modern.origin}${files}/mtom`,
        `tcp modern=${modern.tcpOrigin}/documents/files`,
        `text legacy=${legacy.origin}${files}`,
        `mtom legacy=${legacy.origin}${files}/mtom`,
      ];
      const got = await client.run('documents', String(size), ...targets);
      expect(Object.values(got)).toEqual(targets.map(() => `é.bin ${expected.download}`));
    } finally {
      await Promise.all([legacy.close(), modern.close()]);
      await rm(folder, { recursive: true, force: true });
    }
  });
});
