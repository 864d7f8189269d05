// The limits on descriptions and recordings.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRecording } from '@samewire/migrate';
import { importWsdl } from '@samewire/wsdl';
import { MiB, probe, times } from './probe.js';

const xsd = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const wsdl = (inside = '') =>
  `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${xsd} targetNamespace="urn:w">${inside}` +
  '<portType name="P"/><binding name="B" xmlns:w="urn:w" type="w:P">' +
  '<binding xmlns="http://schemas.xmlsoap.org/wsdl/soap/" transport="http://schemas.xmlsoap.org/soap/http"/>' +
  '</binding></definitions>';

/** No server is needed, since `fetch` answers. */
const importFrom = (answer: (url: URL) => Response) =>
  importWsdl('http://127.0.0.1/0?wsdl', { fetch: async (url) => answer(url) });

await probe('WSDL redirects', 10, (n) =>
  importFrom(({ pathname }) => {
    const hops = Number(pathname.slice(1));
    const headers = { location: `/${hops + 1}` };
    return hops < n ? new Response(null, { status: 302, headers }) : new Response(wsdl());
  }),
);

await probe('WSDL documents', 1000, (n) => {
  const imports = times(n - 1, (i) => `<xs:import namespace="urn:${i}" schemaLocation="/s?${i}"/>`);
  const root = wsdl(`<types><xs:schema>${imports.join('')}</xs:schema></types>`);
  const schema = (search: string) => `<xs:schema ${xsd} targetNamespace="urn:${search.slice(1)}"/>`;
  return importFrom(({ search }) => new Response(search === '?wsdl' ? root : schema(search)));
});

const padded = (size: number) => {
  const bytes = Buffer.alloc(size, ' ');
  bytes.write(`${wsdl()}<!--`);
  bytes.write('-->', size - 3);
  return bytes;
};
await probe('WSDL bytes, fetched', 64 * MiB, (n) => importFrom(() => new Response(padded(n))));

const folder = mkdtempSync(join(tmpdir(), 'samewire-limits-'));
await probe('WSDL bytes, in a file', 64 * MiB, (n) => {
  const file = join(folder, 'large.wsdl');
  writeFileSync(file, n > 64 * MiB ? '' : padded(n));
  truncateSync(file, n);
  return importWsdl(file);
});
rmSync(folder, { recursive: true });

// fast-xml-parser counts its 500 levels below the root.
await probe('WSDL depth', 501, (n) => {
  const nested = `<documentation>${'<a>'.repeat(n - 2)}x${'</a>'.repeat(n - 2)}</documentation>`;
  return importFrom(() => new Response(wsdl(nested)));
});

await probe("a recording's line", 256 * MiB, async (n) => {
  const spaces = Buffer.alloc(MiB, ' ');
  async function* line() {
    for (let left = n; left > 0; left -= MiB) yield spaces.subarray(0, left);
    yield Buffer.from('\n');
  }
  for await (const entry of readRecording(line())) throw new Error(Reflect.get(entry, 'reason'));
});
