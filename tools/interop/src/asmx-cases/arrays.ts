import { casesFor, noValue } from './builders.js';

const { calls, echoes } = casesFor('Arrays', 'http://example.com/arrays/');

export const arrayCases = [
  ...calls('EchoInts', {
    ...noValue,
    'the array twice': '<value><int>1</int></value><value><int>2</int></value>',
  }),
  ...echoes('EchoInts', {
    'one item': '<int>1</int>',
    'indented items': '\n <int>1</int>\n <!-- two -->\n <int>+2</int>\n',
    'items of another name': '<item>1</item><int>2</int><Int>3</Int>',
    'items in no namespace': '<int xmlns="">1</int>',
    'text for items': '1 2 3',
    'a nil item': '<int i:nil="true"/>',
    'a bad item': '<int>1</int><int>two</int>',
  }),
  ...echoes('EchoNullableInts', { 'a nil item': '<int>1</int><int i:nil="true"/>' }),
  ...echoes('EchoStrings', {
    'nil, empty and blank items':
      '<string>a</string><string i:nil="true"/><string/><string> </string>',
  }),
  ...echoes('EchoSizes', {
    'two items': '<Size>Large</Size><Size>Small</Size>',
    'an unknown item': '<Size>Huge</Size>',
  }),
  ...echoes('EchoGuids', { 'one item': '<guid>0F8FAD5B-D9CB-469F-A165-70867728950E</guid>' }),
  ...echoes('EchoItems', {
    'full, nil and empty items':
      '<Item><Id>1</Id><Name>a</Name><Price>1.10</Price></Item><Item i:nil="true"/><Item/>',
  }),
  ...echoes('EchoItemList', {
    'two items': '<Item><Id>1</Id></Item><Item i:nil="true"/>',
    'no items': '',
  }),
  ...echoes('EchoJagged', {
    'full, empty and nil rows':
      '<ArrayOfInt><int>1</int><int>2</int></ArrayOfInt><ArrayOfInt/><ArrayOfInt i:nil="true"/>',
    'items at the wrong depth': '<int>1</int>',
  }),
  ...echoes('EchoBlobs', {
    'full, empty and nil items':
      '<base64Binary>AQI=</base64Binary><base64Binary/><base64Binary i:nil="true"/>',
  }),
  ...echoes('EchoLists', {
    'no members': '',
    'empty wrappers': '<Wrapped/><Names/><Solid/><Nillable/><Several/><Grid/><Days/><Foreign/>',
    'nil wrappers': '<Wrapped i:nil="true"/><Nillable i:nil="true"/>',
    'a wrapper twice': '<Wrapped><int>1</int></Wrapped><Wrapped><int>2</int></Wrapped>',
    'unwrapped items apart':
      '<Tag>a</Tag><Wrapped><int>1</int></Wrapped><Tag/><Line><Id>1</Id></Line><Tag>c</Tag>',
    'nil unwrapped items': '<Tag i:nil="true"/><Line i:nil="true"/>',
    'renamed items': '<Names><Name>a</Name><string>b</string><Name i:nil="true"/></Names>',
    'nil on an item that is not nillable':
      '<Solid><Item i:nil="true"/><Item><Id>2</Id></Item></Solid>',
    'items of several types':
      '<Several><s>a</s><n>1</n><item><Id>2</Id></item><other/><n>3</n></Several>',
    'a nil among items of several types': '<Several><s i:nil="true"/><n>1</n></Several>',
    'a renamed jagged array':
      '<Grid><Row><Cell>a</Cell><Cell i:nil="true"/></Row><Row/><Row i:nil="true"/></Grid>',
    'items with a data type': '<Days><Day>2024-01-02</Day></Days>',
    'items in their own namespace':
      '<Foreign><c:Code xmlns:c="urn:example:codes">a</c:Code><Code>b</Code></Foreign>',
  }),
  ...calls('EchoUnwrapped', {
    'no items': '',
    'items apart': '<number>1</number><other/><number>2</number>',
  }),
];
