import { join } from 'node:path';
import iconv from 'iconv-lite';
import { readServiceConfig } from '../config/read-service-config.js';
import { importWsdl } from '../import/import-wsdl.js';
import { nillable, withFiles, wsdl } from '../import/test-descriptions.js';

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const saved = (encoding, addBOM) => (text) =>
  iconv.encode(declared(encoding.replace(/[lb]e$/, ''), text), encoding, { addBOM });

const description = wsdl({ operations: { Put: [nillable('Größe', 'xs:int')] } })
  .replace(/^<\?xml.*?\?>/, '')
  .replace(/(<(\w+:)?operation name="Put">)/, '$1<$2documentation>In €,\nnet.</$2documentation>');
const config = `<configuration>\n<system.serviceModel><services><service name="Größe€">
  <endpoint binding="basicHttpBinding" contract="I"/>
  </service></services></system.serviceModel>\n</configuration>`;

const importFrom = (bytes) =>
  withFiles({ 'a.wsdl': bytes }, (folder) => importWsdl(join(folder, 'a.wsdl')));

describe.each([
  ['a byte-order mark', saved('utf-8', true)],
  ['UTF-16', saved('utf-16le', true)],
  ['big-endian UTF-16', saved('utf-16be', true)],
  ['UTF-16 with no mark', saved('utf-16le', false)],
  ['Windows-1252', saved('windows-1252', false)],
  ['CRLF', (text) => declared('utf-8', text).replaceAll('\n', '\r\n')],
])('saved with %s', (_, save) => {
  test('a WSDL keeps its names and its text', async () => {
    const { wcfServices } = await importFrom(save(description));
    const { input, doc } = wcfServices[0].contracts[0].operations.Put;
    expect([[...input.keys()], doc]).toEqual([['Größe'], 'In €,\nnet.']);
  });

  test('so does a config', async () => {
    const { services } = await withFiles({ 'web.config': save(config) }, (folder) =>
      readServiceConfig(join(folder, 'web.config')),
    );
    expect(services).toMatchObject([{ name: 'Größe€' }]);
  });
});

test.each([description, declared('utf-8', description)])(
  'Windows-1252 that a WSDL does not name is read with a warning',
  async (text) => {
    const { wcfServices, warnings } = await importFrom(iconv.encode(text, 'windows-1252'));
    expect(wcfServices[0].contracts[0].operations.Put.doc).toBe('In €,\nnet.');
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/1252.*"Größe"/) }]);
  },
);

test.each([
  ['another alphabet', iconv.encode(description.replace('Größe', 'Размер'), 'windows-1251')],
  ['damaged UTF-8', Buffer.concat([Buffer.from(`${description}<!--`), Buffer.of(0xe9)])],
])('%s is not taken for it', (_, bytes) =>
  expect(importFrom(bytes)).rejects.toThrow(/not valid UTF-8.*encoding="windows-1252"/),
);

test("a config's code page is not guessed, since a misread path would lose its rules", () =>
  expect(
    withFiles({ 'web.config': iconv.encode(config, 'windows-1252') }, readServiceConfig),
  ).rejects.toThrow(/not valid UTF-8/));
