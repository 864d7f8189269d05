import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { importWsdl } from '../import/import-wsdl.js';
import {
  complex,
  importTexts,
  nillable,
  schema,
  withFiles,
  wsdl,
} from '../import/test-descriptions.js';

const extra = schema('urn:extra', complex('Item', ''));
const importing = (location) =>
  wsdl({
    operations: { Put: [nillable('it', 'e:Item')] },
    types: `<xs:import namespace="urn:extra" schemaLocation="${location}"/>`,
  });

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

/** Answers with a text, or redirects to a URL. It lists what it was asked for. */
async function serve(pages) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const page = pages[url];
    if (page instanceof URL) response.writeHead(302, { location: page.href }).end();
    else response.writeHead(page ? 200 : 404).end(page);
  }).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, asked };
}

const importFiles = (files) => withFiles(files, (folder) => importWsdl(join(folder, 'a.wsdl')));

describe('a saved file', () => {
  test('finds an import by URL among the files beside it, without the network', async () => {
    const { origin, asked } = await serve({ '/Shop.svc?xsd=xsd2': extra });
    const text = importing(`${origin}/Shop.svc?xsd=xsd2`);
    const { documents } = await importFiles({ 'a.wsdl': text, 'saved.xsd': extra });
    expect(documents.map((file) => basename(file))).toEqual(['a.wsdl', 'saved.xsd']);
    await expect(importFiles({ 'a.wsdl': text })).rejects.toThrow(
      /never uses the network\. Save http/,
    );
    expect(asked).toEqual([]);
  });

  test('finds a path as Windows would', async () => {
    const files = { 'a.wsdl': importing('Types\\EXTRA.xsd'), 'types/extra.xsd': extra };
    expect((await importFiles(files)).documents).toHaveLength(2);
  });

  test('does not guess between two schemas that define the same thing', async () => {
    const other = schema('urn:extra', complex('Item', nillable('A', 'xs:int')));
    const files = { 'a.wsdl': importing('gone.xsd'), 'b.xsd': extra, 'c.xsd': other };
    await expect(importFiles(files)).rejects.toThrow(/both .*b\.xsd and .*c\.xsd could be/);
  });

  test('may be UTF-16', async () => {
    const { wcfServices } = await importFiles({
      'a.wsdl': Buffer.from(`\ufeff${wsdl()}`, 'utf16le'),
    });
    expect(wcfServices).toHaveLength(1);
  });

  test.each([
    [extra, /not a WSDL but a schema/],
    ['<description xmlns="http://www.w3.org/ns/wsdl"/>', /WSDL 2\.0 is not supported/],
    ['<a>\n<b></a>', /0\.wsdl:2: /],
    [`<!DOCTYPE a [<!ENTITY e "x">]>${wsdl()}`, /DTD|DOCTYPE/],
  ])('%# that is no WSDL says what it is', (text, message) =>
    expect(importTexts(text)).rejects.toThrow(message),
  );
});

describe('a URL', () => {
  test("leads from a service's address to its WSDL and imports", async () => {
    const { origin, asked } = await serve({
      '/Shop.svc': '<html/>',
      '/Shop.svc?wsdl': importing('?xsd=xsd0'),
      '/Shop.svc?xsd=xsd0': extra,
    });
    expect((await importWsdl(`${origin}/Shop.svc`)).warnings).toEqual([]);
    expect(asked).toEqual(['/Shop.svc', '/Shop.svc?wsdl', '/Shop.svc?xsd=xsd0']);
  });

  test.each(['import', 'redirect'])(
    'follows an %s to another origin only if that is allowed',
    async (way) => {
      const other = await serve({ '/x': extra });
      const location = way === 'import' ? `${other.origin}/x` : '/moved';
      const { origin } = await serve({
        '/?wsdl': importing(location),
        '/moved': new URL(`${other.origin}/x`),
      });
      await expect(importWsdl(`${origin}/?wsdl`)).rejects.toThrow(
        `allow the origin ${other.origin}`,
      );
      expect(other.asked).toEqual([]);
      await importWsdl(`${origin}/?wsdl`, { allowOrigins: [other.origin] });
      expect(other.asked).toEqual(['/x']);
    },
  );

  test('never leads to a local file', () =>
    withFiles({ 'x.xsd': extra }, async (folder) => {
      const { origin } = await serve({ '/?wsdl': importing(`file://${folder}/x.xsd`) });
      await expect(importWsdl(`${origin}/?wsdl`)).rejects.toThrow(/is not an HTTP address/);
    }));

  test('has a limit on its size', async () => {
    const { origin } = await serve({ '/?wsdl': wsdl() });
    await expect(importWsdl(`${origin}/?wsdl`, { maxBytes: 100 })).rejects.toThrow(
      /over 100 bytes/,
    );
  });
});
