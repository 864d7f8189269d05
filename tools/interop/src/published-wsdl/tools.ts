import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

// Mono's tools give their reasons on standard output.
export const run = (command: string, args: string[]) =>
  promisify(execFile)(command, args, { maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${command} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  });

// zeep fetches these two schemas whenever one imports their namespace, so it gets the parts in use.
const zeepScript = `
import sys, zeep

ENCODING = b'''<schema xmlns="http://www.w3.org/2001/XMLSchema"
    xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/"
    targetNamespace="http://schemas.xmlsoap.org/soap/encoding/">
  <attribute name="arrayType" type="string"/>
  <complexType name="Array">
    <sequence><any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></sequence>
    <attribute ref="enc:arrayType"/>
  </complexType>
</schema>'''

XML = b'''<schema xmlns="http://www.w3.org/2001/XMLSchema"
    targetNamespace="http://www.w3.org/XML/1998/namespace">
  <attribute name="lang" type="string"/>
  <attribute name="space" type="string"/>
</schema>'''

class Offline(zeep.Transport):
    def _load_remote_data(self, url):
        if url == 'http://schemas.xmlsoap.org/soap/encoding/':
            return ENCODING
        if url == 'https://www.w3.org/2001/xml.xsd':
            return XML
        if url.startswith('http://127.0.0.1:'):
            return super()._load_remote_data(url)
        raise RuntimeError('refused to fetch ' + url)

client = zeep.Client(sys.argv[1], transport=Offline())
for binding in client.wsdl.bindings.values():
    for name in binding._operations:
        print(binding.name.localname + '.' + name)
`;

/** The operations that zeep finds with no network, each as `Binding.Operation`. */
export function loadInZeep(wsdl: string): Promise<string[]> {
  return withFile(wsdl, loadUrlInZeep);
}

/** The same for a description on the loopback address, with all that it imports from there. */
export async function loadUrlInZeep(url: string): Promise<string[]> {
  const { stdout } = await run('/usr/bin/python3', ['-c', zeepScript, url]);
  return stdout.split('\n').filter(Boolean);
}

/** The proxy that Mono's `wsdl` tool writes, once `mcs` has compiled it, and what the tool said. */
export function generateProxy(wsdl: string): Promise<{ source: string; messages: string }> {
  return withFile(wsdl, async (path) => {
    const { stdout, stderr } = await run('wsdl', ['-nologo', `-out:${path}.cs`, path]);
    await run('mcs', ['-t:library', '-r:System.Web.Services', '-r:System.Data', `${path}.cs`]);
    return { source: await readFile(`${path}.cs`, 'utf8'), messages: stdout + stderr };
  });
}

async function withFile<Result>(wsdl: string, use: (path: string) => Promise<Result>) {
  const folder = await mkdtemp(join(tmpdir(), 'samewire-wsdl-'));
  try {
    const path = join(folder, 'service.wsdl');
    await writeFile(path, wsdl);
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
