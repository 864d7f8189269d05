import { join } from 'node:path';
import { importWsdl } from '../import/import-wsdl.js';
import {
  complex,
  importTexts,
  nillable,
  schema,
  withFiles,
  wsdl,
} from '../import/test-descriptions.js';

const importFolder = (files, path = '') =>
  withFiles(files, (folder) => importWsdl(join(folder, path)));

describe("text from a browser's XML view", () => {
  const lines = wsdl({ operations: { Put: [nillable('a', 'xs:int')] } })
    .replace(
      '<wsdl:operation name="Put">',
      '$&<wsdl:documentation>R&D if a < b</wsdl:documentation>',
    )
    .replaceAll('><', '>\n<');
  const notice = 'This XML file does not appear to have any style information associated with it.';

  it.each([
    ['Chrome', `${notice} The document tree is shown below.\r\n${lines}`],
    ['a German one', `Mit dieser XML-Datei sind keine Style-Informationen verknüpft.\n\n${lines}`],
    ['Internet Explorer', `  <?xml version="1.0" ?> \n${lines.replace(/^<(?!\/)/gm, '- <')}`],
  ])('imports from %s', async (_, text) => {
    const { wcfServices, warnings } = await importTexts(text);
    expect(wcfServices[0].contracts[0].operations.Put.doc).toBe('R&D if a < b');
    expect(warnings).toMatchObject([{ message: expect.stringContaining("browser's view") }]);
  });

  it.each([
    [
      lines.replace(/<xs:sequence>.*?<\/xs:sequence>/s, '<xs:sequence>...</xs:sequence>'),
      /:7: .*folded/,
    ],
    [lines.replace(/<xs:sequence>.*?<\/xs:sequence>/s, '+ <xs:sequence>'), /:7: .*folded/],
    [lines.replace(/ xmlns:\w+="[^"]*"/g, ''), /left out the xmlns/],
  ])('is refused where the view has lost something', (text, message) =>
    expect(importTexts(`${notice}\n${text}`)).rejects.toThrow(message),
  );
});

describe("Visual Studio's folders", () => {
  const url = 'http://old/Shop.svc?xsd=xsd2';
  const shop = wsdl({
    operations: { Put: [nillable('item', 'e:Item')] },
    types: `<xs:import namespace="urn:extra" schemaLocation="${url}"/>`,
  });
  const item = (member) => schema('urn:extra', complex('Item', nillable(member, 'xs:string')));
  const files = {
    'Shop/Shop.wsdl': shop.replace('Put', 'Old'),
    'Shop/Shop.xsd': item('Stale'),
    'Shop/Shop1.wsdl': shop,
    'Shop/Shop2.xsd': item('Fresh'),
    'Shop/Reference.cs': '',
    'Shop/Reference.svcmap': `<ReferenceGroup xmlns="urn:schemas-microsoft-com:xml-wcfservicemap"><Metadata>
      <MetadataFile FileName="shop1.wsdl" SourceUrl="http://old/Shop.svc?wsdl"/>
      <MetadataFile FileName="Shop2.xsd" SourceUrl="${url}"/></Metadata></ReferenceGroup>`,
    'Mail/Mail.wsdl': wsdl({ asmx: true, service: 'Mail' }),
    'Mail/Mail0.wsdl': wsdl({ asmx: true, service: 'Post' }),
    'Mail/Reference.map': `<DiscoveryClientResultsFile><Results>
      <DiscoveryClientResult url="http://old/Mail.asmx?wsdl" filename="Mail.wsdl"/></Results></DiscoveryClientResultsFile>`,
  };

  it.each(['Shop', 'Shop/Reference.svcmap', 'Shop/Shop1.wsdl'])(
    '%s gives the listed files, and no stale one',
    async (path) => {
      const { wcfServices } = await importFolder(files, path);
      expect(wcfServices).toHaveLength(1);
      const { type } = wcfServices[0].contracts[0].operations.Put.input.get('item');
      expect([...type.fields.keys()]).toEqual(['Fresh']);
    },
  );

  it('the folder above them gives every service', async () => {
    const { services, wcfServices } = await importFolder(files);
    expect([...services, ...wcfServices].map(({ path }) => path)).toEqual([
      '/Mail.asmx',
      '/Shop.svc',
    ]);
  });

  it('one with no WSDL says so', () =>
    expect(importFolder({ 'Reference.cs': '' })).rejects.toThrow(/has no \.wsdl file/));
});
